import type { JournalLine } from '../../accounting/journal.js';
import { journalLines } from '../../accounting/journal.js';
import { netOfJournaled } from '../../accounting/journaled.js';
import { isReposted, reclassification, reposting } from '../../accounting/placement.js';
import type { Day } from '../../basics/day.js';
import { parseDay } from '../../basics/day.js';
import type { Entry } from '../../ledger/entry.js';
import { balancesBefore, entriesOf } from '../../ledger/stored-entries.js';
import type { Book } from '../core/book.js';
import type { Booked } from '../posting/book-contract.js';
import type { PublishedContract } from '../publishing/published-state.js';
import type { RunPlan } from './plan.js';

function openDay(plan: RunPlan, { own, reference }: Booked): Day {
  const closed = reference.closedThrough(own.contract);
  return Math.max(parseDay(plan.bookedThrough), closed ? parseDay(closed) + 1 : 0);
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
  const change = { contract, accounts, before: placement, day: openDay(plan, booked) };
  const moved = reclassification(change, balancesBefore(booked.tail.at(-1)?.value, entries));
  if (!isReposted(placement, contract)) {
    return moved;
  }
  const links = await book.contracts.postings(contract.id).read(0, sequence);
  const journaled = links.flatMap((link) => entriesOf(link.value, link.sequence));
  return [...moved, ...reposting(change, journaled)];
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
  const linesOf = (some: readonly Entry[]): JournalLine[] =>
    journalLines(contract, some, reference.settings.accounts);
  const moved = await movedLines(book, plan, booked, published, entries);
  if (!published.ahead) {
    return [...moved, ...linesOf(entries)];
  }
  const through = parseDay(published.ahead.through);
  const repeated = [...moved, ...linesOf(entries.filter(({ date }) => date <= through))];
  return [
    ...netOfJournaled(
      contract,
      repeated,
      published.ahead.journal,
      reference.closedThrough(contract),
    ),
    ...linesOf(entries.filter(({ date }) => date > through)),
  ];
}
