import { describe, expect, it } from 'vitest';
import { accruedOn } from '../../shared/accrual/position.js';
import { endOfMonth, parseDay, startOfMonth } from '../../shared/basics/day.js';
import { accruedOver } from '../../shared/reconciliation/bills/accruals.js';
import { billCheckSchema } from '../../shared/reconciliation/bills/check-bills.js';
import { amountOf } from '../../shared/reconciliation/bills/pairing.js';
import { billChecksText } from '../../shared/reports/check/text.js';
import { trial } from '../bench/wrong-bills.js';
import { inputs, loan, replayOn, type Terms } from '../support/contracts.js';
import { check } from './checked-bills.js';

// A day at 1% is 100.00. February has 11 days of a key rate of 16%, and 18 of 20%.
const FIXINGS = ['2023-12-18 KEY_RATE 16', '2024-02-12 KEY_RATE 20', '2024-03-15 KEY_RATE 20'];
const DRAWN = '2024-01-10 drawdown 3660000';

const given = (terms: Terms, ...events: string[]) =>
  inputs(loan(terms), [DRAWN, ...events], FIXINGS);
const floating = (rate: object) => ({
  interest: { rate: { type: 'floating', index: 'KEY_RATE', spread: '2', ...rate } },
});
const amended = (change: object) => ({
  amendments: [{ from: '2024-02-10', number: 'ДС-1', ...change }],
});
const late = (rule: object) =>
  given(
    { settlement: 'recorded', penalties: { interestAndFees: rule } },
    '2024-02-10 payment 21000 kind=interest',
  );

const LIMIT = { amount: '7320000' };
const COMMITMENT = { commitment: { rate: '1', due: 'with-interest' } };
const STEPS = [
  { from: '2024-01-10', ...LIMIT },
  { from: '2024-02-10', amount: '10980000' },
];
const PAID_LATER = {
  interest: { schedule: { every: 'month', due: 'period-end', pay: { day: 10 } } },
};
const DEPOSIT = { side: 'lender', product: 'deposit', prepayment: { rerateAt: '0.01' } };
const HALF_OUT = '2024-02-10 prepayment 1830000';

const CONTRACTS = {
  plain: given({}),
  'a new rate': given(amended({ interest: { rate: { rate: '12' } } })),
  'a new rate and count': given(
    amended({ interest: { dayCount: 'ACT/360', rate: { rate: '12' } } }),
  ),
  'a new floor': given({
    ...floating({}),
    ...amended({ interest: { rate: { indexFloor: '21' } } }),
  }),
  'a new schedule': given(
    amended({ interest: { schedule: { every: 'month', due: { day: 20 } } } }),
  ),
  'a new limit': given({
    limit: LIMIT,
    fees: COMMITMENT,
    ...amended({ limit: { amount: '10980000' } }),
  }),
  'a multiplier': given(floating({ multiplier: '0.3' })),
  'an all-in floor': given(floating({ floor: '21' })),
  'an index floor': given(floating({ indexFloor: '21' })),
  'a cap': given(floating({ cap: '20' })),
  'a monthly reset': given(floating({ reset: 'month-start' })),
  'a later pay day': given(PAID_LATER),
  capitalised: given({ interest: { capitalise: true } }),
  'limit steps': given({ limit: { amount: STEPS }, fees: COMMITMENT }),
  servicing: given({ limit: LIMIT, fees: { servicing: { rate: '1' } } }),
  'a least fee': given({
    limit: LIMIT,
    fees: { arrangement: { percent: '0.1', minimum: '10000' } },
  }),
  'grace days': late({ percentPerDay: '0.1', graceDays: 3 }),
  'a long grace': late({ percentPerDay: '0.1', graceDays: 15 }),
  'a capped penalty': late({ percentPerDay: '0.1', capPercent: '0.5' }),
  '1/300': late({ index: 'KEY_RATE', perDay: '1/300' }),
  'Article 395': late({ index: 'KEY_RATE' }),
  'a penalty for interest': given(
    {
      settlement: 'recorded',
      repayments: [{ date: '2024-01-31', amount: '366000' }],
      penalties: { principal: { rate: '36', insteadOfInterest: true } },
    },
    '2024-02-10 payment 366000 kind=principal',
  ),
  'a Saturday maturity': given({
    maturity: '2024-03-09',
    interest: { accrueToMovedMaturity: false },
  }),
  'a withdrawal': given(DEPOSIT, HALF_OUT),
  'interest on the amount': given({ prepayment: { withInterest: 'on-amount' } }, HALF_OUT),
};

