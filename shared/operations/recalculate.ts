import { type Day, parseDay } from '../basics/day.js';
import { compareText } from '../basics/lists.js';
import type { Item } from '../storage/table/table.js';
import { type Book, refuseFuture, requireHead, todayOf } from './book.js';
import { flatMapHeads } from './each-head.js';
import { type Failure, ownFault } from './failures.js';
import { loadOutside } from './outside.js';
import { readContract } from './posting/book-contract.js';
import { type Correction, correctionsIn } from './posting/correction-summary.js';
import { draftPostings } from './posting/draft-postings.js';
import { lastPublication } from './publish/publication.js';
import { runBook } from './run/run-book.js';

export interface RecalculationRequest {
  readonly contract?: string | undefined;
  readonly dryRun?: boolean | undefined;
  /** The day to book the corrections on. Left out, today. */
  readonly date?: Day | undefined;
}

export interface Recalculation {
  readonly dryRun: boolean;
  readonly corrections: readonly Correction[];
  readonly failed: readonly Failure[];
  readonly warnings: readonly string[];
  /** Null when nothing was published. */
  readonly manifest: string | null;
}

function inOrder(corrections: readonly Correction[]): Correction[] {
  return corrections.toSorted((a, b) => compareText(a.contract, b.contract));
}

async function preview(
  book: Book,
  contract: string | undefined,
  bookedOn: Day,
): Promise<Recalculation> {
  refuseFuture(book, bookedOn, 'run for');
  const outside = await loadOutside(book);
  const booked = (await lastPublication(book))?.value.bookedThrough;
  const request = { through: booked ? parseDay(booked) : 0, bookedOn };
  const failed: Failure[] = [];
  const draft = async (item: Item): Promise<Correction[]> => {
    try {
      const reading = await readContract(book, (await book.contracts.open(item)).snapshot, outside);
      const postings = reading.last ? (await draftPostings(book, reading, request)).postings : [];
      return correctionsIn(reading.own.contract, postings);
    } catch (error) {
      failed.push({ id: item.sk, error: ownFault(error) });
      return [];
    }
  };
  const only =
    contract && (await book.contracts.headItem((await requireHead(book, contract)).snapshot.id));
  const corrections = only ? await draft(only) : await flatMapHeads(book, 'Recalculating', draft);
  return { dryRun: true, corrections: inOrder(corrections), failed, warnings: [], manifest: null };
}

/** Books what corrected inputs have changed in days that are already booked, and adds no new day. */
export async function recalculate(
  book: Book,
  { contract, dryRun, date = todayOf(book) }: RecalculationRequest,
): Promise<Recalculation> {
  if (dryRun) {
    return preview(book, contract, date);
  }
  const result = await runBook(book, { mode: 'recalculate', contract, date });
  return {
    dryRun: false,
    corrections: inOrder(result.corrections),
    failed: result.failed.filter(({ id }) => id === (contract ?? id)),
    warnings: result.warnings,
    manifest: result.published ? result.manifest : null,
  };
}
