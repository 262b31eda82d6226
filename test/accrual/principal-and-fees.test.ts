import { describe, expect, it } from 'vitest';
import { summarise } from '../../shared/accrual/summary.js';
import { duesOf, inputs, loan, replayOn, type Terms } from '../support/contracts.js';
import { interest } from './expected.js';

function lived(terms: Terms, events: string[]) {
  return replayOn(inputs(loan(terms), events), '2024-12-31');
}

describe('instalments', () => {
  const repayments = [
    { quarter: '2024-Q1', amount: '300' },
    { date: '2024-04-28', amount: '300' },
    { date: '2024-06-03', amount: '300' },
  ];
  const principalDues = (...events: string[]) =>
    duesOf(lived({ repayments }, ['2024-01-10 drawdown 1000', ...events]), 'principal');

  it('fall on business days, with the rest at maturity', () => {
    expect(principalDues()).toEqual([
      ['2024-03-29', '300.00'],
      ['2024-05-02', '300.00'],
      ['2024-06-03', '300.00'],
      ['2024-07-10', '100.00'],
    ]);
  });

  it('are reduced nearest first by a prepayment', () => {
    expect(principalDues('2024-02-01 prepayment 450')).toEqual([
      ['2024-02-01', '450.00'],
      ['2024-05-02', '150.00'],
      ['2024-06-03', '300.00'],
      ['2024-07-10', '100.00'],
    ]);
  });

  it('are reduced last first by a sweep', () => {
    expect(principalDues('2024-02-01 sweep 450')).toEqual([
      ['2024-02-01', '450.00'],
      ['2024-03-29', '300.00'],
      ['2024-05-02', '250.00'],
    ]);
  });

  it.each([
    ['2024-01-30', ['2024-01-30', '2024-02-29', '2024-03-30']],
    ['2024-01-31', ['2024-01-31', '2024-02-29', '2024-03-31']],
  ])('in equal shares from %s do not drift after February', (from, dates) => {
    const terms = {
      calendar: 'EVERY-DAY',
      maturity: '2024-04-15',
      repayments: { every: 'month', from },
    };
    expect(duesOf(lived(terms, ['2024-01-10 drawdown 1000.02']), 'principal')).toEqual([
      ...dates.map((date) => [date, '250.01']),
      ['2024-04-15', '249.99'],
    ]);
  });
});

describe('a prepayment', () => {
  const fees = [
    { fromDay: 10, percent: '1' },
    { fromDay: 20, percent: '0.5' },
  ];

  it("bears the fee of its day's step, and a sweep bears none", () => {
    const history = lived({ prepayment: { fees } }, [
      '2024-01-10 drawdown 10000',
      ...['19', '20', '29', '30'].map((day) => `2024-01-${day} prepayment 1000`),
      '2024-01-31 sweep 1000',
    ]);
    expect(duesOf(history, 'prepayment-fee')).toEqual([
      ['2024-01-20', '10.00'],
      ['2024-01-29', '10.00'],
      ['2024-01-30', '5.00'],
    ]);
  });

  it('leaves its interest to the schedule, unless the terms bring it forward', () => {
    const events = ['2024-01-10 drawdown 1000000', '2024-01-22 prepayment 400000'];
    const firstBills = (withInterest: boolean) =>
      duesOf(lived({ prepayment: { withInterest } }, events), 'interest');
    expect(firstBills(false)[0]).toEqual([
      '2024-01-31',
      interest(['1000000', '10', 12, 366], ['600000', '10', 9, 366]),
    ]);
    expect(firstBills(true).slice(0, 2)).toEqual([
      ['2024-01-22', interest(['1000000', '10', 12, 366])],
      ['2024-01-31', interest(['600000', '10', 9, 366])],
    ]);
  });
});

describe('the commitment fee', () => {
  const events = ['2024-01-15 drawdown 1000000', '2024-01-25 prepayment 400000'];
  const billed = (revolving: boolean, due: string) => {
    const limit = { amount: '1000000', revolving, availableUntil: '2024-02-10' };
    return duesOf(
      lived({ limit, fees: { commitment: { rate: '1', due } } }, events),
      'commitment-fee',
    );
  };

  it('counts the first day and the drawdown day, and waits for the end of availability', () => {
    expect(billed(false, 'availability-end')).toEqual([
      ['2024-02-12', interest(['1000000', '1', 6, 366])],
    ]);
  });

  it('runs again on what a revolver repays, and may be billed with interest', () => {
    expect(billed(true, 'with-interest')).toEqual([
      ['2024-01-31', interest(['1000000', '1', 6, 366], ['400000', '1', 6, 366])],
      ['2024-02-29', interest(['400000', '1', 10, 366])],
    ]);
  });
});

