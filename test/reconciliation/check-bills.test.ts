import { describe, expect, it } from 'vitest';
import type { ReplayInputs } from '../../shared/accrual/history.js';
import { parseDay } from '../../shared/basics/day.js';
import { parseMoney } from '../../shared/basics/money.js';
import type { DueKind } from '../../shared/contracts/common-terms.js';
import { billCheckSchema, checkBills } from '../../shared/reconciliation/bills/check-bills.js';
import { billChecksText } from '../../shared/reports/check/text.js';
import { bond, inputs, loan, replayOn } from '../support/contracts.js';
import { inputsOf, sampleBook } from '../support/generated-contracts.js';

/** From `2024-02-29 100.00`, with a kind after it unless that is interest. */
function check(given: ReplayInputs, ...lines: string[]) {
  const bills = lines.map((line) => {
    const [date, amount, kind = 'interest'] = line.split(' ');
    return { date: parseDay(date), amount: parseMoney(amount), kind: kind as DueKind };
  });
  return checkBills(given, bills, parseDay('2024-03-15'));
}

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

  it('of Kopeck’s own matches, and a kopeck more does not, for any contract', () => {
    for (const generated of sampleBook(25)) {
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
