import type { Due, Pricing, Segment } from '../../accrual/history.js';
import type { Day } from '../../basics/day.js';
import { dayFraction } from '../../basics/day-count.js';
import { type Exact, roundExact } from '../../basics/exact.js';
import { sumOf } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';
import type { Rate } from '../../basics/rate.js';
import { interestOn } from '../../interest/multiples.js';

/** One day of a bill. Its factors stand apart, so that a slip can change one of them. */
export interface ChargedDay {
  readonly day: Day;
  readonly balance: Money;
  /** With the fixing and the margins that made it. */
  readonly rate: Pricing;
  /** The day's share of a year, in YEAR_PARTS. */
  readonly parts: bigint;
  /** As Kopeck charged it. */
  readonly segment: Segment;
}

/** The days of a due that are rounded together: all of them, or one tranche's. */
export interface RoundingGroup {
  readonly due: Due;
  readonly tranche: string | undefined;
  readonly charges: readonly ChargedDay[];
  readonly carry: Exact;
  readonly quantity: bigint;
}

/** A group's days added up, so that a margin can be tried without going through them again. */
export interface GroupSum extends Pick<RoundingGroup, 'carry' | 'quantity'> {
  readonly exact: Exact;
  /** Its balances times their shares of a year. */
  readonly weight: bigint;
}

export function chargesOf(segment: Segment): ChargedDay[] {
  const { from, to, balance, pricing, weight, basis } = segment;
  const { parts } = dayFraction(weight, basis, to);
  return Array.from({ length: to - from + 1 }, (_, at) => ({
    day: from + at,
    balance,
    rate: pricing,
    parts,
    segment,
  }));
}

/** A penalty that has reached its cap has none, since its days no longer decide its amount. */
export function roundingGroupsOf(dues: readonly Due[]): RoundingGroup[] {
  return dues.flatMap((due) => {
    const { segments = [], perBond } = due.workings ?? {};
    const isCapped = segments.some(({ pricing }) => pricing.reachesCap);
    const byTranche = Map.groupBy(isCapped ? [] : segments, (segment) => segment.tranche);
    return Array.from(byTranche, ([tranche, own]) => ({
      due,
      tranche,
      charges: own.flatMap(chargesOf),
      carry: own[0]?.carry ?? 0n,
      quantity: perBond?.quantity ?? 1n,
    }));
  });
}

export function exactOf({ balance, rate, parts }: ChargedDay): Exact {
  return interestOn(balance, rate, parts);
}

/** False for a penalty of so much a day, or of a share such as 1/300. */
export function isYearly({ segment: { basis } }: ChargedDay): boolean {
  return basis >= 360 && basis <= 366;
}

/** Kopeck's own figure, whatever has been accepted in its place. */
export function ownAmountOf(dues: readonly Due[]): Money {
  return sumOf(dues, (due) => due.computed ?? due.amount);
}

export function sumsOf(groups: readonly RoundingGroup[]): GroupSum[] {
  return groups.map(({ charges, carry, quantity }) => ({
    exact: sumOf(charges, exactOf),
    weight: sumOf(charges, ({ balance, parts }) => balance * parts),
    carry,
    quantity,
  }));
}

export function sumsWithMargin(sums: readonly GroupSum[], margin: Rate): GroupSum[] {
  return sums.map((sum) => {
    const more: Exact = sum.weight * margin;
    return { ...sum, exact: sum.exact + more };
  });
}

/** Each group rounded as part of its running total, as the contract does. */
export function onRunningTotal(sums: readonly GroupSum[]): Money {
  return sumOf(
    sums,
    ({ exact, carry, quantity }) => (roundExact(carry + exact) - roundExact(carry)) * quantity,
  );
}

export function roundedApart(sums: readonly GroupSum[]): Money {
  return sumOf(sums, ({ exact, quantity }) => roundExact(exact) * quantity);
}

export function roundedTogether(sums: readonly GroupSum[]): Money {
  return roundExact(sumOf(sums, ({ exact, quantity }) => exact * quantity));
}

/** What changed days may come to, since whoever changes them may round in any usual way. */
export function totalsOf(sums: readonly GroupSum[]): Money[] {
  return [onRunningTotal(sums), roundedApart(sums), roundedTogether(sums)];
}

/** What of the dues is not for their days, such as re-ratings and amounts brought forward. No slip moves it. */
export function besideDays(dues: readonly Due[], sums: readonly GroupSum[]): Money {
  return ownAmountOf(dues) - onRunningTotal(sums);
}
