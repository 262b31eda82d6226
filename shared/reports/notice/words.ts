import type { Language } from '../../messages/locale.js';
import type { Notice } from './notice.js';

const RUSSIAN = {
  title: 'Уведомление о платеже',
  deposit: {
    title: 'Уведомление о выплате по депозиту',
    settled: 'Уже выплачено при досрочном изъятии',
    payer: 'Банк',
    payee: 'Вкладчик',
  },
  dueDate: 'Срок оплаты',
  issuedOn: 'Дата уведомления',
  revision: 'Редакция',
  status: 'Статус',
  statuses: { estimated: 'Предварительное', final: 'Окончательное', withdrawn: 'Отозвано' },
  estimate:
    'Суммы рассчитаны по ставкам и операциям, известным на дату уведомления. Если они изменятся, разница будет указана в новой редакции.',
  withdrawal: 'Уведомление отозвано: платежа по договору в этот день нет.',
  payer: 'Плательщик',
  payee: 'Получатель',
  item: 'Платёж',
  amount: 'Сумма',
  total: (date: string): string => `Итого со сроком оплаты ${date}`,
  settled: 'Уже погашено досрочно',
  withoutCash: 'Погашается без оплаты: зачёт или списание',
  arrears: (kind: string, date: string): string => `Просрочено с ${date}: ${kind}`,
  earlierArrears: (count: number): string =>
    `Прочая просроченная задолженность (платежей: ${count})`,
  credit: 'Зачёт переплаты',
  creditLeft: 'Переплата в счёт следующих платежей',
  paid: 'Уже оплачено',
  writtenOff: 'Списано',
  deferred: 'Срок перенесён дополнительным соглашением',
  refundable: 'К возврату или зачёту',
  payable: 'К оплате',
  nowPayable: 'К доплате',
  nothingPayable: 'Оплата не требуется',
  inTotal: 'Итого',
  purpose: 'Назначение платежа',
  penaltyToCome:
    'Неустойка за просрочку, если она предусмотрена договором, выставляется в день погашения просроченной суммы.',
  arrearsApart: (amount: string): string =>
    `Задолженность по более ранним платежам (${amount} на день до срока оплаты) в эту сумму не входит.`,
  laterPayments: 'Если эта сумма уже перечислена, повторно её оплачивать не нужно.',
  plans: (events: string): string => `Учтены запланированные операции: ${events}.`,
  pendingLine: (amount: string, date: string, id: string): string =>
    `Возможно, уже оплачено: в выписке есть неразобранный платёж от ${date} на ${amount} (строка ${id}).`,
  changes: 'Изменения',
  replaces: (revision: number): string => `Эта редакция заменяет редакцию ${revision}.`,
  wasTotal: 'Было',
  isTotal: 'Стало',
  difference: 'Разница',
  causes: 'Причины:',
  penaltyCaused: (amount: string, from: string, until: string): string =>
    `Из-за самого исправления возникла неустойка ${amount} за период с ${from} по ${until}. Если кредитор её не взыскивает, добавьте в таблицу событий строку:`,
  calculation: 'Расчёт',
  method: (dayCount: string): string =>
    `Сумма строки = база начисления × ставка × дней / дней в году (${dayCount}). Обе даты строки входят в расчёт.`,
  dailyRate: 'Ставка в день на число дней в году не делится.',
  indexed:
    'Ставка = индекс + спред, в пределах минимума и максимума, если они заданы. Дата значения — день, с которого оно действует.',
  monthStart: 'Значение индекса определяется на первое число месяца и действует весь месяц.',
  withMultiplier:
    'Если указан множитель, значение индекса умножается на него до прибавления спреда.',
  dailyShare:
    'Неустойка за день составляет долю ставки: ставка делится на указанный делитель, а не на число дней в году.',
  annuity: (
    payment: string,
    setOn: string,
    principal: string,
    rate: string,
    count: number,
  ): string =>
    `Аннуитетный платёж ${payment} рассчитан ${setOn} по формуле P × i / (1 − (1 + i)^−n): долг P = ${principal}, ставка ${rate}% годовых, число платежей n = ${count}.`,
  multiplied: 'Ставка неустойки = ставка по договору × кратность.',
  roundings: {
    'per-period':
      'Итог округляется до сотых один раз за период, поэтому может отличаться от суммы строк.',
    cumulative:
      'Начисления округляются до сотых нарастающим итогом с начала договора, поэтому итог может отличаться от суммы строк.',
  },
  provisional: '* Не на все эти дни значение опубликовано: взято последнее известное.',
  signatory: 'Уполномоченное лицо',
};

