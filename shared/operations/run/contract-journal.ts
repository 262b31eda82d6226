import { type Day, parseDay } from '../../basics/day.js';
import type { Entry } from '../../ledger/entry.js';
import { balancesBefore, entriesOf } from '../../ledger/stored-entries.js';
import { type JournalLine, journalLines } from '../../reports/journal/lines.js';
import { isReposted, reclassification, reposting } from '../../reports/journal/placement.js';
import type { Book } from '../book.js';
import type { Booked } from '../posting/book-contract.js';
import type { Mark } from '../publish/publication.js';
import type { RunPlan } from './plan.js';

function openDay(plan: RunPlan, { own, outside }: Booked): Day {
  const closed = outside.closedThrough(own.contract);
  return Math.max(parseDay(plan.bookedThrough), closed ? parseDay(closed) + 1 : 0);
}

/** The lines for a contract's unpublished entries, after any that its changed terms call for. */
export async function contractJournal(
  book: Book,
  plan: RunPlan,
  booked: Booked,
  { placement, sequence }: Mark,
  entries: readonly Entry[],
): Promise<JournalLine[]> {
  const { contract } = booked.own;
  const { accounts } = booked.outside.settings;
  const lines = journalLines(contract, entries, accounts);
  if (!placement) {
    return lines;
  }
  const change = { contract, accounts, before: placement, day: openDay(plan, booked) };
  const moved = reclassification(change, balancesBefore(booked.tail.at(-1)?.value, entries));
  if (!isReposted(placement, contract)) {
    return [...moved, ...lines];
  }
  const links = await book.contracts.postings(contract.id).read(0, sequence);
  const published = links.flatMap((link) => entriesOf(link.value, link.sequence));
  return [...moved, ...reposting(change, published), ...lines];
}
