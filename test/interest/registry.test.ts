import { describe, expect, it } from 'vitest';
import { replay } from '../../shared/accrual/replay.js';
import { withoutFixings } from '../../shared/accrual/without-fixings.js';
import { parseDay } from '../../shared/basics/day.js';
import { MissingInputError } from '../../shared/basics/errors.js';
import { premiumCompany, rateRules } from '../../shared/interest/registry.js';
import { bond, inputs, loan } from '../support/contracts.js';

const fallback = { index: 'KEY_RATE' };
const FIXED = { type: 'fixed', rate: '10' };
const FLOATING = { type: 'floating', index: 'RUONIA', spread: '1', fallback };
const PER_TRANCHE = { type: 'per-tranche', index: 'RUONIA', tenor: '3M', maxSpread: '2' };
const BY_TENOR = { type: 'by-tenor', index: 'RUSFAR', spread: '1', tenors: [{ tenor: '1M' }] };

const termsOf = (rate: object) => loan({ interest: { rate } }).interest.rate;

describe('the registry', () => {
  it.each([
    [FIXED, 'fixed', 'one-rate', []],
    [FLOATING, 'floating', 'one-rate', ['RUONIA ON', 'KEY_RATE ']],
    [PER_TRANCHE, 'per-tranche', 'per-tranche', ['RUONIA 3M']],
    [{ type: 'per-tranche', fallback }, 'per-tranche', 'per-tranche', []],
    [BY_TENOR, 'floating', 'by-tenor', ['RUSFAR any']],
  ])('answers for %j', (rate, group, layout, series) => {
    const rules = rateRules(termsOf(rate));
    expect(rules).toMatchObject({ group, layout });
    expect(rules.seriesRead().map(({ index, tenor = 'any' }) => `${index} ${tenor}`)).toEqual(
      series,
    );
  });

  it('names the company whose premium is the spread', () => {
    expect(premiumCompany(termsOf({ ...BY_TENOR, spread: { premiumOf: 'plant' } }))).toBe('plant');
    expect(premiumCompany(termsOf(FLOATING))).toBeUndefined();
  });

  it('gives a bond only the types with one rate', () => {
    expect(() => bond({ interest: { rate: FLOATING } })).not.toThrow();
    expect(() => bond({ interest: { rate: BY_TENOR } })).toThrow();
  });
});

it.each([
  [FLOATING, '', ['drawdown.over-limit']],
  [BY_TENOR, '', ['drawdown.over-limit']],
  [PER_TRANCHE, 'spread=3', ['drawdown.above-maximum', 'drawdown.over-limit']],
])('finds the breaches of %j with no fixings', (rate, own, codes) => {
  const contract = loan({ limit: { amount: '50' }, interest: { rate } });
  const given = inputs(contract, [`2024-01-10 drawdown 100 ${own}`]);
  const options = { asOf: parseDay('2024-02-01') };
  expect(() => replay(given, options)).toThrow(MissingInputError);
  expect(replay(withoutFixings(given), options).breaches.map(({ code }) => code)).toEqual(codes);
});
