import type { Language } from '../../messages/locale.js';
import { russianName } from '../../messages/names.js';
import type { AccrualSpan } from '../../reconciliation/bills/accruals.js';
import type { BillCause } from '../../reconciliation/bills/cause.js';

const SPANS_EN: Readonly<Record<AccrualSpan, string>> = {
  'since-last-bill': 'since the last bill',
  month: 'in the month',
  quarter: 'in the quarter',
};

const SPANS_RU: typeof SPANS_EN = {
  'since-last-bill': 'с прошлого счёта',
  month: 'с начала месяца',
  quarter: 'с начала квартала',
};

const en = {
  names: ['Contract', 'Date', 'Kind'],
  amounts: ['Billed', 'Together', 'Kopeck', 'Difference'],
  result: 'Result',
  kind: (kind: string): string => kind,
  causeType: (type: BillCause['type']): string => type,
  alreadyBilled: 'already billed',
  notDue: 'not due that day',
  matches: 'matches',
  differs: 'differs',
  estimate: 'estimate',
  billed: 'billed',
  surplus: (kind: string): string =>
    `Other rows already cover all the ${kind} that is due on this date.`,
  neverDue: (kind: string): string =>
    `The contract has no ${kind} due on this date, or on any other so far.`,
  together: (sum: string): string => `This date's rows add up to ${sum}, and are checked as one.`,
  notOnDate: (kind: string): string => `No ${kind} is due on this date.`,
  sameAmountOn: (date: string): string => `The same amount is due on ${date}.`,
  nearestOn: (amount: string, date: string): string => `The nearest, ${amount}, is due on ${date}.`,
  reproduced: (cause: string): string => `The bill is reproduced exactly if ${cause}.`,
  reproducedByTwo: (first: string, second: string): string =>
    `No one cause explains the bill, but two do. It is reproduced exactly if ${first}, and also ${second}.`,
  unexplained: 'None of the usual causes reproduces the bill.',
  accrual: (span: AccrualSpan): string => SPANS_EN[span],
  asAccrual: (span: string, from: string, to: string): string =>
    `It is compared with what has accrued ${span}, from ${from} to ${to}.`,
  accrued: (span: string): string => `accrued ${span}`,
  implied: (rate: string, agreed: string, difference: string): string =>
    `It implies a rate of ${rate}%, against the contract's ${agreed}%: ${difference} points.`,
  asAccepted: 'as accepted',
  ownFigure: (own: string): string =>
    `It is compared with an accepted figure; Kopeck's own is ${own}.`,
  accepted: 'accepted',
  notAccepted: 'not accepted',
  whyNotAccepted: (reason: string): string => `It is not accepted: ${reason}.`,
  acceptedCount: (accepted: number, differing: number): string =>
    `Differing bills accepted: ${accepted} of ${differing}.`,
  nextRun: 'The next run books the differences.',
  estimated: "Kopeck's figure is an estimate: some of its days or fixings are to come.",
  noBills: 'There are no bills to check.',
  summary: (matching: number, all: number): string => `Bills that match: ${matching} of ${all}.`,
};

export type CheckWords = typeof en;

const CAUSE_TYPES_RU: Readonly<Record<BillCause['type'], string>> = {
  'daily-rounding': 'округление по дням',
  rounding: 'округление',
  'year-basis': 'число дней в году',
  'missed-floor': 'нижняя граница ставки',
  'day-more': 'лишний день',
  'day-less': 'пропущен день',
  'rate-change-day': 'день изменения ставки',
  margin: 'маржа',
  amendment: 'дополнительное соглашение',
  multiplier: 'коэффициент к ставке',
  'rate-bounds': 'границы ставки',
  reset: 'дата определения ставки',
  'pay-day': 'начисление по день уплаты',
  'moved-maturity': 'перенос срока погашения',
  capitalisation: 'капитализация',
  limit: 'лимит',
  'fee-terms': 'условия комиссии',
  'penalty-terms': 'условия неустойки',
  'prepayment-terms': 'условия досрочного погашения',
  annuity: 'аннуитет',
};

const ru: CheckWords = {
  names: ['Договор', 'Дата', 'Статья'],
  amounts: ['Выставлено', 'Всего за дату', 'По расчёту', 'Разница'],
  result: 'Результат',
  kind: (kind) => russianName('kind', kind),
  causeType: (type) => CAUSE_TYPES_RU[type],
  alreadyBilled: 'уже выставлено',
  notDue: 'в этот день платежа нет',
  matches: 'совпадает',
  differs: 'расхождение',
  estimate: 'предварительно',
  billed: 'выставлено',
  surplus: (kind) =>
    `Всё, что причитается на эту дату по статье «${kind}», уже есть в других строках.`,
  neverDue: (kind) => `Платежей по статье «${kind}» пока нет ни на эту дату, ни на другие.`,
  together: (sum) => `Строки за эту дату дают в сумме ${sum} и проверены как один счёт.`,
  notOnDate: (kind) => `На эту дату платежа по статье «${kind}» нет.`,
  sameAmountOn: (date) => `Такая же сумма подлежит уплате ${date}.`,
  nearestOn: (amount, date) => `Ближайший платёж — ${amount}, срок ${date}.`,
  reproduced: (cause) => `Сумма счёта получается до копейки, если ${cause}.`,
  reproducedByTwo: (first, second) =>
    `Одной ошибкой счёт не объясняется, но объясняется двумя. Сумма получается до копейки, если ${first}, и при этом ${second}.`,
  unexplained: 'Ни одна из типичных ошибок не даёт суммы счёта.',
  accrual: (span) => SPANS_RU[span],
  asAccrual: (span, from, to) => `Сумма сверена с начислением ${span}: с ${from} по ${to}.`,
  accrued: (span) => `начисление ${span}`,
  implied: (rate, agreed, difference) =>
    `Счёт соответствует ставке ${rate}% при ставке по договору ${agreed}%: разница ${difference} п. п.`,
  asAccepted: 'с принятой суммой',
  ownFigure: (own) => `Сверено с ранее принятой суммой; по собственному расчёту — ${own}.`,
  accepted: 'счёт принят',
  notAccepted: 'счёт не принят',
  whyNotAccepted: (reason) => `Счёт не принят: ${reason}.`,
  acceptedCount: (accepted, differing) =>
    `Принято счетов с расхождением: ${accepted} из ${differing}.`,
  nextRun: 'Разницу проведёт следующий расчёт.',
  estimated: 'Расчёт предварительный: период ещё не закончился или не все ставки опубликованы.',
  noBills: 'Нет счетов для проверки.',
  summary: (matching, all) => `Совпало счетов: ${matching} из ${all}.`,
};

export const CHECK_WORDS: Readonly<Record<Language, CheckWords>> = { en, ru };
