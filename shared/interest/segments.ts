import type { Day } from '../basics/day.js';
import type { CountedDays } from '../basics/day-count.js';
import type { Exact } from '../basics/exact.js';
import type { Money } from '../basics/money.js';
import type { Rate } from '../basics/rate.js';
import type { Fixing } from '../market/records.js';

export const ACCRUAL_KINDS = ['interest', 'commitment-fee', 'servicing-fee', 'penalty'] as const;
export type AccrualKind = (typeof ACCRUAL_KINDS)[number];

/** A rate, and the terms and fixing that made it. */
export interface Pricing {
  readonly rate: Rate;
  /** Where a multiple gives the rate more places than a Rate holds: all of it, in FINE_RATE units. */
  readonly fine?: bigint | undefined;
  /** Its date is the first on which the index had this value. */
  readonly fixing?: Fixing | undefined;
  /** The published fixings behind an interpolated one. */
  readonly between?: readonly [Fixing, Fixing] | undefined;
  /** Set when the fixing stands in for a ceased index: what is added to it before the floor. */
  readonly fallbackSpread?: Rate | undefined;
  /** These two are on the fixing. */
  readonly floor?: Rate | undefined;
  readonly multiplier?: Rate | undefined;
  readonly spread?: Rate | undefined;
  /** On the whole rate. */
  readonly rateFloor?: Rate | undefined;
  readonly cap?: Rate | undefined;
  /** A late penalty's multiple of the loan rate. `rate` is already multiplied. */
  readonly times?: Rate | undefined;
  /** The day on which a late penalty reaches its cap, and earns only what was left under it. */
  readonly reachesCap?: true | undefined;
  readonly provisional: boolean;
}

/** A stretch of charged days on which nothing changes. Each earns `balance × rate × weight / basis`. */
export interface Segment {
  readonly kind: AccrualKind;
  /** Only where tranches have their own rates. */
  readonly tranche: string | undefined;
  /** For a late penalty: the due that it is charged on. */
  readonly overdue?: { readonly date: Day; readonly kind: string } | undefined;
  readonly from: Day;
  readonly to: Day;
  /** For a bond's coupon, one bond's nominal. */
  readonly balance: Money;
  /** The bonds held, or 1. Amounts are rounded first and multiplied after. */
  readonly quantity: bigint;
  readonly pricing: Pricing;
  /** What each day counts for: 1, except at month ends under 30E/360. */
  readonly weight: number;
  /** Days in the year, or 1 for a rate per day. */
  readonly basis: number;
  /** The unrounded running total before the first day, which decides where kopecks fall. */
  readonly carry: Exact;
  readonly perDay: Exact;
}

/** A part priced again for its whole life: of a by-tenor tranche, or of a deposit that is withdrawn early. */
export interface Rerating {
  readonly tranche: string;
  readonly reason: 'repaid' | 'term-end' | 'withdrawn';
  readonly from: Day;
  /** Also the day on which it is booked. */
  readonly to: Day;
  readonly fractions: readonly CountedDays[];
  readonly balance: Money;
  readonly pricing: Pricing;
  /** The rate at which those days had accrued until then. */
  readonly previousRate: Rate;
  /** For a deposit, whose rate may have varied: what the part had earned in earlier bills. */
  readonly billed?: readonly Segment[] | undefined;
  /** The part's interest for its whole life. */
  readonly interest: Money;
  /** What that adds to the interest accrued so far. */
  readonly amount: Money;
}

export interface Settlement {
  readonly date: Day;
  readonly amount: Money;
  /** Forgiven, and not paid. */
  readonly writtenOff?: true;
  /** Principal that an amendment has made not yet due again. It is still owed. */
  readonly deferred?: true;
  /** The journal's account, where the money did not pass through the bank. */
  readonly account?: string | undefined;
}

export interface TrancheHistory {
  /** As the drawdown names it, or else its date. */
  readonly name: string;
  readonly drawnOn: Day;
  readonly amount: Money;
  /** Already outstanding at the opening position. */
  readonly broughtForward: boolean;
  /** It is interest that joined the principal, and was never drawn. */
  readonly isCapitalised: boolean;
  readonly firstCharged: Day;
  readonly maturity: Day | undefined;
  readonly repayments: readonly Settlement[];
  /** A fixed tranche's first rate and each change to it. */
  readonly fixedRates: readonly { readonly from: Day; readonly rate: Rate }[];
}
