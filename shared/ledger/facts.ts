import type { History, Segment } from '../accrual/history.js';
import { accruedIn } from '../accrual/position.js';
import { type Day, formatDay } from '../basics/day.js';
import type { StoredEntry, StoredRun } from './posting.js';
import { type DraftEntry, netLines, storeLine } from './stored-entries.js';

/** What a replay says should be booked. A voided contract has none. */
export type Facts = Pick<History, 'segments' | 'reratings' | 'movements' | 'dues'>;

export const NO_FACTS: Facts = { segments: [], reratings: [], movements: [], dues: [] };

/** Keeps a posting small. A provisional day beyond these is corrected like any settled one. */
const MAXIMUM_OPEN_DAYS = 14;
const MAXIMUM_OPEN_ENTRIES = 100;

/** Shorter runs take less room as plain amounts, which tranches then share. */
const SHORTEST_RUN_DAYS = 3;

function storeRun(segment: Segment, from: Day, to: Day): StoredRun {
  const { kind, perDay, quantity } = segment;
  return {
    date: formatDay(from),
    days: to - from + 1,
    kind,
    carry: String(segment.carry + perDay * BigInt(from - segment.from)),
    perDay: String(perDay),
    ...(quantity !== 1n && { quantity: String(quantity) }),
    ...(segment.pricing.provisional && { provisional: true }),
  };
}

/** The entries for the days `from` through `to`. */
export function entriesFor(facts: Facts, from: Day, to: Day): StoredEntry[] {
  const runs: StoredRun[] = [];
  const lines: DraftEntry[] = facts.movements.filter(({ date }) => date >= from && date <= to);
  for (const segment of facts.segments) {
    const first = Math.max(from, segment.from);
    const last = Math.min(to, segment.to);
    if (first > last || segment.perDay === 0n || segment.quantity === 0n) {
      continue;
    }
    if (last - first + 1 >= SHORTEST_RUN_DAYS) {
      runs.push(storeRun(segment, first, last));
      continue;
    }
    const { kind, pricing } = segment;
    for (let date = first; date <= last; date += 1) {
      const amount = accruedIn(segment, date, date);
      lines.push({ date, type: 'accrual', kind, amount, provisional: pricing.provisional });
    }
  }
  for (const { to: date, amount, pricing } of facts.reratings) {
    if (date >= from && date <= to) {
      lines.push({
        date,
        type: 'accrual',
        kind: 'interest',
        amount,
        provisional: pricing.provisional,
      });
    }
  }
  return [...runs, ...netLines(lines).map(storeLine)];
}

/** The last day before those that are still provisional, and the entries of those days. */
export function openDays(
  facts: Facts,
  through: Day,
  alreadySettled: Day,
): { settledThrough: Day; open: StoredEntry[] } {
  const earliest = Math.max(alreadySettled, through - MAXIMUM_OPEN_DAYS) + 1;
  let firstOpen = through + 1;
  for (const { from, to, pricing } of facts.segments) {
    if (pricing.provisional && to >= earliest) {
      firstOpen = Math.min(firstOpen, Math.max(from, earliest));
    }
  }
  const open = firstOpen > through ? [] : entriesFor(facts, firstOpen, through);
  return open.length > MAXIMUM_OPEN_ENTRIES
    ? { settledThrough: through, open: [] }
    : { settledThrough: firstOpen - 1, open };
}
