import type { Due, History, Segment } from '../accrual/history.js';
import { accruedIn } from '../accrual/position.js';
import type { Day } from '../basics/day.js';
import { sumOf } from '../basics/fixed-point.js';

function runningDue(segments: readonly Segment[], date: Day): Due[] {
  const [first] = segments;
  if (!first) {
    return [];
  }
  const overdue = first.overdue as Due['overdue'];
  const reason = first.kind === 'penalty' ? 'covenant' : 'period';
  const clipped = segments.map((segment) => ({ ...segment, to: Math.min(segment.to, date) }));
  const to = clipped.reduce((last, segment) => Math.max(last, segment.to), first.from);
  return [
    {
      date,
      kind: first.kind,
      reason: overdue ? 'late-payment' : reason,
      amount: sumOf(segments, (segment) => accruedIn(segment, segment.from, date)),
      tranche: first.tranche,
      fixedOn: to,
      provisional: segments.some((segment) => segment.pricing.provisional),
      workings: { from: first.from, to, segments: clipped, reratings: [], broughtForward: 0n },
      overdue,
      settlements: [],
    },
  ];
}

/** What has accrued by a date and is on no bill yet, such as a penalty on unpaid arrears. */
export function unbilledOn(history: History, date: Day): Due[] {
  const bills = [...history.dues, ...history.capitalised].flatMap((due) => due.workings ?? []);
  const billed = new Set([...bills, ...history.emptyBills].flatMap((bill) => bill.segments));
  const running = history.segments.filter(
    (segment) => segment.from <= date && !billed.has(segment),
  );
  // The segments of one late penalty share the very same `overdue`.
  return [...Map.groupBy(running, (segment) => segment.overdue).values()].flatMap((own) =>
    [...Map.groupBy(own, ({ kind, tranche }) => `${kind} ${tranche}`).values()].flatMap(
      (segments) => runningDue(segments, date),
    ),
  );
}
