import * as z from 'zod';
import type { Day } from '../basics/day.js';
import { rateText } from '../basics/json-fields.js';
import { formatRate } from '../basics/rate.js';
import type { Market } from '../market/market.js';
import { costCeilingOn, quotedRateOn } from './board.js';
import type { Company } from './company.js';
import type { Deal } from './deal.js';
import { Fraction } from './fraction.js';

const DAYS_IN_YEAR = 365n;

/** Each in percent a year. */
export const dealCostSchema = z.object({
  /** A floating rate is taken at the last fixing by the signing date. */
  rate: rateText,
  yearlyFees: rateText,
  /** Spread evenly over the term. */
  upfrontFees: rateText,
  allIn: rateText,
  /** Null when none is in force on the signing date. */
  ceiling: rateText.nullable(),
  ceilingDecision: z.string().nullable(),
  withinCeiling: z.boolean().nullable(),
});
export type DealCost = z.output<typeof dealCostSchema>;

export function dealStart(deal: Deal): Day {
  return deal.start ?? deal.signing;
}

function costParts(deal: Deal, market: Market): Record<'rate' | 'yearly' | 'upfront', Fraction> {
  const termDays = BigInt(deal.maturity - dealStart(deal));
  return {
    rate: Fraction.ofRate(quotedRateOn(deal.rate ?? 0n, market, deal.signing)),
    yearly: Fraction.ofRate(deal.fees?.percentPerYear ?? 0n),
    upfront: new Fraction((deal.fees?.upfront ?? 0n) * 100n * DAYS_IN_YEAR, deal.amount * termDays),
  };
}

/** In percent a year. */
export function allInCost(deal: Deal, market: Market): Fraction {
  const { rate, yearly, upfront } = costParts(deal, market);
  return rate.plus(yearly).plus(upfront);
}

export function dealCost(deal: Deal, company: Company, market: Market): DealCost {
  const { rate, yearly, upfront } = costParts(deal, market);
  const allIn = allInCost(deal, market);
  const decided = costCeilingOn(company, deal.signing);
  const ceiling = decided && quotedRateOn(decided.rate, market, deal.signing);
  return {
    rate: rate.asNumber(),
    yearlyFees: yearly.asNumber(),
    upfrontFees: upfront.asNumber(),
    allIn: allIn.asNumber(),
    ceiling: ceiling === undefined ? null : formatRate(ceiling),
    ceilingDecision: decided?.decision ?? null,
    withinCeiling: ceiling === undefined ? null : !allIn.exceeds(Fraction.ofRate(ceiling)),
  };
}
