import { describe, expect, it } from 'vitest';
import { duesOf, inputs, loan, replayOn } from '../support/contracts.js';

/** Six payments of 6,000 with no interest, on the 10th from February to July. */
function prepaidOnInstalmentDay(prepayment: object) {
  const dates = { every: 'month', from: '2024-02-10' };
  const contract = loan({
    calendar: 'EVERY-DAY',
    interest: { dayCount: '30E/360', schedule: dates, rate: { type: 'fixed', rate: '0' } },
    repayments: { ...dates, annuity: true },
    prepayment,
  });
  const events = ['2024-01-10 drawdown 36000', '2024-03-10 prepayment 12000'];
  return replayOn(inputs(contract, events), '2024-07-10');
}

describe("a prepayment on the day of an annuity's instalment", () => {
  it('is not free for being near to that instalment', () => {
    const history = prepaidOnInstalmentDay({
      freeWithinDays: 5,
      fees: [{ fromDay: 0, percent: '1' }],
    });
    expect(duesOf(history, 'prepayment-fee')).toEqual([['2024-03-10', '120.00']]);
    expect(duesOf(history, 'principal').slice(3)).toEqual(
      ['04', '05', '06', '07'].map((month) => [`2024-${month}-10`, '3000.00']),
    );
  });

  it('bears a yearly fee on what it takes from the later ones', () => {
    // 3,000 less is due in each of 1, 2, 3 and 4 months: 3,000 × 1% × 10.
    const history = prepaidOnInstalmentDay({ fees: [{ fromDay: 0, percentPerYear: '12' }] });
    expect(duesOf(history, 'prepayment-fee')).toEqual([['2024-03-10', '300.00']]);
  });
});

it("a yearly fee on an annuity's prepayment is the same on its day as on any later one", () => {
  const dates = { every: 'month', from: '2024-02-10' };
  const contract = loan({
    calendar: 'EVERY-DAY',
    interest: { dayCount: '30E/360', schedule: dates, rate: { type: 'fixed', rate: '0' } },
    repayments: { ...dates, annuity: true },
    prepayment: { fees: [{ fromDay: 0, percentPerYear: '12' }] },
  });
  const given = inputs(contract, ['2024-01-10 drawdown 36000', '2024-01-10 prepayment 6000']);
  // 1,000 less is due in each of 1 to 6 months: 1,000 × 1% × 21.
  for (const day of ['2024-01-10', '2024-07-10']) {
    expect(duesOf(replayOn(given, day), 'prepayment-fee')).toEqual([['2024-01-10', '210.00']]);
  }
});
