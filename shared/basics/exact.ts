import type { Money } from './money.js';
import { HUNDRED_PERCENT } from './rate.js';
import type { InUnit } from './units.js';

/**
 * An unrounded amount, as a numerator over one fixed denominator. Every year basis divides that
 * denominator, so a day's interest is a whole number, sums are exact, and division comes last.
 * A day's interest is Money × Rate × the day's YEAR_PARTS: for 1,000.00 at 10% in a year of 365
 * days, 100,000 × 10¹⁵ × YEAR_PARTS / 365. Over EXACT_PER_KOPECK, that is 27.397… kopecks.
 */
export type Exact = InUnit<'exact'>;

/** A multiple of a rate has at most this many places, so that their product is exact. */
export const MULTIPLE_PLACES = 4;

/**
 * 1,603,080 is the least common multiple of 360, 365 and 366. The 13 and the 17 are for penalties
 * of 1/130 and 1/170 a day, and the tens for 1/300 and for a multiple's places.
 */
export const YEAR_PARTS = 1_603_080 * 13 * 17 * 10 ** MULTIPLE_PLACES;

export const EXACT_PER_KOPECK: Exact = HUNDRED_PERCENT * BigInt(YEAR_PARTS);
const HALF_KOPECK: Exact = EXACT_PER_KOPECK / 2n;

/** Half up, away from zero. */
export function roundExact(amount: Exact): Money {
  return (amount < 0n ? amount - HALF_KOPECK : amount + HALF_KOPECK) / EXACT_PER_KOPECK;
}
