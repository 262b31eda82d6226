import { describe, expect, it } from 'vitest';
import { ACCRUAL_KINDS } from '../../shared/accrual/history.js';
import { accruedOn } from '../../shared/accrual/position.js';
import { endOfMonth, startOfMonth } from '../../shared/basics/day.js';
import { accruedOver } from '../../shared/reconciliation/bills/accruals.js';
import { billCheckSchema } from '../../shared/reconciliation/bills/check-bills.js';
import { amountOf } from '../../shared/reconciliation/bills/pairing.js';
import { billChecksText } from '../../shared/reports/check/text.js';
import { bond, inputs, loan, replayOn } from '../support/contracts.js';
import { inputsOf, sampleBook } from '../support/generated-contracts.js';
import { IS_LONG } from '../support/test-book.js';
import { check, checkBills } from './checked-bills.js';

// A day at 1% is 100.00. February has 11 days at the floor, 17% + 2%, and 18 days at 20% + 2%.
const rate = { type: 'floating', index: 'KEY_RATE', spread: '2', indexFloor: '17' };
const fixings = ['2023-12-18 KEY_RATE 16', '2024-02-12 KEY_RATE 20', '2024-03-15 KEY_RATE 20'];
const floating = inputs(loan({ interest: { rate } }), ['2024-01-10 drawdown 3660000'], fixings);
const fixed = inputs(loan(), ['2024-01-10 drawdown 1000000']);

describe('a cause', () => {
  it.each([
    ['60665.75', 'year-basis', 'ACT/365'],
    ['61508.33', 'year-basis', 'ACT/360'],
    ['59400.00', 'missed-floor', 'floor'],
    ['62700.00', 'day-more', '2024-03-01'],
    ['62400.00', 'day-more', '2024-01-31'],
    ['58300.00', 'day-less', '2024-02-29'],
    ['58600.00', 'day-less', '2024-02-01'],
    ['60200.00', 'rate-change-day', '2024-02-12 is applied a day late'],
    ['60800.00', 'rate-change-day', '2024-02-12 is applied a day early'],
  ])('of %s is %s', (billed, type, words) => {
    expect(check(floating, `2024-02-29 ${billed}`)).toMatchObject([
      {
        matches: false,
        computed: '60500.00',
        cause: { type, description: expect.stringContaining(words) },
      },
    ]);
  });

  it('is not named where none gives the bill to the kopeck', () => {
    const checks = check(floating, '2024-02-29 60200.01');
    expect(checks[0]).toMatchObject({ difference: '-299.99' });
    expect(checks[0].cause).toBeUndefined();
    expect(billChecksText(checks, 'en')).toContain('None of the usual causes');
  });

  it('can be daily rounding', () => {
    // 29 × 273.22
    expect(check(fixed, '2024-02-29 7923.38')).toMatchObject([
      { computed: '7923.50', cause: { type: 'daily-rounding' } },
    ]);
  });

  it('can be a repayment counted a day early', () => {
    const given = inputs(loan(), ['2024-01-10 drawdown 3660000', '2024-02-09 prepayment 366000']);
    expect(check(given, '2024-02-29 26900.00')).toMatchObject([
      { computed: '27000.00', cause: { type: 'day-less' } },
    ]);
  });

  it('can be a coupon rounded for the whole holding', () => {
    expect(check(inputs(bond()), '2024-02-09 821.92')[0].cause?.description).toContain(
      'whole holding',
    );
  });

  it('is found through a re-rating', () => {
    const byTenor = { type: 'by-tenor', index: 'OWN', spread: '0', tenors: [{ tenor: '1M' }] };
    const events = ['2024-01-10 drawdown 3600000', '2024-01-20 prepayment 3600000'];
    const given = inputs(loan({ interest: { rate: byTenor } }), events, [
      '2024-01-10 OWN ON 10',
      '2024-01-10 OWN 1M 12',
    ]);
    expect(check(given, '2024-01-31 12000.00')[0].cause?.description).toContain('ACT/360');
  });
});

