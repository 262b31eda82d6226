import { expect, it } from 'vitest';
import { summarise } from '../../shared/accrual/summary.js';
import { duesOf, inputs, loan, replayOn } from '../support/contracts.js';

/** At 10% it earns 1,000.00 a day: 21,000.00 in January. */
const DRAWN = '2024-01-10 drawdown 3660000';

it('pays the last interest of a capitalising loan that is repaid in full', () => {
  const contract = loan({ interest: { capitalise: 'yes' } });
  const history = replayOn(
    inputs(contract, [DRAWN, '2024-02-01 prepayment 3681000']),
    '2024-07-10',
  );
  expect(duesOf(history, 'interest')).toEqual([['2024-02-29', '1005.74']]);
  expect(duesOf(history, 'principal')).toEqual([['2024-02-01', '3681000.00']]);
});

it('gives a withdrawn deposit the low rate on what was placed, and none on its cancelled interest', () => {
  const contract = loan({ interest: { capitalise: 'yes' }, prepayment: { rerateAt: '4' } });
  const history = replayOn(
    inputs(contract, [DRAWN, '2024-02-09 prepayment 3681000']),
    '2024-07-10',
  );
  // Thirty days at 400.
  expect(summarise(history).earned.interest).toBe('12000.00');
  expect(duesOf(history, 'interest')).toEqual([['2024-02-09', '-9000.00']]);
});

it('keeps to the pay day when interest at maturity is billed early', () => {
  const contract = loan({ interest: { schedule: { every: 'maturity', pay: { afterDays: 5 } } } });
  const history = replayOn(
    inputs(contract, [DRAWN, '2024-02-09 prepayment 3660000']),
    '2024-07-10',
  );
  expect(duesOf(history, 'interest')).toEqual([['2024-02-14', '30000.00']]);
});
