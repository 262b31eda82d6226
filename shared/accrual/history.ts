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

/** A bank line that nobody has decided yet, and that may pay the dues of a date. */
export interface PossiblePayment {
  readonly line: string;
  readonly date: Day;
  readonly amount: Money;
  readonly dueDate: Day;
}

/** All that a contract's history depends on. */
export interface ReplayInputs {
  readonly contract: Contract;
  readonly events: readonly ContractEvent[];
  readonly market: Market;
  /** The credit premium known on a term's first day, for `spread: { premiumOf }`. */
  readonly premiumOn?: (termStart: Day, company: string) => Rate;
  /** The book's, for a contract that has none of its own. */
  readonly tolerance?: Money | undefined;
  /** They change no amount. Notices mention them. */
  readonly possiblePayments?: readonly PossiblePayment[] | undefined;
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
  /** Of what the segments earned, the part that left with a prepayment and is on its bill. */
  readonly takenOut?: Money | undefined;
  /** For a coupon: the segments' rounded sum, and the bonds that it is paid on. */
  readonly perBond?: { readonly amount: Money; readonly quantity: bigint };
}

/** How an annuity's instalment was reached: it is the payment less the interest. */
export interface AnnuityWorkings {
  readonly payment: Money;
  readonly interest: Money;
  /** What the payment was last worked out from, and at the end of which period. */
  readonly principal: Money;
  readonly rate: Rate;
  readonly count: number;
  readonly setOn: Day;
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
  'limit-step',
  'demand',
  'withdrawal',
  'drawdown',
  'amendment',
  'capitalised',
] as const;
export type DueReason = (typeof DUE_REASONS)[number];

export interface Due {
  readonly date: Day;
  readonly kind: DueKind;
  readonly reason: DueReason;
  /** Negative when re-rating gives interest back. */
  readonly amount: Money;
  /** Kopeck's own figure, where another was accepted in its place. */
  readonly computed?: Money | undefined;
  /** Written off before it fell due, and so left out of the amount. */
  readonly forgiven?: Money | undefined;
  /** It is negative, and the sum that was returned that day was less by it. */
  readonly isSetOff?: true | undefined;
  readonly tranche?: string | undefined;
  /** The last day that can change the amount: its period's end, or else its date. */
  readonly fixedOn: Day;
  /** It rests on a provisional fixing, or its date on a calendar that is not yet official. */
  readonly provisional: boolean;
  readonly workings?: Workings | undefined;
  /** For a fee that is a percent. `minimum` is given only where it decides the amount. */
  readonly percentOf?:
    | { readonly base: Money; readonly percent: Rate; readonly minimum?: Money | undefined }
    | undefined;
  readonly annuity?: AnnuityWorkings | undefined;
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
  'adjustment',
  'settlement',
  'credit',
  'write-off',
  'refund',
  'capitalisation',
  'deferral',
] as const;
export type MovementType = (typeof MOVEMENT_TYPES)[number];

/** `premium` is a bond's price less its nominal; `credit` is money held against later dues. */
export type MovementKind = DueKind | 'premium' | 'credit';

/**
 * What the ledger books. For each kind, opening + drawdown + purchase − sale + accrual + adjustment
 * − settlement − write-off is what is outstanding; a fee, fine or cost that does not accrue arises
 * with its `due` instead. A `due` is Kopeck's own figure, and an `adjustment` leads from it to the
 * accepted one. The cash paid on a day is its settlements plus its credit, less its refunds.
 * A `capitalisation` comes as a pair: negative for interest, and as much for principal. A `deferral`
 * closes a due and leaves its amount outstanding.
 */
export interface Movement {
  readonly date: Day;
  readonly type: MovementType;
  readonly kind: MovementKind;
  readonly amount: Money;
  /** For a settlement, a write-off or a deferral: the date of the due that it clears. */
  readonly dueDate?: Day | undefined;
  /** The journal's account, where the money did not pass through the bank. */
  readonly account?: string | undefined;
  /** For credit that only dues of one kind may use. The ledger does not keep it. */
  readonly heldFor?: DueKind | undefined;
}

/** A movement's `account`, which is left out for the bank's. */
export function via(account: string | undefined): Pick<Movement, 'account'> | undefined {
  return account === undefined ? undefined : { account };
}

/** An event that breaks the terms and is not waived. */
export interface Breach extends Worded {
  readonly event: ContractEvent;
}

/** A contract replayed through a date. Read it with the functions in `position.ts`. */
export interface History {
  /** With its amendments. `termsOn` gives the terms of a day. */
  readonly contract: Contract;
  /** Events and fixings count through this day. What follows it is a forecast. */
  readonly asOf: Day;
  readonly through: Day;
  /** Those that were replayed, by date. Any after `asOf` are plans. */
  readonly events: readonly ContractEvent[];
  readonly possiblePayments: readonly PossiblePayment[];
  /** When the principal is last due, as far as is known. NEVER while the loan extends itself, or is on demand. */
  readonly maturity: Day;
  /** For a loan on demand: the maturity that the forecast assumes. */
  readonly assumedMaturity?: Day | undefined;
  /** The first day of each term that a yearly extension adds. */
  readonly extensions?: readonly Day[] | undefined;
  /** In order of `from` within each tranche and kind. */
  readonly segments: readonly Segment[];
  readonly reratings: readonly Rerating[];
  /** By date. A period that has ended has its due here even if that date is after `through`. */
  readonly dues: readonly Due[];
  /** The interest bills that joined the principal, and so never fell due. */
  readonly capitalised: readonly Due[];
  /** The workings of bills that came to nothing, as when prepayments took all of a period's interest. */
  readonly emptyBills: readonly Workings[];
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