describe('tranches that are added up first', () => {
  // 29 days give 7,923.497… and 10,300.546…
  const given = inputs(loan({ interest: { rate: { type: 'per-tranche' } } }), [
    '2024-01-10 drawdown 1000000 tranche=A rate=10',
    '2024-01-10 drawdown 1000000 tranche=B rate=13',
  ]);

  it('are a cause of a kopeck, alone or beside another slip', () => {
    expect(check(given, '2024-02-29 18224.04')).toMatchObject([
      {
        computed: '18224.05',
        cause: { descriptionDetails: { code: 'bill.tranches-rounded-once' } },
      },
    ]);
    expect(check(given, '2024-02-29 18527.78')[0].cause?.description).toContain('ACT/360');
  });
});

describe('an implied rate', () => {
  it.each([
    ['61950.00', '21.3621', '0.50', true],
    ['60137.50', '20.7371', '-0.125', true],
    ['89500.00', '30.8621', '10.00', false],
    ['61000.00', '21.0345', '0.1724', false],
  ])('of %s is %s', (billed, rate, difference, round) => {
    const [{ impliedRate, cause }] = check(floating, `2024-02-29 ${billed}`);
    expect(impliedRate).toEqual({ rate, agreed: '20.8621', difference, round });
    expect(cause?.type).toBe(round ? 'margin' : undefined);
  });

  it("is left out where it is the contract's own to four places", () => {
    const [own] = check(floating, '2024-02-29 60500.07');
    expect([own.matches, own.impliedRate]).toEqual([false, undefined]);
  });

  it('is given for a coupon, and not where a usual mistake gives the bill', () => {
    expect(check(inputs(bond()), '2024-02-09 904')[0].impliedRate).toMatchObject({ rate: '11.00' });
    expect(check(floating, '2024-02-29 59400')[0].impliedRate).toBeUndefined();
  });
});

describe('an accrual', () => {
  // A day is 1,000.00, and each period ends on the 20th.
  const schedule = { every: 'month', due: { day: 20 } };
  const given = inputs(loan({ interest: { schedule } }), ['2024-01-10 drawdown 3660000']);

  it.each([
    ['2024-02-29 9000', 'since-last-bill', '2024-02-21'],
    ['2024-02-29 29000', 'month', '2024-02-01'],
    ['2024-02-29 50000', 'quarter', '2024-01-11'],
    ['2024-02-07 18000', 'since-last-bill', '2024-01-21'],
  ])('of %s matches the span %s', (line, span, from) => {
    expect(check(given, line)).toMatchObject([
      { matches: true, estimated: false, accrual: { span, from, to: line.slice(0, 10) } },
    ]);
  });

  it('that differs is given its span and its cause', () => {
    const checks = check(given, '2024-02-29 29079.45', '2024-02-29 9450', '2024-02-29 28123');
    expect(checks).toMatchObject([
      { computed: '29000.00', accrual: { span: 'month' }, cause: { type: 'year-basis' } },
      { computed: '9000.00', cause: { type: 'margin' }, impliedRate: { rate: '10.50' } },
      { computed: '29000.00', impliedRate: { round: false } },
    ]);
    expect(billChecksText(checks, 'ru').replace(/loan|RUB|ACT/g, '')).not.toMatch(/[a-z]/i);
  });

  it('may be given for two spans, but not twice for one', () => {
    expect(check(given, '2024-02-29 9000', '2024-02-29 29000', '2024-02-29 9000')).toMatchObject([
      { matches: true },
      { matches: true },
      { matches: false, surplus: true },
    ]);
  });

  it('of a month is what the ledger earns in it, for any contract', async () => {
    for (const generated of await sampleBook(IS_LONG ? 150 : 8)) {
      const history = replayOn(inputsOf(generated), generated.lastDay);
      for (
        let end = endOfMonth(history.contract.start);
        end < history.asOf;
        end = endOfMonth(end + 1)
      ) {
        for (const kind of ACCRUAL_KINDS) {
          expect(amountOf(accruedOver(history, kind, 'month', end))).toBe(
            accruedOn(history, kind, end) - accruedOn(history, kind, startOfMonth(end) - 1),
          );
        }
      }
    }
  });
});