describe('one cause', () => {
  it.each([
    // 9 days at 10% and 20 at 12%
    [
      'a new rate',
      '2024-02-29 29000',
      '33000.00',
      'amendment',
      'ДС-1 in force from 2024-02-10 is not',
    ],
    ['a new rate', '2024-02-29 32800', '33000.00', 'amendment', 'a day late'],
    ['a new rate', '2024-02-29 33200', '33000.00', 'amendment', 'a day early'],
    ['a new rate', '2024-02-29 34800', '33000.00', 'amendment', 'whole period, from 2024-02-01'],
    ['a new rate', '2024-02-29 34200', '33000.00', 'day-more', '2024-03-01'],
    ['a new rate and count', '2024-02-29 33000', '33400.00', 'amendment', 'its interest.dayCount'],
    ['a new rate and count', '2024-02-29 33090.41', '33400.00', 'year-basis', 'ACT/ACT, ACT/360'],
    ['a new rate and count', '2024-02-29 34620', '33400.00', 'day-more', '2024-03-01'],
    ['a new floor', '2024-02-29 60000', '62200.00', 'rate-bounds', 'floor under the whole rate'],
    ['a new schedule', '2024-04-27 29000', '0.00', 'amendment', 'not applied'],
    ['a new limit', '2024-02-29 2900 commitment-fee', '4900.00', 'amendment', 'not applied'],
    // 6.8% and 8%
    ['a multiplier', '2024-02-29 59400', '21880.00', 'multiplier', 'left out'],
    ['a multiplier', '2024-02-29 17820', '21880.00', 'multiplier', 'spread as well'],
    ['an all-in floor', '2024-02-29 59400', '62700.00', 'rate-bounds', 'not applied'],
    [
      'an all-in floor',
      '2024-02-29 66700',
      '62700.00',
      'rate-bounds',
      'for a floor under the index',
    ],
    [
      'an index floor',
      '2024-02-29 62700',
      '66700.00',
      'rate-bounds',
      'for a floor under the whole',
    ],
    ['a cap', '2024-02-29 59400', '55800.00', 'rate-bounds', 'cap'],
    ['a monthly reset', '2024-02-29 59400', '52200.00', 'reset', 'each day'],
    ['plain', '2024-02-29 30500', '29000.00', 'year-basis', '30E/360-ISDA'],
    ['a later pay day', '2024-02-12 33000', '21000.00', 'pay-day', '2024-01-11 to 2024-02-12'],
    ['a later pay day', '2024-05-13 33000', '30000.00', 'pay-day', '2024-04-11 to 2024-05-13'],
    // On 3,681,000
    ['capitalised', '2024-02-29 29000', '29166.39', 'capitalisation', 'not added'],
    ['limit steps', '2024-02-29 2900 commitment-fee', '4900.00', 'limit', '2024-02-10'],
    ['servicing', '2024-02-29 5800 servicing-fee', '2900.00', 'fee-terms', 'on the limit'],
    ['a least fee', '2024-01-10 7320 arrangement-fee', '10000.00', 'fee-terms', 'minimum'],
    // 21,000 is ten days late
    ['grace days', '2024-02-10 210 penalty', '147.00', 'penalty-terms', 'grace'],
    ['a long grace', '2024-02-10 210 penalty', '0.00', 'penalty-terms', 'grace'],
    ['a capped penalty', '2024-02-10 210 penalty', '105.00', 'penalty-terms', 'cap'],
    ['1/300', '2024-02-10 91.80 penalty', '112.00', 'penalty-terms', 'as a yearly rate, where'],
    ['Article 395', '2024-02-10 112 penalty', '91.80', 'penalty-terms', '1/300'],
    ['Article 395', '2024-02-10 92.05 penalty', '91.80', 'year-basis', 'ACT/365'],
    [
      'a penalty for interest',
      '2024-02-29 27100',
      '26100.00',
      'penalty-terms',
      'overdue principal',
    ],
    ['a Saturday maturity', '2024-03-11 11000', '9000.00', 'moved-maturity', 'are charged'],
    // Half has had 10,500.00, and earns 15.50
    ['a withdrawal', '2024-02-29 19500', '14500.00', 'prepayment-terms', 'not re-rated'],
    ['a withdrawal', '2024-02-10 0', '-10484.50', 'prepayment-terms', 'not re-rated'],
    ['a withdrawal', '2024-02-10 5000', '-10484.50', 'prepayment-terms', 'full rate'],
    ['interest on the amount', '2024-02-29 19500', '14500.00', 'prepayment-terms', 'waits'],
  ])('with %s, %s against %s is %s', (name, bill, computed, type, words) => {
    const checks = check(CONTRACTS[name], bill);
    expect(checks).toMatchObject([
      { computed, cause: { type, description: expect.stringContaining(words) } },
    ]);
    expect(billChecksText(checks, 'en')).toContain(words);
    expect(billChecksText(checks, 'ru')).toContain('получается до копейки');
  });

  it('keeps every place of a multiplied rate', () => {
    // 10¹³ roubles × 29 / 366 × (0.3333 × 16.12345678901234 + 2)%, and the same over 365
    const huge = inputs(
      loan(floating({ multiplier: '0.3333' })),
      ['2024-01-10 drawdown 10000000000000'],
      ['2023-12-18 KEY_RATE 16.12345678901234', '2024-03-15 KEY_RATE 16'],
    );
    expect(check(huge, '2024-02-29 58587533228.92')).toMatchObject([
      { computed: '58427458001.52', cause: { type: 'year-basis' } },
    ]);
  });
});

