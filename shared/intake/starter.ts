import type { Language } from '../messages/locale.js';
import type { LoadedFile } from './input-file.js';
import { starterContract } from './starter-contract.js';
import { type Example, starterWorkbook } from './starter-workbook.js';
import { eventsLayout } from './tables/events.js';
import { registerLayout } from './tables/register.js';

/** The Bank of Russia's decisions, by the day that each took effect. */
const KEY_RATES = `date,index,tenor,rate
2024-10-28,KEY_RATE,,21.00
2025-06-09,KEY_RATE,,20.00
2025-07-28,KEY_RATE,,18.00
2025-09-15,KEY_RATE,,17.00
2025-10-27,KEY_RATE,,16.50
2025-12-22,KEY_RATE,,16.00
2026-02-16,KEY_RATE,,15.50
2026-03-23,KEY_RATE,,15.00
2026-04-27,KEY_RATE,,14.50
2026-06-22,KEY_RATE,,14.25
2026-07-27,KEY_RATE,,14.00
`;

const REGISTER_HELP: Example['help'] = {
  id: {
    en: 'Any short name. Events refer to it',
    ru: 'Любой короткий код. На него ссылаются операции',
  },
  number: { en: 'As payments cite it', ru: 'Как в назначении платежа' },
  side: { en: 'Whose books these are', ru: 'Чей это учёт' },
  lender: { en: 'Name', ru: 'Наименование' },
  lenderInn: { en: 'Tax number, for bank statements', ru: 'Для разбора выписок' },
  borrower: { en: 'Name', ru: 'Наименование' },
  borrowerInn: { en: 'Tax number, for bank statements', ru: 'Для разбора выписок' },
  start: { en: 'The first day of the term', ru: 'Первый день срока' },
  maturity: { en: 'The last day of the term', ru: 'Последний день срока' },
  amount: {
    en: 'Lent in full at the start. Do not repeat it as an event',
    ru: 'Выдана целиком в дату начала. В операциях её повторять не нужно',
  },
  limit: {
    en: 'For a line whose drawdowns are events',
    ru: 'Для линии, выдачи по которой вносятся в операции',
  },
  rate: { en: 'A fixed rate, percent a year', ru: 'Фиксированная ставка, % годовых' },
  index: {
    en: 'For a floating rate: KEY_RATE, RUONIA, RUSFAR',
    ru: 'Для плавающей ставки: KEY_RATE (ключевая ставка), RUONIA, RUSFAR',
  },
  spread: { en: 'Over the index, percent a year', ru: 'Надбавка к индексу, % годовых' },
  every: { en: 'How often interest is paid', ru: 'Как часто платятся проценты' },
  due: {
    en: 'last-business-day (if empty), period-end, or a day of the month',
    ru: 'Последний рабочий день (если пусто), Конец периода или число месяца',
  },
  settlement: {
    en: 'Whether dues count as paid on time, or only by payment events',
    ru: 'Считать ли всё оплаченным в срок или ждать внесённых платежей',
  },
  void: { en: 'yes cancels the contract', ru: '«да» аннулирует договор' },
};

const EVENTS_HELP: Example['help'] = {
  contract: { en: "The contract's id", ru: 'Код договора' },
  date: { en: 'The day that it happened', ru: 'День операции' },
  type: { en: 'One of', ru: 'Одно из' },
  amount: { en: 'Roubles and kopecks', ru: 'Рубли и копейки' },
  tranche: {
    en: "A drawdown's name, or the one that is prepaid",
    ru: 'Название выдаваемого или погашаемого транша',
  },
  until: {
    en: 'The last day of a breach or a waiver',
    ru: 'Последний день нарушения или отказа от неустойки',
  },
  id: {
    en: 'Optional. Import the same id again to correct the event',
    ru: 'Необязателен. Чтобы исправить операцию, загрузите её с тем же кодом',
  },
  void: { en: 'yes cancels the event', ru: '«да» аннулирует операцию' },
  note: { en: 'Any text', ru: 'Любой текст' },
};

const EVENTS: Example['rows'] = [
  { contract: 'line-1', date: '2025-02-05', type: 'drawdown', amount: '60000000', id: '1' },
  { contract: 'line-1', date: '2025-04-14', type: 'drawdown', amount: '40000000', id: '2' },
  { contract: 'loan-3', date: '2025-05-15', type: 'drawdown', amount: '12500000', id: '3' },
  { contract: 'line-1', date: '2025-11-17', type: 'prepayment', amount: '10000000', id: '4' },
];

function registerRows(language: Language): Example['rows'] {
  const [bank, company] =
    language === 'ru' ? ['ПАО «Банк-пример»', 'ООО «Пример»'] : ['Example Bank', 'Example Company'];
  const common = {
    side: 'borrower',
    lender: bank,
    lenderInn: '0000000001',
    borrower: company,
    borrowerInn: '0000000002',
    settlement: 'assumed',
  };
  const fixed = { amount: '25000000', rate: '22.5', every: 'month', due: '20' };
  const floating = { limit: '30000000', index: 'KEY_RATE', spread: '3', every: 'quarter' };
  return [
    {
      id: 'loan-2',
      number: '25-031/K',
      start: '2025-03-03',
      maturity: '2027-03-03',
      ...common,
      ...fixed,
    },
    {
      id: 'loan-3',
      number: '25-058/K',
      start: '2025-05-12',
      maturity: '2028-05-12',
      ...common,
      ...floating,
    },
  ];
}

/** A small invented book to edit into a real one. It computes with no download. */
export async function starterFiles(language: Language): Promise<LoadedFile[]> {
  const [loans, events] = language === 'ru' ? ['Договоры', 'Операции'] : ['Loans', 'Events'];
  const register = {
    layout: registerLayout,
    sheet: loans,
    help: REGISTER_HELP,
    rows: registerRows(language),
  };
  const journal = { layout: eventsLayout, sheet: events, help: EVENTS_HELP, rows: EVENTS };
  const encoder = new TextEncoder();
  return [
    { name: 'contract.yaml', bytes: encoder.encode(starterContract(language)) },
    { name: 'register.xlsx', bytes: await starterWorkbook(register, language) },
    { name: 'events.xlsx', bytes: await starterWorkbook(journal, language) },
    { name: 'key-rate.csv', bytes: encoder.encode(KEY_RATES) },
  ];
}