export type NoticeWords = typeof RUSSIAN;

const ENGLISH: NoticeWords = {
  title: 'Payment notice',
  deposit: {
    title: 'Deposit payment notice',
    settled: 'Already paid on early withdrawal',
    payer: 'Bank',
    payee: 'Depositor',
  },
  dueDate: 'Due date',
  issuedOn: 'Issued on',
  revision: 'Revision',
  status: 'Status',
  statuses: { estimated: 'Estimated', final: 'Final', withdrawn: 'Withdrawn' },
  estimate:
    'The amounts rest on the rates and events known on the date of issue. If they change, a new revision will state the difference.',
  withdrawal: 'This notice is withdrawn: nothing falls due under the contract on this date.',
  payer: 'Payer',
  payee: 'Payee',
  item: 'Item',
  amount: 'Amount',
  total: (date) => `Total due on ${date}`,
  settled: 'Already prepaid',
  withoutCash: 'Cleared without cash: set off or written off',
  arrears: (kind, date) => `Overdue since ${date}: ${kind}`,
  earlierArrears: (count) => `Other arrears (${count} bills)`,
  credit: 'Credit brought forward',
  creditLeft: 'Credit carried to later bills',
  paid: 'Already paid',
  writtenOff: 'Written off',
  deferred: 'Deferred by an amendment',
  refundable: 'To be refunded or set off',
  payable: 'To pay',
  nowPayable: 'Left to pay',
  nothingPayable: 'Nothing to pay',
  inTotal: 'Total',
  purpose: 'Purpose of payment',
  penaltyToCome:
    'Any late penalty under the contract is billed on the day that its arrears are cleared.',
  arrearsApart: (amount) =>
    `Arrears on earlier bills (${amount} on the eve of the due date) are not part of this amount.`,
  laterPayments: 'If this amount has already been paid, do not pay it again.',
  plans: (events) => `These plans are included: ${events}.`,
  pendingLine: (amount, date, id) =>
    `This may have been paid: a bank line of ${amount} on ${date} awaits a decision (line ${id}).`,
  changes: 'Changes',
  replaces: (revision) => `This revision replaces revision ${revision}.`,
  wasTotal: 'Previous total',
  isTotal: 'New total',
  difference: 'Difference',
  causes: 'Causes:',
  penaltyCaused: (amount, from, until) =>
    `The correction itself has caused a penalty of ${amount} for ${from} to ${until}. If the lender waives it, add this row to the events table:`,
  calculation: 'Calculation',
  method: (dayCount) =>
    `A row's amount = balance × rate × days / basis (${dayCount}). Both of its dates count.`,
  dailyRate: 'A daily rate is not divided by a basis.',
  indexed:
    'Rate = fixing + spread, within any floor and cap. A fixing is dated from when the index took that value.',
  monthStart: 'The index is read for the first day of each month, and holds for that whole month.',
  withMultiplier:
    'Where a multiplier is shown, the fixing is multiplied by it before the spread is added.',
  dailyShare:
    'A day’s penalty is a share of the rate: it is divided by the divisor shown, and not by the days in the year.',
  annuity: (payment, setOn, principal, rate, count) =>
    `The annuity payment of ${payment} was set on ${setOn} as P × i / (1 − (1 + i)^−n), with P = ${principal}, a rate of ${rate}% a year and n = ${count}.`,
  multiplied: 'A penalty rate is the contract rate, times the multiple shown.',
  roundings: {
    'per-period':
      'A total is rounded once for its period, so it can differ from the sum of its rows.',
    cumulative:
      'Accruals are rounded as a running total from the start, so a total can differ from the sum of its rows.',
  },
  provisional: '* Not yet published for all of these days: the last known value stands in.',
  signatory: 'Authorised signatory',
};

export const NOTICE_WORDS: Record<Language, NoticeWords> = { ru: RUSSIAN, en: ENGLISH };

export function noticeWords({
  language,
  agreement,
}: Pick<Notice, 'language' | 'agreement'>): NoticeWords {
  const words = NOTICE_WORDS[language];
  return agreement.product === 'deposit' ? { ...words, ...words.deposit } : words;
}
