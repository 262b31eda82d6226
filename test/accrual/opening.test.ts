import { describe, expect, it } from 'vitest';
import { summarise } from '../../shared/accrual/summary.js';
import { duesOf, inputs, loan, replayOn } from '../support/contracts.js';
import { interest, less, refusals, sum } from './expected.js';

describe('a loan opened part-way', () => {
  const opening = { date: '2024-03-15', principal: '1000000', accruedInterest: '4098.36' };

  it('bills the interest brought forward with the first period, and earns only later days', () => {
    const history = replayOn(inputs(loan({ opening })), '2024-03-29');
    const since = interest(['1000000', '10', 14, 366]);
    expect(duesOf(history, 'interest')).toEqual([['2024-03-29', sum('4098.36', since)]]);
    expect(summarise(history).earned).toEqual({ interest: since });
  });

  it('is empty before its date', () => {
    const summary = summarise(replayOn(inputs(loan({ opening })), '2024-03-14'));
    expect(summary).toMatchObject({ principal: '0.00', dues: [] });
  });

  it('refuses an event that it already includes, even when waived', () => {
    const history = replayOn(
      inputs(loan({ opening }), ['2024-03-15 drawdown 5 waived=yes']),
      '2024-03-20',
    );
    expect(refusals(history)).toEqual([
      'the opening position of 2024-03-15 already includes that day',
    ]);
  });

  it('counts earlier drawdowns against a limit that does not revolve', () => {
    const terms = loan({ limit: { amount: '2000000' }, opening: { ...opening, drawn: '1900000' } });
    const history = replayOn(inputs(terms, ['2024-03-18 drawdown 200000']), '2024-03-18');
    expect(refusals(history)[0]).toContain('to 2100000.00, over the limit of 2000000.00');
  });

  it('charges a penalty on its arrears from the next day', () => {
    const terms = loan({
      settlement: 'recorded',
      penalties: { interestAndFees: { percentPerDay: '0.1' } },
      opening: { ...opening, arrears: [{ date: '2024-02-29', kind: 'interest', amount: '8000' }] },
    });
    const history = replayOn(inputs(terms, ['2024-03-20 payment 8000']), '2024-03-20');
    expect(duesOf(history, 'penalty')).toEqual([['2024-03-20', interest(['8000', '0.1', 5, 1])]]);
  });

  it('bills interest brought forward the next day, when the loan is already repaid and over', () => {
    const terms = loan({ opening: { ...opening, date: '2024-08-01', principal: '0' } });
    const history = replayOn(inputs(terms), '2024-08-05');
    expect(duesOf(history, 'interest')).toEqual([['2024-08-02', '4098.36']]);
    expect(history.finished).toBe(true);
  });
});

describe('a by-tenor loan opened part-way', () => {
  const fixings = ['2024-01-10 OWN ON 10', '2024-01-10 OWN 1M 12', '2024-02-01 OWN ON 15'];
  const rate = {
    type: 'by-tenor',
    index: 'OWN',
    spread: '0',
    tenors: [{ upToDays: 1, tenor: 'ON' }, { tenor: '1M' }],
  };
  const openedOn = (date: string, drawnOn: string, terms: object, more = {}) => {
    const tranches = [{ tranche: 'A', date: drawnOn, amount: '1000000' }];
    const opening = { date, principal: '1000000', tranches, ...more };
    return inputs(
      loan({ maturity: '2024-01-31', interest: { rate }, opening, ...terms }),
      [],
      fixings,
    );
  };

  it('re-rates a tranche for its whole life, the days before the opening included', () => {
    const history = replayOn(openedOn('2024-01-20', '2024-01-10', {}), '2024-01-31');
    expect(summarise(history).earned.interest).toBe(
      less(interest(['1000000', '12', 21, 366]), interest(['1000000', '10', 10, 366])),
    );
  });

  it('starts again a tranche that was drawn on the last day of an extended term', () => {
    const given = openedOn('2024-01-31', '2024-01-31', { extension: 'yearly' });
    expect(summarise(replayOn(given, '2024-02-10')).earned.interest).toBe(
      interest(['1000000', '15', 10, 366]),
    );
  });

  it('keeps the re-rated rate on principal that is overdue after the last term', () => {
    const arrears = [{ date: '2024-01-31', kind: 'principal', amount: '1000000' }];
    const given = openedOn('2024-02-05', '2024-01-10', { settlement: 'recorded' }, { arrears });
    expect(summarise(replayOn(given, '2024-02-15')).earned.interest).toBe(
      less(interest(['1000000', '12', 36, 366]), interest(['1000000', '12', 26, 366])),
    );
  });
});

it('an opening position with no principal leaves a fee that is billed at maturity until then', () => {
  const contract = loan({
    limit: { amount: '366000' },
    fees: { servicing: { rate: '1', on: 'limit' } },
    interest: { schedule: { every: 'maturity' } },
    opening: { date: '2024-01-20', principal: '0', accruedServicingFee: '100' },
  });
  // 10 a day for 182 days.
  expect(duesOf(replayOn(inputs(contract), '2024-07-10'), 'servicing-fee')).toEqual([
    ['2024-07-10', '1820.00'],
  ]);
});

it('a tranche that is brought forward keeps the term that it was drawn for', () => {
  const tranches = [{ tranche: 'A', date: '2024-01-10', amount: '1000' }];
  const contract = loan({
    limit: { amount: '1000', trancheDays: 90 },
    amendments: [{ from: '2024-02-01', limit: { trancheDays: 30 } }],
    opening: { date: '2024-02-05', principal: '1000', tranches },
  });
  expect(duesOf(replayOn(inputs(contract), '2024-07-10'), 'principal')).toEqual([
    ['2024-04-09', '1000.00'],
  ]);
});

it('a by-tenor tranche that is brought forward keeps the spread that it was priced on', () => {
  const rate = { type: 'by-tenor', index: 'OWN', spread: '2', tenors: [{ tenor: 'ON' }] };
  const tranches = [{ tranche: 'A', date: '2024-01-10', amount: '36600' }];
  const contract = loan({
    interest: { rate },
    amendments: [{ from: '2024-01-20', interest: { rate: { spread: '5' } } }],
    opening: { date: '2024-01-31', principal: '36600', tranches },
  });
  const history = replayOn(inputs(contract, [], ['2024-01-10 OWN ON 8']), '2024-02-29');
  // 10% is 10 a day.
  expect(duesOf(history, 'interest')).toEqual([['2024-02-29', '290.00']]);
});
