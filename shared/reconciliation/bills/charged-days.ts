import type { Due, Pricing, Segment } from '../../accrual/history.js';
import type { Day } from '../../basics/day.js';
import { dayFraction } from '../../basics/day-count.js';
import { type Exact, roundExact } from '../../basics/exact.js';
import { sumOf } from '../../basics/fixed-point.js';
import { groupBy } from '../../basics/lists.js';
import type { Money } from '../../basics/money.js';
import type { Rate } from '../../basics/rate.js';

/** One charged day, in a form that is easy to get wrong on purpose. */
export interface Charge {
  readonly day: Day;
  readonly balance: Money;
  readonly rate: Rate;
  readonly pricing: Pricing;
  /** The day's share of a year, in YEAR_PARTS. */
  readonly parts: bigint;
  readonly basis: number;
}

/** The days of a due that are rounded together: all of them, or one tranche's. */
export interface Tally {
  readonly charges: readonly Charge[];
  readonly carry: Exact;
  readonly quantity: bigint;
}

function chargesOf({ from, to, balance, pricing, weight, basis }: Segment): Charge[] {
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

export function talliesOf(dues: readonly Due[]): Tally[] {
  return dues.flatMap(({ workings }) =>
    [...groupBy(workings?.segments ?? [], (segment) => segment.tranche).values()].map((own) => ({
      charges: own.flatMap(chargesOf),
      carry: own[0]?.carry ?? 0n,
      quantity: workings?.perBond?.quantity ?? 1n,
    })),
  );
}

export function exactOf({ balance, rate, parts }: Charge): Exact {
  return balance * rate * parts;
}

/** The days' sum, rounded once as part of a running total that stood at `carry`. */
export function roundedOnce(charges: readonly Charge[], carry: Exact): Money {
  return roundExact(carry + sumOf(charges, exactOf)) - roundExact(carry);
}