describe('a bill', () => {
  const perTranche = inputs(loan({ interest: { rate: { type: 'per-tranche' } } }), [
    '2024-01-10 drawdown 3660000 tranche=A rate=10 maturity=2024-07-10',
    '2024-01-10 drawdown 3660000 tranche=B rate=20 maturity=2024-07-10',
  ]);

  it('may cover all tranches, one of them, or a part', () => {
    const matches = (...amounts: string[]) =>
      check(perTranche, ...amounts.map((amount) => `2024-02-29 ${amount}`)).map(
        (own) => own.matches,
      );
    expect(matches('87000')).toEqual([true]);
    expect(matches('58000', '29000')).toEqual([true, true]);
    expect(matches('80000', '7000')).toEqual([true, true]);
    expect(matches('60000', '29000')).toEqual([false, true]);
  });

  it('is measured against its own tranche', () => {
    expect(check(perTranche, '2024-02-29 60000', '2024-02-29 28000')).toMatchObject([
      { difference: '2000.00', lines: [{ tranche: 'B' }], cause: { type: 'day-more' } },
      { difference: '-1000.00', lines: [{ tranche: 'A' }], cause: { type: 'day-less' } },
    ]);
  });

  it('does not match twice', () => {
    expect(check(fixed, '2024-02-29 7923.50', '2024-02-29 7923.50')).toMatchObject([
      { matches: true },
      { matches: false, surplus: true, difference: '7923.50' },
    ]);
  });

  it('on a day with no due points to the nearest', () => {
    const checks = check(floating, '2024-03-01 62700', '2024-03-01 5 fine');
    expect(checks[0]).toMatchObject({
      matches: false,
      computed: '0.00',
      nearest: { date: '2024-02-29', amount: '60500.00' },
      cause: { type: 'day-more' },
    });
    expect(billChecksText(checks, 'en')).toContain('The contract has no fine due');
  });

  it('for days still to come is checked against an estimate', () => {
    expect(check(floating, '2024-03-29 63800')).toMatchObject([{ matches: true, estimated: true }]);
  });

  it('of Kopeck’s own matches, and a kopeck more does not, for any contract', async () => {
    for (const generated of await sampleBook(IS_LONG ? 150 : 8)) {
      const given = inputsOf(generated);
      const { dues, asOf } = replayOn(given, generated.lastDay);
      expect(checkBills(given, dues, asOf).filter((own) => !own.matches)).toEqual([]);
      const raised = dues.map((due) => ({ ...due, amount: due.amount + 1n }));
      expect(checkBills(given, raised, asOf).every((own) => own.matches)).toBe(dues.length === 0);
    }
  });
});

it('prints each difference beside its calculation', () => {
  expect(
    billChecksText(check(floating, '2024-01-31 39900', '2024-02-29 59400'), 'en'),
  ).toMatchInlineSnapshot(`
    "Contract  Date        Kind         Billed     Kopeck  Difference  Result
    --------  ----------  --------  ---------  ---------  ----------  ---------------------
    loan      2024-01-31  interest  39,900.00  39,900.00        0.00  matches
    loan      2024-02-29  interest  59,400.00  60,500.00   -1,100.00  differs: missed-floor

    loan, 2024-02-29, interest: billed 59,400.00 RUB
      The bill is reproduced exactly if the floor under the index was not applied.

      Interest for 2024-02-01 to 2024-02-29 = 60,500.00
      From        To          Days  Basis       Balance  Key rate, %  Fixed on    Floor, %  Spread, %  Rate, %     Amount
      ----------  ----------  ----  -----  ------------  -----------  ----------  --------  ---------  -------  ---------
      2024-02-01  2024-02-11    11    366  3,660,000.00        16.00  2023-12-18     17.00       2.00    19.00  20,900.00
      2024-02-12  2024-02-29    18    366  3,660,000.00        20.00  2024-02-12     17.00       2.00    22.00  39,600.00
      ----------  ----------  ----  -----  ------------  -----------  ----------  --------  ---------  -------  ---------
      Total                                                                                                     60,500.00

    Bills that match: 1 of 2."
  `);
});

it('gives a cause its code, and prints wholly in Russian', () => {
  const bills = ['2024-02-29 60200', '2024-03-01 62700', '2024-03-01 5 fine', '2024-03-29 1'];
  const checks = check(floating, '2024-01-31 39900', '2024-01-31 39900', ...bills);
  expect(billCheckSchema.array().parse(checks)).toEqual(checks);
  expect(checks[2].cause?.descriptionDetails).toMatchObject({
    code: 'bill.rate-change-shifted',
    values: { date: '2024-02-12', timing: 'late' },
  });
  const text = billChecksText(checks, 'ru');
  expect(text).toContain('если применить изменение ставки от 12.02.2024 на день позже.');
  expect(text.replace(/loan|RUB/g, '')).not.toMatch(/[a-z]/i);
});
