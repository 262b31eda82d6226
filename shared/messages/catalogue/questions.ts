import { phrase, wording } from '../wording.js';

/** What a question says of its files, and `check` of the bills that it is to accept. */
export const QUESTIONS = {
  'question.file-not-used': phrase(
    'the answer comes from the stored book, and does not use this file; import it first',
    'ответ дан по книге, и этот файл в нём не учтён; сначала загрузите его',
  ),
  'bills.number-shared': wording<{ number: string; ids: readonly string[] }>({
    en: ({ number, ids }) =>
      `"${number}" is the number of more than one contract: ${ids.join(', ')}; write the id of the one that is billed`,
    ru: ({ number, ids }) =>
      `номер «${number}» есть у нескольких договоров: ${ids.join(', ')}; укажите код того, по которому выставлен счёт`,
  }),
  'accept.needs-book': wording<{ file: string }>({
    en: ({ file }) =>
      `bills are accepted into the stored book, but the files hold a contract (${file}); import the contracts, then give the bills alone`,
    ru: ({ file }) =>
      `счета принимаются в книгу, а среди файлов есть договор (${file}); загрузите договоры, затем укажите только файл со счетами`,
  }),
  'accept.nearest': phrase(
    'nothing of its kind is due on its date; correct the date, or the terms',
    'на его дату платежа по этой статье нет; исправьте дату или условия договора',
  ),
  'accept.accrual': phrase(
    'it is an accrual, and only a bill for a due date can be accepted',
    'это начисление, а принять можно только счёт на дату платежа',
  ),
  'accept.surplus': phrase(
    'other rows already cover that amount; remove the row if it repeats one',
    'эта сумма уже есть в других строках; если строка повторяется, удалите её',
  ),
  'accept.principal': phrase(
    'principal follows from the terms and the events; correct those',
    'основной долг определяется условиями договора и событиями; исправьте их',
  ),
  'accept.capitalised': phrase(
    'this interest joins the principal and never falls due, so no other figure can stand for it',
    'эти проценты причисляются к основной сумме и не выставляются к уплате, поэтому принять другую сумму нельзя',
  ),
  'accept.estimate': phrase(
    "Kopeck's figure is still an estimate; accept it once the period has ended and its fixings are in",
    'расчёт пока предварительный; примите счёт, когда период закончится и все ставки будут загружены',
  ),
  'accept.row-repeated': phrase(
    'its date has two rows of one amount; remove the repeat, or write their sum as one row',
    'на эту дату есть две строки с одной суммой; удалите повтор или укажите их итог одной строкой',
  ),
};
