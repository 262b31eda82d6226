import type { Day } from '../basics/day.js';
import { roundExact } from '../basics/exact.js';
import { sumOf } from '../basics/fixed-point.js';
import type { Money } from '../basics/money.js';
import type { DueKind } from '../contracts/common-terms.js';
import type { MovementType } from './history.js';
import {
  ACCRUAL_KINDS,
  type AccrualKind,
  type Due,
  type History,
  type Movement,
  type MovementKind,
  type Segment,
  type Settlement,
} from './history.js';

/** The part of a segment that decides its amounts. */
export type AccrualRun = Pick<Segment, 'from' | 'to' | 'carry' | 'perDay' | 'quantity'>;

/** What a run earns on those of its days that lie from `from` through `to`. Days add up to bills. */
export function accruedIn(run: AccrualRun, from: Day, to: Day): Money {
  const daysBefore = Math.max(from, run.from) - run.from;
  const daysThrough = Math.min(to, run.to) - run.from + 1;
  if (daysThrough <= daysBefore) {
    return 0n;
  }
  const before = roundExact(run.carry + run.perDay * BigInt(daysBefore));
  return (roundExact(run.carry + run.perDay * BigInt(daysThrough)) - before) * run.quantity;
}

/** What a replay has booked so far. */
type Booked = Pick<History, 'segments' | 'reratings' | 'movements'>;

/** Life-to-date accrual through `day` by Kopeck's own figures, billed or not. */
export function accruedOn(history: Booked, kind: AccrualKind, day: Day, tranche?: string): Money {
  const counts = (item: { readonly tranche: string | undefined }): boolean =>
    tranche === undefined || item.tranche === tranche;
  const accrued = sumOf(history.segments, (segment) =>
    segment.kind === kind && counts(segment) ? accruedIn(segment, segment.from, day) : 0n,
  );
  const rerated = sumOf(history.reratings, (rerating) =>
    kind === 'interest' && rerating.to <= day && counts(rerating) ? rerating.amount : 0n,
  );
  return accrued + rerated;
}

/** The same, with the differences of the bills that were accepted. */
export function earnedOn(history: History, kind: AccrualKind, day: Day, tranche?: string): Money {
  const accepted = sumOf(history.dues, (due) =>
    due.kind === kind && due.date <= day && (tranche === undefined || due.tranche === tranche)
      ? due.amount - (due.computed ?? due.amount)
      : 0n,
  );
  return accruedOn(history, kind, day, tranche) + accepted;
}

const REDUCING: readonly MovementType[] = ['settlement', 'sale', 'write-off', 'refund'];
const ACCRUING: readonly MovementKind[] = ACCRUAL_KINDS;

/** Principal and what accrues are in the ledger before they fall due. A fee or a fine is not. */
export function isOwedBeforeDue(kind: MovementKind): boolean {
  return kind === 'principal' || ACCRUING.includes(kind);
}

/** How a movement changes what is outstanding of its kind. */
export function balanceEffect(movement: Pick<Movement, 'type' | 'kind' | 'amount'>): Money {
  const { type, kind, amount } = movement;
  if (kind === 'premium' || type === 'deferral') {
    return 0n;
  }
  if (type === 'due') {
    return isOwedBeforeDue(kind) ? 0n : amount;
  }
  return REDUCING.includes(type) ? -amount : amount;
}

/** What is outstanding of a kind at the close of `day`, billed or not. */
export function outstandingOn(history: Booked, kind: MovementKind, day: Day): Money {
  const moved = sumOf(history.movements, (movement) =>
    movement.kind === kind && movement.date <= day ? balanceEffect(movement) : 0n,
  );
  return ACCRUING.includes(kind) ? moved + accruedOn(history, kind as AccrualKind, day) : moved;
}

/** The part of the credit at the close of `day` that only dues of one kind may use. */
export function heldCreditOn(history: History, day: Day): Map<DueKind, Money> {
  const held = new Map<DueKind, Money>();
  for (const movement of history.movements) {
    if (movement.heldFor && movement.date <= day) {
      held.set(movement.heldFor, (held.get(movement.heldFor) ?? 0n) + balanceEffect(movement));
    }
  }
  return held;
}

/** The sum of the payments made by the close of `day`. */
export function paidBy(payments: readonly Settlement[], day: Day): Money {
  return sumOf(payments, (paid) => (paid.date <= day ? paid.amount : 0n));
}

/** A write-off or a set-off clears a due, and moves no money through the bank. */
export function clearedWithoutCash({ settlements }: Due, day: Day): Money {
  return sumOf(settlements, ({ date, amount, writtenOff, account }) =>
    date === day && (writtenOff || account !== undefined) ? amount : 0n,
  );
}

/** What is left of a due at the close of `day`. */
export function unpaidOn(due: Due, day: Day): Money {
  return due.amount - paidBy(due.settlements, day);
}

/** Dues whose date has come by `day` and that are still unpaid at its close. */
export function arrearsOn(history: History, day: Day): Due[] {
  return history.dues.filter((due) => due.date <= day && unpaidOn(due, day) > 0n);
}
