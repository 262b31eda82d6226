import { expect, it } from 'vitest';
import { parseDay } from '../../../shared/basics/day.js';
import { explain, explanationSchema } from '../../../shared/reports/explain/explain.js';
import { explanationText } from '../../../shared/reports/explain/text.js';
import { inputs, loan, replayOn, type Terms } from '../../support/contracts.js';

/** At 10% it earns 1,000.00 a day. */
const DRAWN = '2024-01-10 drawdown 3660000';
const KEY_RATE = ['2023-12-18 KEY_RATE 15', '2024-12-30 KEY_RATE 15'];
const MONTHLY = { every: 'month', from: '2024-02-10' };
const LIMIT = { amount: '7320000' };

function overdue(principal: object): Terms {
  return { settlement: 'recorded', maturity: '2024-01-31', penalties: { principal } };
}

interface Case {
  terms: Terms;
  events?: string[];
  date: string;
  kind: string;
  amount: string;
  /** What the text says of it. */
  says: string[];
}

it.each<[string, Case]>([
  [
    'a fee on each drawdown, at its minimum',
    {
      terms: { fees: { arrangement: { percent: '0.1', of: 'drawdown', minimum: '5000' } } },
      date: '2024-01-10',
      kind: 'arrangement-fee',
      amount: '5000.00',
      says: ['0.10% of 3,660,000.00, but at least 5,000.00', 'due with each drawdown'],
    },
  ],
  [
    'a fee on a rise in the limit',
    {
      terms: {
        limit: LIMIT,
        fees: { arrangement: { percent: '1' } },
        amendments: [{ from: '2024-03-01', number: '2', limit: { amount: '8320000' } }],
      },
      date: '2024-03-01',
      kind: 'arrangement-fee',
      amount: '10000.00',
      says: ['1.00% of 1,000,000.00', 'amendment 2 from 2024-03-01 sets limit.amount'],
    },
  ],
  [
    'a fee on a limit that steps',
    {
      terms: {
        limit: {
          amount: [
            { from: '2024-01-10', ...LIMIT },
            { from: '2024-02-20', amount: '3660000' },
          ],
        },
        fees: { servicing: { rate: '1', on: 'limit' } },
      },
      date: '2024-02-29',
      kind: 'servicing-fee',
      amount: '4800.00',
      says: ['7320000.00 from 2024-01-10', '3660000.00 from 2024-02-20'],
    },
  ],
  [
    'a step down of a revolver',
    {
      terms: {
        limit: {
          revolving: 'yes',
          amount: [
            { from: '2024-01-10', ...LIMIT },
            { from: '2024-02-20', amount: '3000000' },
          ],
        },
      },
      date: '2024-02-19',
      kind: 'principal',
      amount: '660000.00',
      says: ['above the coming limit', '3000000.00 from 2024-02-20'],
    },
  ],
  [
    'a prepayment fee per year',
    {
      terms: {
        repayments: [{ date: '2024-03-01', amount: '366000' }],
        prepayment: { fees: [{ fromDay: 0, percentPerYear: '1' }] },
      },
      events: ['2024-02-20 prepayment 732000'],
      // Ten days on the instalment, and 141 on as much of what is due at maturity.
      date: '2024-02-20',
      kind: 'prepayment-fee',
      amount: '1510.00',
      says: [
        '2024-02-21  2024-03-01    10',
        '2024-02-21  2024-07-10   141',
        '1.00% a year until each part was due',
      ],
    },
  ],
  [
    'a bill that is less by the interest on a prepaid part',
    {
      terms: { prepayment: { withInterest: 'on-amount' } },
      events: ['2024-02-20 prepayment 366000'],
      date: '2024-02-29',
      kind: 'interest',
      amount: '26100.00',
      says: ['Interest on sums repaid early', '-2,000.00', 'on-amount'],
    },
  ],
  [
    'capitalised interest',
    {
      terms: { interest: { capitalise: 'yes' } },
      date: '2024-01-20',
      kind: 'interest',
      amount: '21000.00',
      says: ['Joins the principal on 2024-01-31, final.', 'interest.capitalise'],
    },
  ],
  [
    'an annuity at no interest',
    {
      terms: {
        interest: { schedule: MONTHLY, rate: { type: 'fixed', rate: '0' } },
        repayments: { ...MONTHLY, annuity: 'yes' },
      },
      date: '2024-04-10',
      kind: 'principal',
      amount: '610000.00',
      says: ['a payment of 610000.00, set on 2024-02-10 for 3660000.00 at 0.00% over 6 dates'],
    },
  ],
  [
    'a demand',
    {
      terms: { maturity: 'on-demand' },
      events: ['2024-02-05 demand'],
      date: '2024-03-06',
      kind: 'principal',
      amount: '3660000.00',
      says: ['the event of 2024-02-05'],
    },
  ],
  [
    'a payment that prepays',
    {
      terms: { settlement: 'recorded', excessPayment: 'prepay' },
      events: ['2024-01-31 payment 121000'],
      date: '2024-01-31',
      kind: 'principal',
      amount: '100000.00',
      says: ['excessPayment'],
    },
  ],
  [
    'a penalty of 1/300 after days of grace',
    {
      terms: overdue({ index: 'KEY_RATE', perDay: '1/300', graceDays: 5 }),
      date: '2024-02-15',
      kind: 'penalty',
      amount: '18300.00',
      says: ['Divisor', '2024-02-06  2024-02-15    10      300', '1/300', 'graceDays'],
    },
  ],
  [
    'a penalty at its cap',
    {
      terms: overdue({ percentPerDay: '0.1', capPercent: '0.25' }),
      date: '2024-02-15',
      kind: 'penalty',
      amount: '9150.00',
      says: ['reaches its cap', '1,830.00', 'capPercent'],
    },
  ],
  [
    'a failed turnover test',
    {
      terms: {
        maturity: '2024-12-10',
        penalties: { covenant: { rate: '1', turnover: { share: '90' } } },
      },
      events: ['2024-06-30 turnover 80 total=100'],
      date: '2024-07-31',
      kind: 'penalty',
      amount: '9100.00',
      says: ['2024-04-01 to 2024-06-30', '80.00 of 100.00 went through the lender'],
    },
  ],
])('explains %s', (_, { terms, events = [], date, kind, amount, says }) => {
  const history = replayOn(inputs(loan(terms), [DRAWN, ...events], KEY_RATE), '2024-08-30');
  const explanation = explanationSchema.parse(explain(history, parseDay(date)));
  const own = explanation.amounts.findLast((one) => one.kind === kind);
  expect([own.amount, own.calculation?.rounding ?? '0.00']).toEqual([amount, '0.00']);
  const alone = { ...explanation, amounts: [own] };
  for (const words of says) {
    expect(explanationText(alone, 'en')).toContain(words);
  }
  expect(explanationText(alone, 'ru')).not.toMatch(/undefined| the | of /);
});
