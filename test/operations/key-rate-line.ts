import { loanDocument, type Terms } from '../support/contracts.js';

export function csv(header: string, ...rows: string[]) {
  return [header, ...rows].join('\n');
}

export function events(...rows: string[]) {
  return csv('contract,date,type,amount', ...rows.map((row) => `loan,${row}`));
}

export function keyRates(...rows: string[]) {
  return csv('date,rate,index', ...rows.map((row) => `${row},KEY_RATE`));
}

/** At the key rate plus 2, billed on each quarter's last business day. */
export function line(terms: Terms = {}) {
  return loanDocument({
    start: '2024-07-01',
    maturity: '2025-03-31',
    limit: { amount: '500000000' },
    ...terms,
    interest: {
      schedule: { every: 'quarter' },
      rate: { type: 'floating', index: 'KEY_RATE', spread: '2' },
      ...terms.interest,
    },
  });
}

/** In 2024 each percent on 366,000,000 is 10,000 a day, so 16 + 2 earns 180,000. */
export const DRAWDOWN = '2024-07-01,drawdown,366000000';

export function lineFiles(terms: Terms = {}) {
  return {
    'loan.json': line(terms),
    'events.csv': events(DRAWDOWN),
    'rates.csv': keyRates('2023-12-18,16', '2024-07-29,16', '2024-09-16,16', '2025-06-30,16'),
  };
}

/** Raises the 49 days from 29 July through 15 September by 20,000 each. */
export const CORRECTED_RATE = { 'fix.csv': keyRates('2024-07-29,18') };
