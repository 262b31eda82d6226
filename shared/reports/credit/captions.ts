import type { Group } from '../../credit/statement-terms.js';
import { russianGroup } from '../../messages/catalogue/credit-deals.js';
import type { Language } from '../../messages/locale.js';
import { type Worded, word } from '../../messages/word.js';

const CAPTIONS = {
  report: ['Отчёт о кредитной политике', 'Credit-policy report'],
  limits: ['Лимиты', 'Limits'],
  capSheet: ['Лимит заимствований', 'Cap on loans'],
  portfolio: ['Портфель', 'Portfolio'],
  structure: ['Структура', 'Structure'],
  borrowings: ['Заимствования', 'Borrowings'],
  forecast: ['Прогноз', 'Forecast'],
  limit: ['Лимит', 'Limit'],
  value: ['Значение', 'Value'],
  target: ['Целевой лимит', 'Target'],
  maximum: ['Максимальный лимит', 'Maximum'],
  toTarget: ['Запас до целевого', 'Headroom to target'],
  toMaximum: ['Запас до максимального', 'Headroom to maximum'],
  result: ['Итог', 'Result'],
  met: ['соблюдён', 'met'],
  overTarget: ['выше целевого', 'over target'],
  overMaximum: ['выше максимального', 'over maximum'],
  over: ['превышен', 'over'],
  untested: ['не определён', 'none set'],
  ebitda: ['EBITDA', 'EBITDA'],
  operatingFlow: ['Операционный поток', 'Operating flow'],
  cashBackedEbitda: ['EBITDA, обеспеченная денежным потоком', 'Cash-backed EBITDA'],
  equity: ['Собственный капитал', 'Equity'],
  borrowedCapital: ['Заёмный капитал', 'Borrowed capital'],
  netFinancialDebt: ['Чистый финансовый долг', 'Net financial debt'],
  debtService: ['Обслуживание долга', 'Debt service'],
  loans: ['Кредиты и займы', 'Loans'],
  quarterEnd: ['Конец квартала', 'Quarter end'],
  approved: ['Одобрено отдельно', 'Approved separately'],
  counted: ['В счёт лимита', 'Counted'],
  ceiling: ['Лимит или план', 'Cap or plan'],
  basis: ['Основание', 'Set by'],
  headroom: ['Запас', 'Headroom'],
  formula: ['расчёт', 'formula'],
  board: ['решение совета', 'board'],
  'credit-plan': ['кредитный план', 'credit plan'],
  date: ['Дата', 'Date'],
  contract: ['Договор', 'Contract'],
  kind: ['Вид', 'Kind'],
  lender: ['Кредитор', 'Lender'],
  currency: ['Валюта', 'Currency'],
  term: ['Срок', 'Term'],
  rate: ['Ставка', 'Rate'],
  ratePercent: ['Ставка, %', 'Rate, %'],
  principal: ['Основной долг', 'Principal'],
  amount: ['Сумма', 'Amount'],
  roubles: ['В рублях', 'In roubles'],
  maturity: ['Окончание срока', 'Term ends'],
  cut: ['Разрез', 'By'],
  part: ['Часть', 'Part'],
  share: ['Доля, %', 'Share, %'],
  total: ['Итого', 'Total'],
  notOnBooks: ['Вне договоров в учёте', 'Not on the books'],
  unnamed: ['не указан', 'not named'],
  loan: ['кредит или заём', 'loan'],
  bond: ['облигации', 'bond'],
  long: ['более года', 'over a year'],
  short: ['до года', 'within a year'],
  fixed: ['фиксированная', 'fixed'],
  floating: ['плавающая', 'floating'],
  'per-tranche': ['по траншам', 'per tranche'],
  figure: ['Показатель', 'Figure'],
  addend: ['Слагаемое', 'Part'],
  ratio: ['Коэффициент', 'Ratio'],
  numerator: ['Числитель', 'Numerator'],
  denominator: ['Знаменатель', 'Denominator'],
  band: ['Уровень', 'Band'],
  threshold: ['Порог', 'Threshold'],
  score: ['Балл', 'Score'],
  weight: ['Вес, %', 'Weight, %'],
  criterion: ['Критерий', 'Criterion'],
  answer: ['Ответ', 'Answer'],
  points: ['Баллы', 'Points'],
  investment: ['Вложение', 'Investment'],
  guarantee: ['Поручительство', 'Guarantee'],
  included: ['Учтено', 'Counted'],
  why: ['Основание', 'Why'],
  before: ['До сделки', 'Before'],
  after: ['После сделки', 'After'],
  resultAfter: ['Итог после сделки', 'Result after'],
  meanEbitda: ['EBITDA, среднее за три года', 'Three-year mean EBITDA'],
  meanOperatingFlow: [
    'Модифицированный операционный поток, среднее за три года',
    'Modified operating flow, the three-year mean',
  ],
  lowerOfMeans: [
    'EBITDA, обеспеченная денежным потоком (меньшее из двух)',
    'Cash-backed EBITDA, the lower of the two',
  ],
  yes: ['да', 'yes'],
  noBorrowings: [
    'В периоде заимствований и размещений облигаций не было.',
    'Nothing was borrowed and no bonds were placed in the period.',
  ],
  noContracts: [
    'Договоров с непогашенным долгом в учёте нет.',
    'No contract on the books has debt outstanding.',
  ],
  inRoubles: [
    'Суммы в рублях, если не указана валюта.',
    'Amounts are in roubles unless a currency is given.',
  ],
} as const satisfies Record<string, readonly [ru: string, en: string]>;

export type CreditCaption = keyof typeof CAPTIONS;

export function isCaption(text: string): text is CreditCaption {
  return Object.hasOwn(CAPTIONS, text);
}

export function caption(key: CreditCaption, language: Language): string {
  return CAPTIONS[key][language === 'ru' ? 0 : 1];
}

export function groupName(group: Group, language: Language): string {
  return language === 'ru' ? russianGroup(group) : group;
}

export function periodName(period: string, language: Language): string {
  const [year, quarter] = period.split('-Q');
  if (language === 'en') {
    return quarter ? `Q${quarter} ${year}` : period;
  }
  return quarter ? `${'I'.repeat(Number(quarter))} квартал ${year} г.` : `${year} г.`;
}

/** English is printed as the report stores it. */
export function noteText(note: Worded, language: Language): string {
  return language === 'en' ? note.message : word(note, language);
}
