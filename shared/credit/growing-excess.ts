import * as z from 'zod';
import { moneyText, rateText } from '../basics/json-fields.js';
import { formatMoney } from '../basics/money.js';
import type { Company } from './company.js';
import { Fraction, ZERO } from './fraction.js';
import { boundOf, LIMIT_NAMES, type LimitName } from './limits.js';
import { policyGaps } from './policy-figures.js';
import { type PolicyInputs, standingOf, type YearStanding } from './year-standing.js';

/** Over the target. A maximum is a fixed multiple of it, so an excess over that grows with this one. */
export const growingExcessSchema = z.object({
  limit: z.enum(LIMIT_NAMES),
  /** `percent` is null where the target is not above zero. */
  years: z.array(z.object({ year: z.int(), excess: moneyText, percent: rateText.nullable() })),
});
export type GrowingExcess = z.output<typeof growingExcessSchema>;

interface Excess {
  readonly year: number;
  readonly amount: Fraction;
  readonly percent: Fraction | undefined;
}

function excessOf(company: Company, { year, figures }: YearStanding, name: LimitName): Excess {
  const target = boundOf(company, figures, name, 'target');
  const amount = new Fraction(figures[name]).minus(target);
  if (!amount.exceeds(0n)) {
    return { year, amount: ZERO, percent: ZERO };
  }
  return {
    year,
    amount,
    percent: target.exceeds(0n) ? amount.times(100n).over(target) : undefined,
  };
}

/** An excess over a target of zero has no percentage and outranks any that has. Two such compare by amount. */
function hasGrown(earlier: Excess, later: Excess): boolean {
  if (earlier.percent) {
    return later.percent?.exceeds(earlier.percent) ?? true;
  }
  return !later.percent && later.amount.exceeds(earlier.amount);
}

/** The limits whose excess grew in `year` and in the year before. Null without three years to compare. */
export function growingExcesses(inputs: PolicyInputs, year: number): GrowingExcess[] | null {
  const years = [year - 2, year - 1, year];
  if (years.some((own) => policyGaps(inputs.company, own).length > 0)) {
    return null;
  }
  const standings = years.map((own) => standingOf(inputs, own));
  return LIMIT_NAMES.flatMap((limit) => {
    const excesses = standings.map((standing) => excessOf(inputs.company, standing, limit));
    const grows = excesses.every((excess, at) => {
      const earlier = excesses[at - 1];
      return earlier === undefined || hasGrown(earlier, excess);
    });
    const shown = excesses.map((excess) => ({
      year: excess.year,
      excess: formatMoney(excess.amount.rounded()),
      percent: excess.percent?.asNumber(2) ?? null,
    }));
    return grows ? [{ limit, years: shown }] : [];
  });
}