describe('the arrangement fee', () => {
  const dueOn = (terms: Terms, withinBusinessDays: number, ...events: string[]) => {
    const fees = { arrangement: { amount: '500', withinBusinessDays } };
    return duesOf(lived({ fees, ...terms }, events), 'arrangement-fee')[0]?.[0];
  };

  it('falls due some business days after signing, or on an earlier first drawdown', () => {
    expect(dueOn({ signed: '2023-12-28' }, 5)).toBe('2024-01-12');
    expect(dueOn({ signed: '2023-12-28' }, 5, '2024-01-10 drawdown 1')).toBe('2024-01-10');
  });

  it('never moves back to before the signing', () => {
    expect(dueOn({ signed: '2024-01-06', dayOff: 'preceding' }, 0)).toBe('2024-01-06');
  });
});

describe('tranches with their own terms', () => {
  const terms = {
    limit: { amount: '2000000', revolving: true },
    prepayment: { fees: [{ fromDay: 1, percent: '2' }] },
    interest: { rate: { type: 'per-tranche', index: 'KEY_RATE', maxFixed: '15' } },
  };
  const events = [
    '2024-01-10 drawdown 1000000 tranche=A rate=12 maturity=2024-01-20',
    '2024-01-11 drawdown 1000000 tranche=B spread=1 fee=0.5',
    '2024-01-15 rate-change tranche=A rate=18',
    '2024-01-22 drawdown 1000000 tranche=C rate=14',
    '2024-01-25 prepayment 1200000',
  ];
  const history = replayOn(inputs(loan(terms), events, ['2024-01-01 KEY_RATE 16']), '2024-01-31');
  const byTranche = (kind: string) =>
    summarise(history)
      .dues.filter((due) => due.kind === kind)
      .map(({ date, tranche, amount }) => [date, tranche, amount]);

  it('roll over at the limit, and a rate change may pass the maximum', () => {
    expect(history.breaches).toEqual([]);
    expect(byTranche('principal')[0]).toEqual(['2024-01-22', 'A', '1000000.00']);
  });

  it("have a bill each, on the contract's schedule", () => {
    expect(byTranche('interest')).toEqual([
      ['2024-01-31', 'A', interest(['1000000', '12', 4, 366], ['1000000', '18', 8, 366])],
      ['2024-01-31', 'B', interest(['1000000', '17', 14, 366])],
      ['2024-01-31', 'C', interest(['1000000', '14', 3, 366], ['800000', '14', 6, 366])],
    ]);
  });

  it("bear their own prepayment fee, or else the contract's", () => {
    expect(byTranche('prepayment-fee')).toEqual([
      ['2024-01-25', 'B', '5000.00'],
      ['2024-01-25', 'C', '4000.00'],
    ]);
  });

  it('drawn on one day are oldest in the order of their names', () => {
    const sameDay = ['10', '9'].map((name) => `2024-01-10 drawdown 100 tranche=${name} rate=10`);
    const { dues } = replayOn(
      inputs(loan(terms), [...sameDay, '2024-01-11 sweep 100']),
      '2024-01-11',
    );
    expect(dues).toMatchObject([{ kind: 'principal', tranche: '9' }]);
  });
});

it('a yearly prepayment fee counts a maturity on the last day of February as interest does', () => {
  const terms = {
    maturity: '2024-02-29',
    interest: { dayCount: '30E/360-ISDA' },
    prepayment: { fees: [{ fromDay: 0, percentPerYear: '1' }] },
  };
  const history = lived(terms, ['2024-01-10 drawdown 36000', '2024-02-19 prepayment 36000']);
  // 1 a day for 10 days, and not for 11.
  expect(duesOf(history, 'prepayment-fee')).toEqual([['2024-02-19', '10.00']]);
});

it('pro rata leaves nothing of an instalment that is already prepaid', () => {
  const terms = {
    repayments: ['02-01', '03-01', '04-01'].map((day) => ({ date: `2024-${day}`, amount: '100' })),
    prepayment: { applyTo: 'pro-rata', freeWithinDays: 60 },
  };
  // 200 is free, and pays two instalments. The other 100 leaves two thirds of the remaining 300.
  const history = lived(terms, ['2024-01-10 drawdown 500', '2024-01-15 prepayment 300']);
  expect(duesOf(history, 'principal')).toEqual([
    ['2024-01-15', '300.00'],
    ['2024-04-01', '66.67'],
    ['2024-07-10', '133.33'],
  ]);
});
