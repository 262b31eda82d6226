import { type AmendmentName, amendmentEn, amendmentRu } from '../names.js';
import { type Message, phrase, wording } from '../wording.js';

/** What is said of a contract that can be booked as it is. */
export const CONTRACT_DOUBTS = {
  'pdf.characters-lacking': wording<{ id: string; field: string; characters: string }>({
    en: ({ id, field, characters }) =>
      `${id}: the PDFs cannot show "${characters}" in ${field}; the JSON and XLSX files keep it. Write it in Latin or Cyrillic letters`,
    ru: ({ id, field, characters }) =>
      `${id}: в PDF не отображаются знаки «${characters}» из поля ${field}; в JSON и XLSX они сохранятся. Запишите текст кириллицей или латиницей`,
  }),
  'amendment.doubt': wording<AmendmentName & { doubt: Message }>({
    en: (name, { say }) => `${amendmentEn(name)}: ${say(name.doubt)}`,
    ru: (name, voice) => `${amendmentRu(name, voice)}: ${voice.say(name.doubt)}`,
  }),
  'amendment.steps-begin-later': wording<{ field: string; first: string }>({
    en: ({ field, first }) =>
      `its steps replace ${field} whole and begin only on ${first}, so the days before that have none; add a step for them`,
    ru: ({ field, first }, { date }) =>
      `его ступени целиком заменяют ${field} и начинаются только с ${date(first)}, поэтому до этого дня условие не действует; добавьте ступень для этих дней`,
  }),
  'amendment.instalment-before-from': wording<{ date: string }>({
    en: ({ date }) => `its instalment of ${date} is before its own first day, and is left out`,
    ru: ({ date }, voice) =>
      `платёж по графику от ${voice.date(date)} приходится на день до начала его действия и не учитывается`,
  }),
  'amendment.fee-has-no-rise': phrase(
    'a percent of the limit is charged again only on a rise in it, and there is none; for a fee on the amendment itself, give fees.arrangement.amount',
    'процент от лимита повторно берётся только с его увеличения, а лимит не растёт; комиссию за само соглашение задайте суммой (fees.arrangement.amount)',
  ),
  'amendment.after-maturity': wording<{ maturity: string }>({
    en: ({ maturity }) =>
      `the loan matured on ${maturity} and is taken as repaid, so it changes nothing; check its date`,
    ru: ({ maturity }, { date }) =>
      `срок договора истёк ${date(maturity)} и долг считается погашенным, поэтому оно ничего не меняет; проверьте дату`,
  }),
  'demand.not-a-withdrawal': wording<{ date: string }>({
    en: ({ date }) =>
      `the demand of ${date} moves the maturity and keeps the full rate; to withdraw early at prepayment.rerateAt, record a prepayment instead`,
    ru: ({ date }, voice) =>
      `требование от ${voice.date(date)} переносит срок возврата и сохраняет полную ставку; изъятие по ставке досрочного изъятия внесите как досрочное погашение`,
  }),
  'currency.stored-under-old-code': wording<{ currency: string; current: string }>({
    en: ({ currency, current }) =>
      `its currency is stored as ${currency}, and is totalled apart from ${current}; import the contract again to make it ${current}`,
    ru: ({ currency, current }) =>
      `валюта договора записана как ${currency} и в итогах учитывается отдельно от ${current}; загрузите договор ещё раз, и она станет ${current}`,
  }),
};
