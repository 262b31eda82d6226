import type { Language } from '../messages/locale.js';
import type { LoadedFile } from './input-file.js';
import { starterContract } from './starter-contract.js';
import {
  AMENDMENTS_HELP,
  EVENTS_HELP,
  INSTALMENTS_HELP,
  REGISTER_HELP,
  STEPS_HELP,
} from './starter-help.js';
import { type Example, starterWorkbook } from './starter-workbook.js';
import { amendmentsLayout } from './tables/amendments.js';
import { eventsLayout } from './tables/events.js';
import { instalmentsLayout } from './tables/instalments.js';
import { stepsLayout } from './tables/rate-steps.js';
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

const SHEET_NAMES = {
  en: {
    loans: 'Loans',
    instalments: 'Instalments',
    steps: 'Rate steps',
    amendments: 'Amendments',
    events: 'Events',
  },
  ru: {
    loans: 'Договоры',
    instalments: 'График погашения',
    steps: 'Ступени ставок',
    amendments: 'Допсоглашения',
    events: 'Операции',
  },
} as const;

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
  const names = SHEET_NAMES[language];
  // The further sheets are empty, so that nothing in them outlives the example loans.
  const register = [
    {
      layout: registerLayout,
      sheet: names.loans,
      help: REGISTER_HELP,
      rows: registerRows(language),
    },
    { layout: instalmentsLayout, sheet: names.instalments, help: INSTALMENTS_HELP, rows: [] },
    { layout: stepsLayout, sheet: names.steps, help: STEPS_HELP, rows: [] },
    { layout: amendmentsLayout, sheet: names.amendments, help: AMENDMENTS_HELP, rows: [] },
  ];
  const journal = [{ layout: eventsLayout, sheet: names.events, help: EVENTS_HELP, rows: EVENTS }];
  const encoder = new TextEncoder();
  return [
    { name: 'contract.yaml', bytes: encoder.encode(starterContract(language)) },
    { name: 'register.xlsx', bytes: await starterWorkbook(register, language) },
    { name: 'events.xlsx', bytes: await starterWorkbook(journal, language) },
    { name: 'key-rate.csv', bytes: encoder.encode(KEY_RATES) },
  ];
}
