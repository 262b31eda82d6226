import type { JournalLine } from '../../accounting/journal.js';
import { journalLines } from '../../accounting/journal.js';
import { netOfJournaled } from '../../accounting/journaled.js';
import { isReposted, type Placements, placementOf } from '../../accounting/placement.js';
import {
  amendedPlacement,
  carriedOn,
  correctedPlacement,
  firstDifference,
  reposting,
  withMovesJoined,
} from '../../accounting/reclassification.js';
import type { Day } from '../../basics/day.js';
import { NEVER, parseDay } from '../../basics/day.js';
import type { Entry } from '../../ledger/entry.js';
import { balancesBefore, entriesOf } from '../../ledger/stored-entries.js';
import type { Book } from '../core/book.js';
import type { Booked } from '../posting/book-contract.js';
import type { PublishedContract } from '../publishing/published-state.js';
import type { RunPlan } from './plan.js';

function firstOpenDay({ own, reference }: Booked): Day {
  const closed = reference.closedThrough(own.contract);
  return closed ? parseDay(closed) + 1 : -NEVER;
}

/** The last day that this run's journal can hold. */
function lastJournalDay(plan: RunPlan, booked: Booked): Day {
  const through = booked.tail.at(-1)?.value.through ?? plan.bookedThrough;
  return Math.max(parseDay(plan.bookedThrough), parseDay(through), firstOpenDay(booked));
}

/** Where the journal holds a contract's debt once this run is published. */
export function placementAfter(plan: RunPlan, booked: Booked): Placements {
  const { own, reference } = booked;
  return placementOf(own.contract, reference.settings.accounts, lastJournalDay(plan, booked));
}

/** The lines that move what is already journaled, when a contract's terms call for other accounts. */
async function movedLines(
  book: Book,
  plan: RunPlan,
  booked: Booked,
  { placement, sequence }: PublishedContract,
  entries: readonly Entry[],
): Promise<JournalLine[]> {
  if (!placement) {
    return [];
  }
  const { contract } = booked.own;
  const { accounts } = booked.reference.settings;
  const change = { contract, accounts, before: placement, day: lastJournalDay(plan, booked) };
  const now = placementAfter(plan, booked);
  const differsFrom = firstDifference(placement, now);
  const journaled = async (): Promise<Entry[]> => {
    const links = await book.contracts.postings(contract.id).read(0, sequence);
    return links.flatMap((link) => entriesOf(link.value, link.sequence));
  };
  const corrected = (): JournalLine[] =>
    correctedPlacement(change, balancesBefore(booked.tail.at(-1)?.value, entries));
  if (isReposted(placement, contract)) {
    return [...corrected(), ...reposting(change, await journaled())];
  }
  if (differsFrom === NEVER) {
    return [];
  }
  return differsFrom === -NEVER
    ? corrected()
    : amendedPlacement(change, now, await journaled(), firstOpenDay(booked));
}

/** What the next journal file gets of a contract: its unpublished entries, and nothing twice. */
export async function contractJournal(
  book: Book,
  plan: RunPlan,
  booked: Booked,
  published: PublishedContract,
  entries: readonly Entry[],
): Promise<JournalLine[]> {
  const {
    own: { contract },
    reference,
  } = booked;
  const { accounts } = reference.settings;
  const linesOf = (some: readonly Entry[]): JournalLine[] => [
    ...journalLines(contract, some, accounts),
    ...carriedOn({ contract, accounts }, placementAfter(plan, booked), some),
  ];
  const moved = await movedLines(book, plan, booked, published, entries);
  if (!published.ahead) {
    return withMovesJoined([...moved, ...linesOf(entries)]);
  }
  const through = parseDay(published.ahead.through);
  const repeated = [...moved, ...linesOf(entries.filter(({ date }) => date <= through))];
  return withMovesJoined([
    ...netOfJournaled(
      contract,
      repeated,
      published.ahead.journal,
      reference.closedThrough(contract),
    ),
    ...linesOf(entries.filter(({ date }) => date > through)),
  ]);
}
