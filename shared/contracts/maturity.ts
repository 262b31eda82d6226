import { type Day, NEVER } from '../basics/day.js';
import type { Bond } from './bond.js';
import type { LoanTerms } from './loan.js';
import { resolveDay } from './schedule-terms.js';

/** A demand that names no date is to be met this long after it: Article 810 of the Civil Code. */
export const DEMAND_DAYS = 30;

/** As the terms state it: before any extension, and before it moves off a day off. NEVER if on demand. */
export function statedMaturity(contract: LoanTerms | Bond): Day {
  if (contract.kind === 'loan') {
    const { start, maturity } = contract;
    return maturity === 'on-demand' ? NEVER : resolveDay(start, maturity);
  }
  const { start, maturity, coupons } = contract;
  if (maturity !== undefined) {
    return resolveDay(start, maturity);
  }
  return 'ends' in coupons
    ? (coupons.ends.at(-1) ?? start)
    : start + coupons.count * coupons.everyDays;
}
