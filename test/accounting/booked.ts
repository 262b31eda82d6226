import type { History } from '../../shared/accrual/history.js';
import { type Day, NEVER } from '../../shared/basics/day.js';
import { differences } from '../../shared/ledger/corrections.js';
import type { Entry } from '../../shared/ledger/entry.js';
import { entriesFor } from '../../shared/ledger/facts.js';
import type { Message } from '../../shared/messages/message.js';

function stored(history: History | undefined, through: Day) {
  return history ? entriesFor(history, -NEVER, through) : [];
}

/** The entries that the ledger books for a history. */
export function booked(history: History): Entry[] {
  return differences([], stored(history, history.asOf)).map((line) => ({
    ...line,
    bookedOn: history.asOf,
    postedOn: line.date,
    sequence: 1,
  }));
}

/** The corrections that turn one history into another, or reverse it all. */
export function corrections(
  before: History,
  after: History | undefined,
  cause: Message,
  firstOpenDay: Day = -NEVER,
): Entry[] {
  return differences(stored(before, before.asOf), stored(after, before.asOf)).map((line) => ({
    ...line,
    cause,
    bookedOn: before.asOf,
    postedOn: Math.max(line.date, firstOpenDay),
    sequence: 2,
  }));
}
