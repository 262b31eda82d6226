import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ACCRUAL_KINDS } from '../../shared/accrual/history.js';
import { earnedOn, outstandingOn } from '../../shared/accrual/position.js';
import { summarise } from '../../shared/accrual/summary.js';
import { parseDay } from '../../shared/basics/day.js';
import { CONTRACT_SORTS } from '../contracts/generated/terms.js';
import { replayOn } from '../support/contracts.js';
import { generatedCase, inputsOf, seeded } from '../support/generated-contracts.js';
import { addedByDateAndKind, calculateNaively } from './naive/calculate.js';
import { addDays } from './naive/dates.js';

describe('replay equals a naive day-by-day calculation', () => {
  it.each([
    ...CONTRACT_SORTS.map((sort) => [sort, [sort], 'all'] as const),
    ['basic', CONTRACT_SORTS, 'basic'] as const,
  ])('for %s contracts', async (_, sorts, range) => {
    const daysEarly = fc.oneof(fc.constant(0), fc.nat(120));
    const property = fc.property(generatedCase(sorts, range), daysEarly, (plain, early) => {
      const asOf = addDays(plain.lastDay, -early);
      const naive = calculateNaively(plain, asOf);
      const history = replayOn(inputsOf(plain), asOf);
      const { principal, earned, dues, credit, accruedPerBond } = summarise(history);

      expect(history.breaches).toEqual([]);
      expect({ principal, earned, dues: addedByDateAndKind(dues), credit, accruedPerBond }).toEqual(
        naive.closing,
      );
      const days = naive.days.map(({ date }) => ({
        date,
        principal: outstandingOn(history, 'principal', parseDay(date)),
        ...Object.fromEntries(
          ACCRUAL_KINDS.map((kind) => [kind, earnedOn(history, kind, parseDay(date))]),
        ),
      }));
      expect(days).toEqual(naive.days);
    });
    await fc.assert(property, seeded(process.env.KOPECK_LONG_TESTS === '1' ? 40 : 20));
  });
});
