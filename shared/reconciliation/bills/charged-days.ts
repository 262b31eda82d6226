import type { Due, Pricing, Segment } from '../../accrual/history.js';
import type { Day } from '../../basics/day.js';
import { dayFraction } from '../../basics/day-count.js';
import { type Exact, roundExact } from '../../basics/exact.js';
import { sumOf } from '../../basics/fixed-point.js';
import { groupBy } from '../../basics/lists.js';
import type { Money } from '../../basics/money.js';
import type { Rate } from '../../basics/rate.js';

/** One day of a bill. Its factors stand apart, so that a slip can change one of them. */
export interface ChargedDay {
  readonly day: Day;
  readonly balance: Money;
  readonly rate: Rate;
  readonly pricing: Pricing;
  /** The day's share of a year, in YEAR_PARTS. */
  readonly parts: bigint;
  readonly basis: number;
}

/** The days of a due that are rounded together: all of them, or one tranche's. */
export interface RoundingGroup {
  readonly charges: readonly ChargedDay[];
  readonly carry: Exact;
  readonly quantity: bigint;
}

function chargesOf({ from, to, balance, pricing, weight, basis }: Segment): ChargedDay[] {
  const { parts } = dayFraction(weight, basis, to);
  return Array.from({ length: to - from + 1 }, (_, at) => ({
    day: from + at,
    balance,
    rate: pricing.rate,
    pricing,
    parts,
    basis,
  }));
}

export function roundingGroupsOf(dues: readonly Due[]): RoundingGroup[] {
  return dues.flatMap(({ workings }) =>
    [...groupBy(workings?.segments ?? [], (segment) => segment.tranche).values()].map((own) => ({
      charges: own.flatMap(chargesOf),
      carry: own[0]?.carry ?? 0n,
      quantity: workings?.perBond?.quantity ?? 1n,
    })),
  );
}

export function exactOf({ balance, rate, parts }: ChargedDay): Exact {
  return balance * rate * parts;
}

/** The days' sum, rounded once as part of a running total that stood at `carry`. */
export function roundedOnce(charges: readonly ChargedDay[], carry: Exact): Money {
  return roundExact(carry + sumOf(charges, exactOf)) - roundExact(carry);
}
