import type { Day } from '../basics/day.js';
import type { Money } from '../basics/money.js';
import type { Rate } from '../basics/rate.js';
import type { DueKind } from '../contracts/common-terms.js';
import type { Contract } from '../contracts/contract.js';
import type { ContractEvent } from '../contracts/event.js';
import type { Rerating, Segment, Settlement, TrancheHistory } from '../interest/segments.js';
import type { Market } from '../market/market.js';
import type { Worded } from '../messages/word.js';

export {
  ACCRUAL_KINDS,
  type AccrualKind,
  type Pricing,
  type Rerating,
  type Segment,
  type Settlement,
  type TrancheHistory,
} from '../interest/segments.js';

/** All that a contract's history depends on. */
export interface ReplayInputs {
  readonly contract: Contract;
  readonly events: readonly ContractEvent[];
  readonly market: Market;
  /** The credit premium known on a term's first day, for `spread: { premiumOf }`. */
  readonly premiumOn?: (termStart: Day) => Rate;
}

/** How an accrued amount was reached. */
export interface Workings {
  /** The period's charged days. */
  readonly from: Day;
  readonly to: Day;
  readonly segments: readonly Segment[];
  readonly reratings: readonly Rerating[];
  /** Accrued before the opening position. */
  readonly broughtForward: Money;
  /** For a coupon: the segments' rounded sum, and the bonds that it is paid on. */
  readonly perBond?: { readonly amount: Money; readonly quantity: bigint };
}

export const DUE_REASONS = [
  'period',
  'after-maturity',
  'instalment',
  'maturity',
  'prepayment',
  'sweep',
  'arrangement',
  'late-payment',
  'covenant',
  'event',
  'opening',
] as const;
export type DueReason = (typeof DUE_REASONS)[number];

export interface Due {
  readonly date: Day;
  readonly kind: DueKind;
  readonly reason: DueReason;
  /** Negative when re-rating gives interest back. */
  readonly amount: Money;
  readonly tranche?: string | undefined;
  /** The last day that can change the amount: its period's end, or else its date. */
  readonly fixedOn: Day;
  /** It rests on a provisional fixing, or its date on a calendar that is not yet official. */
  readonly provisional: boolean;
  readonly workings?: Workings | undefined;
  /** For a prepayment fee. */
  readonly percentOf?: { readonly base: Money; readonly percent: Rate } | undefined;
  /** For a late penalty: the due that was paid late. */
  readonly overdue?: { readonly date: Day; readonly kind: DueKind } | undefined;
  /** Those after the history's `asOf` are only expected. */
  readonly settlements: readonly Settlement[];
}

export const MOVEMENT_TYPES = [
  'opening',
  'drawdown',
  'purchase',
  'sale',
  'accrual',
  'due',
  'settlement',
  'credit',
] as const;
export type MovementType = (typeof MOVEMENT_TYPES)[number];

/** `premium` is a bond's price less its nominal; `credit` is money held against later dues. */
export type MovementKind = DueKind | 'premium' | 'credit';

/**
 * What the ledger books. For each kind, opening + drawdown + purchase − sale + accrual − settlement
 * is what is outstanding; a fee, fine or cost that does not accrue arises with its `due` instead.
 * The cash paid on a day is its settlements plus its credit.
 */
export interface Movement {
  readonly date: Day;
  readonly type: MovementType;
  readonly kind: MovementKind;
  readonly amount: Money;
  /** For a settlement: the date of the due that it pays. */
  readonly dueDate?: Day | undefined;
}

/** An event that breaks the terms and is not waived. */
export interface Breach extends Worded {
  readonly event: ContractEvent;
}

/** A contract replayed through a date. Read it with the functions in `position.ts`. */
export interface History {
  readonly contract: Contract;
  /** Events and fixings count through this day. What follows it is a forecast. */
  readonly asOf: Day;
  readonly through: Day;
  /** When the principal is last due, as far as is known. NEVER while the loan extends itself. */
  readonly maturity: Day;
  /** In order of `from` within each tranche and kind. */
  readonly segments: readonly Segment[];
  readonly reratings: readonly Rerating[];
  /** By date. A period that has ended has its due here even if that date is after `through`. */
  readonly dues: readonly Due[];
  /** By date. Accruals are not among them: they are the segments and the reratings. */
  readonly movements: readonly Movement[];
  readonly tranches: readonly TrancheHistory[];
  /** For a bond, at the close of `asOf`. */
  readonly holding?: {
    readonly quantity: bigint;
    readonly nominal: Money;
    readonly accruedPerBond: Money;
  };
  /** A figure through `asOf` rests on a provisional fixing or calendar. */
  readonly provisional: boolean;
  /** By `asOf` nothing is owed, and nothing more can be drawn or accrue. */
  readonly finished: boolean;
  readonly breaches: readonly Breach[];
}