describe('an annuity’s principal', () => {
  // The payment is 106,618.55, and the first interest 12,196.72.
  const series = { every: 'month', from: '2024-02-15' };
  const rate = [
    { from: '2024-01-15', rate: '12' },
    { from: '2024-02-16', rate: '15' },
  ];
  const annuity = inputs(
    loan({
      start: '2024-01-15',
      maturity: '2025-01-15',
      repayments: { ...series, annuity: true },
      interest: { schedule: series, rate: { type: 'fixed', rate } },
    }),
    ['2024-01-15 drawdown 1200000'],
  );

  it('differs because its interest does', () => {
    expect(check(annuity, '2024-02-15 94388.41 principal')[0]).toMatchObject({
      computed: '94421.83',
      cause: { type: 'annuity', description: expect.stringMatching(/12230.14 .*ACT\/365/) },
    });
    const [interest, principal] = check(
      annuity,
      '2024-02-15 12345.67',
      '2024-02-15 94272.88 principal',
    );
    expect([interest.cause, principal.cause?.type]).toEqual([undefined, 'annuity']);
    expect(check(annuity, '2024-02-15 94272.88 principal')[0].cause).toBeUndefined();
  });

  it('differs because the payment was not worked out again', () => {
    // Less 13,140.07, which is 29 days at 15% on 1,105,578.17
    const [{ cause }] = check(annuity, '2024-03-15 93478.48 principal');
    expect(cause?.description).toContain('stays 106618.55');
  });
});

describe('an accrual', () => {
  it.each([
    ['a withdrawal', '2024-02-20 10000'],
    ['interest on the amount', '2024-02-20 10000'],
    ['interest on the amount', '2024-02-05 5000'],
    ['capitalised', '2024-02-10 10057.38'],
  ])('with %s is %s since the last bill', (name, row) => {
    expect(check(CONTRACTS[name], row)).toMatchObject([
      { matches: true, accrual: { span: 'since-last-bill' } },
    ]);
  });

  it('of a month is what the ledger earns in it', () => {
    const emptied = [DEPOSIT, { prepayment: { withInterest: 'on-amount' } }].map((terms) =>
      given(terms, '2024-02-10 prepayment 3660000'),
    );
    for (const own of [...Object.values(CONTRACTS), ...emptied]) {
      const history = replayOn(own, '2024-04-30');
      for (let end = parseDay('2024-01-31'); end <= history.asOf; end = endOfMonth(end + 1)) {
        expect(amountOf(accruedOver(history, 'interest', 'month', end))).toBe(
          accruedOn(history, 'interest', end) -
            accruedOn(history, 'interest', startOfMonth(end) - 1),
        );
      }
    }
  });
});

describe('two causes', () => {
  const million = inputs(loan(), ['2024-01-10 drawdown 1000000']);
  const large = (terms: Terms) => inputs(loan(terms), ['2024-01-10 drawdown 25000000'], FIXINGS);
  const respread = large({ ...floating({}), ...amended({ interest: { rate: { spread: '3' } } }) });
  const subsidised = large({
    ...floating({ multiplier: '0.3' }),
    ...amended({ interest: { rate: { spread: '3' } } }),
  });

  it.each([
    // 100,000 × 30 / 365
    [million, '8219.18', 'day-more year-basis'],
    // 30 × 273.22
    [million, '8196.60', 'day-more daily-rounding'],
    // 250,000 × (11 × 18.5 + 18 × 22.5) / 366
    [respread, '415642.08', 'amendment margin'],
    // 250,000 × (11 × 18 + 18 × 22) / 365, and over 366
    [respread, '406849.32', 'amendment year-basis'],
    [subsidised, '405737.70', 'amendment multiplier'],
  ])('are named together, case %#', (own, billed, types) => {
    const checks = check(own, `2024-02-29 ${billed}`);
    expect(checks[0].causes?.map(({ type }) => type).join(' ')).toBe(types);
    expect(checks[0].cause).toBeUndefined();
    expect(billCheckSchema.array().parse(checks)).toEqual(checks);
    expect(billChecksText(checks, 'en')).toMatch(/differs: \S+ \+ .*but two do/s);
    expect(billChecksText(checks, 'ru')).toContain('объясняется двумя');
  });

  it('are not named where one will do, a kopeck off, or for a bill too small to tell', () => {
    const small = inputs(loan(), ['2024-01-10 drawdown 1000']);
    const checks = [
      ...check(million, '2024-02-29 7945.21'),
      ...check(million, '2024-02-29 8219.19'),
      ...check(small, '2024-02-29 8.22'),
    ];
    expect(checks.map(({ causes }) => causes)).toEqual([undefined, undefined, undefined]);
  });

  it('are seldom named for an amount that is wrong at random', () => {
    expect(trial('within 5%', 150).pairs).toBeLessThanOrEqual(1);
  });
});
