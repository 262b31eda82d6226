import { describe, expect, it } from 'vitest';
import { outstandingOn } from '../../shared/accrual/position.js';
import { summarise } from '../../shared/accrual/summary.js';
import { duesOf, inputs, loan, replayOn, type Terms } from '../support/contracts.js';
import { interest, less, refusals, sum } from './expected.js';

const RATE = {
  type: 'by-tenor',
  index: 'MOSPRIME',
  spread: '1',
  unpublishedTenor: 'interpolate',
  tenors: [
    { upToDays: 14, tenor: '2W' },
    { upToDays: 30, tenor: '1M' },
    { upToDays: 90, tenor: '3M' },
    { upToDays: 120, tenor: '4M' },
    { tenor: '6M' },
  ],
};

const FIXINGS = [
  ...['ON 7', '2W 7.5', '1M 5', '3M 8', '6M 9'].map((row) => `2021-01-11 MOSPRIME ${row}`),
  ...['ON 11', '2W 12', '1M 13', '3M 14', '6M 15'].map((row) => `2021-01-20 MOSPRIME ${row}`),
];

function groupLoan(events: string[], terms: Terms = {}) {
  const schedule = { every: 'month', due: 'period-end' };
  const contract = loan({
    start: '2021-01-11',
    maturity: '2021-12-30',
    ...terms,
    interest: { schedule, rate: RATE, ...terms.interest },
  });
  return inputs(contract, ['2021-01-11 drawdown 1000000 tranche=A', ...events], FIXINGS);
}

function earned(given: ReturnType<typeof inputs>, asOf: string) {
  return summarise(replayOn(given, asOf)).earned.interest;
}

describe('re-rating', () => {
  it("accrues at the drawdown date's overnight fixing until something is repaid", () => {
    expect(earned(groupLoan([]), '2021-01-25')).toBe(interest(['1000000', '8', 14, 365]));
  });

  it.each([
    ['2021-01-25', 14, '8.5'],
    ['2021-01-26', 15, '6'],
    ['2021-05-11', 120, '9.33'],
  ])('prices a part repaid on %s, after %i days, at %s%%', (date, days, percent) => {
    expect(earned(groupLoan([`${date} prepayment 300000`]), date)).toBe(
      sum(interest(['300000', percent, days, 365]), interest(['700000', '8', days, 365])),
    );
  });

  it('counts the drawdown day towards the tenor when that day is charged', () => {
    const given = groupLoan(['2021-01-25 prepayment 1000000'], {
      interest: { countDrawdownDay: true },
    });
    expect(earned(given, '2021-01-25')).toBe(interest(['1000000', '6', 15, 365]));
  });

  it('repays the oldest tranche first', () => {
    const given = groupLoan(['2021-01-20 drawdown 500000', '2021-01-22 prepayment 1100000']);
    expect(earned(given, '2021-01-22')).toBe(
      sum(
        interest(['1000000', '8.5', 11, 365]),
        interest(['100000', '13', 2, 365]),
        interest(['400000', '12', 2, 365]),
      ),
    );
  });

  it('turns a negative bill into credit', () => {
    const history = replayOn(groupLoan(['2021-02-02 prepayment 1000000']), '2021-03-01');
    const january = interest(['1000000', '8', 20, 365]);
    const wholeLife = interest(['1000000', '6', 22, 365]);
    expect(duesOf(history, 'interest')).toEqual([
      ['2021-02-01', january],
      ['2021-03-01', less(wholeLife, january)],
    ]);
    expect(summarise(history).credit).toBe(less(january, wholeLife));
  });

  it('fails by name on a tenor that was never fixed, unless the terms interpolate', () => {
    const rate = { ...RATE, unpublishedTenor: undefined };
    const given = groupLoan(['2021-05-11 prepayment 1'], { interest: { rate } });
    expect(() => replayOn(given, '2021-05-11')).toThrow('MOSPRIME was never fixed for 4M');
  });

  it('leaves no kopeck unbilled when a tranche is paid off in two parts at maturity', () => {
    const given = groupLoan(['2021-01-25 payment 2000000'], {
      settlement: 'recorded',
      maturity: '2021-01-25',
      limit: { amount: '1000000' },
      repayments: [{ date: '2021-01-25', amount: '300001' }],
    });
    const history = replayOn(given, '2021-02-01');
    const parts = sum(interest(['300001', '8.5', 14, 365]), interest(['699999', '8.5', 14, 365]));
    expect(parts).not.toBe(interest(['1000000', '8.5', 14, 365]));
    expect(sum(...duesOf(history, 'interest').map(([, amount = '']) => amount))).toBe(parts);
    expect(outstandingOn(history, 'interest', history.asOf)).toBe(0n);
    expect(history.finished).toBe(true);
  });
});

describe('yearly extension', () => {
  const terms = { maturity: '2021-01-31', extension: 'yearly' };
  const firstTerm = interest(['1000000', '6', 20, 365]);

  it("starts the remainder again the next day, with that day's fixing", () => {
    const history = replayOn(groupLoan([], terms), '2021-02-05');
    expect(summarise(history).earned.interest).toBe(
      sum(firstTerm, interest(['1000000', '12', 5, 365])),
    );
    expect(duesOf(history, 'principal')).toEqual([]);
  });

  it('ends on notice, and keeps the re-rated rate until the moved maturity', () => {
    const history = replayOn(groupLoan(['2021-01-18 no-extension'], terms), '2021-02-05');
    expect(duesOf(history, 'principal')).toEqual([['2021-02-01', '1000000.00']]);
    expect(duesOf(history, 'interest')).toEqual([
      ['2021-02-01', interest(['1000000', '6', 21, 365])],
    ]);
  });

  it('refuses a late notice, unless it is waived', () => {
    expect(refusals(replayOn(groupLoan(['2021-01-19 no-extension'], terms), '2021-02-05'))).toEqual(
      ['notice must come 10 business days before the term ends on 2021-01-31, so by 2021-01-18'],
    );
    const waived = replayOn(groupLoan(['2021-01-19 no-extension waived=yes'], terms), '2021-02-05');
    expect(waived).toMatchObject({ breaches: [], finished: true });
  });
});

it('a last bill that re-rating makes negative does not wait for the principal', () => {
  // 25 days at 6% are 4,109.59, and 21 days at 8% were billed: 4,602.74.
  const given = groupLoan(['2021-02-01 payment 4602.74', '2021-02-05 payment 999506.85'], {
    maturity: '2021-02-05',
    settlement: 'recorded',
    interest: { schedule: { ends: ['2021-02-01'] }, finalWaitsForPrincipal: true },
  });
  const history = replayOn(given, '2021-02-28');
  expect(duesOf(history, 'interest').at(-1)).toEqual(['2021-02-05', '-493.15']);
  expect(history.finished).toBe(true);
});
