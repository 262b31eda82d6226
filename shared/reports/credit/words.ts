import type { Note, NoteCode } from '../../credit/notes.js';
import type { Group } from '../../credit/statement-terms.js';
import type { Language } from '../../messages/locale.js';
import { localDate, localMoney } from '../../messages/locale.js';

const WORDS = {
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

export type Word = keyof typeof WORDS;

const RUSSIAN_GROUPS: Readonly<Record<Group, string>> = { A: 'А', B: 'Б', C: 'В' };

export function isWord(text: string): text is Word {
  return Object.hasOwn(WORDS, text);
}

export function word(key: Word, language: Language): string {
  return WORDS[key][language === 'ru' ? 0 : 1];
}

export function groupName(group: Group, language: Language): string {
  return language === 'ru' ? RUSSIAN_GROUPS[group] : group;
}

export function periodName(period: string, language: Language): string {
  const [year, quarter] = period.split('-Q');
  if (language === 'en') {
    return quarter ? `Q${quarter} ${year}` : period;
  }
  return quarter ? `${'I'.repeat(Number(quarter))} квартал ${year} г.` : `${year} г.`;
}

function russianNote({ code, values }: Note): string {
  const { year, contract } = values;
  const money = (key: string): string => localMoney(values[key] ?? '', 'ru', 'RUB');
  const date = (key: string): string => localDate(values[key] ?? '', 'ru');
  const texts: Record<NoteCode, () => string> = {
    'books-cover-part': () =>
      `Обслуживание долга за ${year} г. рассчитано по договорам в учёте. На них приходится ${money('books')} из ${money('statements')} заёмных средств по отчётности.`,
    'books-open-late': () =>
      `В обслуживание долга за ${year} г. не вошли платежи по договору «${contract}» по ${date('date')}, дату входящих остатков.`,
    'year-not-over': () => `${year} год не закончился: данные из учёта частично прогнозные.`,
    'no-forecast': () => `Прогноз на ${year} г. не задан.`,
    'forecast-incomplete': () =>
      `Лимиты по прогнозу на ${year} г. не рассчитаны: данных недостаточно.`,
    'cap-unknown': () =>
      'Лимит заимствований не рассчитан: не хватает средней ставки, кривой бескупонной доходности или курса валюты.',
    'loans-carried': () =>
      `Договоров компании в учёте нет, поэтому долг на ${date('date')} принят равным долгу на ${date('since')}.`,
    'refinancing-under-plan': () =>
      'Рефинансирование в группе В проверено по кредитному плану. Политику можно прочесть и как освобождающую от этой проверки.',
  };
  return texts[code]();
}

export function noteText(note: Note, language: Language): string {
  return language === 'ru' ? russianNote(note) : note.message;
}
