import type { Due, History, Segment } from '../../accrual/history.js';
import { accruedIn } from '../../accrual/position.js';
import { type Day, NEVER, startOfMonth, startOfQuarter } from '../../basics/day.js';
import { sumOf } from '../../basics/fixed-point.js';
import type { DueKind } from '../../contracts/common-terms.js';
import { unbilledOn } from '../unbilled.js';
import { ownAmountOf } from './charged-days.js';

/** What a bank may mean by an accrual to a day, the likeliest first. */
export const ACCRUAL_SPANS = ['since-last-bill', 'month', 'quarter'] as const;
export type AccrualSpan = (typeof ACCRUAL_SPANS)[number];

function segmentWithin(segment: Segment, from: Day, to: Day): Segment[] {
  const first = Math.max(segment.from, from);
  const carry = segment.carry + segment.perDay * BigInt(first - segment.from);
  const part = { ...segment, from: first, to: Math.min(segment.to, to), carry };
  return part.from <= part.to ? [part] : [];
}

/** The part of a due that these of its segments earn, with its re-ratings of the same days. */
function partOf(due: Due, segments: readonly Segment[], from: Day, to: Day): Due[] {
  const { workings, kind, reason, tranche, overdue } = due;
  if (!workings) {
    return [];
  }
  const reratings = workings.reratings.filter((one) => one.to >= from && one.to <= to);
  // It was earned on days that are not known, so only the span since the last bill has it.
  const broughtForward = from === -NEVER ? workings.broughtForward : 0n;
  const quantity = segments.at(-1)?.quantity ?? 1n;
  const each = sumOf(segments, (one) => accruedIn({ ...one, quantity: 1n }, from, to));
  const amount = each * quantity + sumOf(reratings, (one) => one.amount) + broughtForward;
  const days = { from: Math.min(Math.max(workings.from, from), to), to: Math.min(workings.to, to) };
  const perBond = workings.perBond && { perBond: { amount: each, quantity } };
  const part: Due = {
    date: to,
    kind,
    reason,
    amount,
    tranche,
    overdue,
    fixedOn: days.to,
    provisional: [...segments, ...reratings].some(({ pricing }) => pricing.provisional),
    workings: { ...days, segments, reratings, broughtForward, ...perBond },
    settlements: [],
  };
  return amount === 0n ? [] : [part];
}

function segmentsWithin(due: Due, from: Day, to: Day): Segment[] {
  return (due.workings?.segments ?? []).flatMap((segment) => segmentWithin(segment, from, to));
}

/** A coupon is earned on the bonds of each day, though it is paid on those of its last. */
function earnedParts(due: Due, from: Day, to: Day): Due[] {
  const byHolding = Map.groupBy(segmentsWithin(due, from, to), (segment) => segment.quantity);
  // A re-rating of a period's last day may be all that the next bill has of these days.
  const parts = byHolding.size > 0 ? [...byHolding.values()] : [[]];
  return parts.flatMap((segments) => partOf(due, segments, from, to));
}

/** Those after the last period wait for a bill until all the principal is repaid. */
function unbilledReratings({ dues, reratings }: History): Due[] {
  const billed = new Set(dues.flatMap((due) => due.workings?.reratings ?? []));
  return reratings
    .filter((rerating) => !billed.has(rerating))
    .map((rerating) => {
      const { to, amount, pricing } = rerating;
      return {
        date: to,
        kind: 'interest',
        reason: 'period',
        amount,
        fixedOn: to,
        provisional: pricing.provisional,
        workings: { from: to, to, segments: [], reratings: [rerating], broughtForward: 0n },
        settlements: [],
      };
    });
}

/** A period whose bill came to nothing has still earned on its days. */
function emptyBills(history: History): Due[] {
  return history.emptyBills.flatMap((workings) =>
    workings.segments.slice(0, 1).map(({ kind, tranche }) => ({
      date: workings.to,
      kind,
      reason: 'period',
      amount: 0n,
      tranche,
      fixedOn: workings.to,
      provisional: false,
      workings,
      settlements: [],
    })),
  );
}

/** The dues of a kind, with the interest bills that joined the principal instead. */
export function billsOf({ dues, capitalised }: History, kind: DueKind): Due[] {
  return [...dues, ...capitalised].filter((due) => due.kind === kind);
}

/** It bills a part that left early, whose days are also among those of the period's bill. */
function isOfPart({ reason, workings }: Due, accrued: ReadonlySet<Segment>): boolean {
  return reason === 'withdrawal' || (workings?.segments ?? []).some((one) => !accrued.has(one));
}

/** A period's accrual to a day, less what the parts that had left by then took with them. */
function lessParts(accrual: Due, parts: readonly Due[]): Due {
  const { workings, tranche, amount, date } = accrual;
  const left = parts.filter(
    (part) =>
      part.tranche === tranche && part.date >= (workings?.from ?? NEVER) && part.date <= date,
  );
  const takenOut = sumOf(
    left,
    (part) => ownAmountOf([part]) - sumOf(part.workings?.reratings ?? [], (one) => one.amount),
  );
  return workings && takenOut !== 0n
    ? { ...accrual, amount: amount - takenOut, workings: { ...workings, takenOut } }
    : accrual;
}

/** What has accrued of a kind over a span that ends on `date`, as dues of that date. */
export function accruedOver(history: History, kind: DueKind, span: AccrualSpan, date: Day): Due[] {
  const running = [...unbilledOn(history, date), ...unbilledReratings(history)].filter(
    (due) => due.kind === kind,
  );
  const accrued = new Set(history.segments);
  const bills = [
    ...billsOf(history, kind),
    ...emptyBills(history).filter((due) => due.kind === kind),
  ];
  const { parts = [], periods = [] } = Object.groupBy(bills, (due) =>
    isOfPart(due, accrued) ? 'parts' : 'periods',
  );
  if (span === 'since-last-bill') {
    return [...periods.filter((due) => due.date > date), ...running]
      .filter(({ workings }) => workings && workings.from <= date + 1)
      .flatMap((due) =>
        partOf(due, segmentsWithin(due, -NEVER, date), -NEVER, date).map((accrual) =>
          lessParts(
            accrual,
            parts.filter((part) => part.date <= due.fixedOn),
          ),
        ),
      );
  }
  const from = span === 'month' ? startOfMonth(date) : startOfQuarter(date);
  const withdrawals = parts.filter(({ reason }) => reason === 'withdrawal');
  return [...periods, ...withdrawals, ...running].flatMap((due) => earnedParts(due, from, date));
}
