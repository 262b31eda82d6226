import type { Posting } from '../../ledger/posting.js';
import type { Snapshot } from '../../ledger/snapshot.js';
import { message } from '../../messages/message.js';
import { UnreadableError } from '../../storage/errors.js';
import type { Link } from '../../storage/table/chain.js';
import type { Book } from '../core/book.js';
import { untilWon } from '../core/racing.js';
import type { Reference } from '../core/reference.js';
import { matching } from '../publishing/report-files.js';
import { documentFile } from './deliver-documents.js';
import { type Draft, draftPostings } from './draft-postings.js';
import type { BookingRequest, StoredContract } from './stored-contract.js';
import { readContract } from './stored-contract.js';

/** A contract whose ledger has been brought level with its replay. */
export interface Booked
  extends Omit<StoredContract, 'last'>,
    Pick<Draft, 'forecast' | 'firstNewDay'> {
  /** The end of its chain, oldest first: the posting that was last before, and those just added. */
  readonly tail: readonly Link<Posting>[];
}

async function append(
  book: Book,
  stored: StoredContract,
  draft: Draft,
): Promise<Link<Posting>[] | undefined> {
  // The JSON goes first, so that any run can finish a revision that a posting has allotted.
  for (const document of draft.documents) {
    await book.archive.put(document.json);
  }
  const chain = book.contracts.postings(stored.snapshot.id);
  const tail = stored.last ? [stored.last] : [];
  for (const posting of draft.postings) {
    const link = await chain.append(tail.at(-1), posting);
    if (!link) {
      return undefined;
    }
    tail.push(link);
  }
  return tail;
}

/**
 * A run that the book has lost may have issued the same revision, and somebody may have it. False
 * if it is only another run's, whose posting this attempt has not read yet.
 */
async function hasFreeKeys(
  book: Book,
  { snapshot: { id }, last }: StoredContract,
  draft: Draft,
): Promise<boolean> {
  for (const { record } of draft.documents) {
    const file = documentFile(id, record);
    const present = await book.reports.get(file.key);
    if (present && !matching(file, present)) {
      if ((await book.contracts.postings(id).last())?.hash !== last?.hash) {
        return false;
      }
      throw new UnreadableError(message('report.key-taken', { key: file.key }));
    }
  }
  return true;
}

/** The one write path of the ledger: the daily run, a catch-up and a recalculation all take it. */
export function bookContract(
  book: Book,
  snapshot: Snapshot,
  reference: Reference,
  request: BookingRequest,
  publishedSequence: number,
): Promise<Booked> {
  return untilWon(async () => {
    const stored = await readContract(book, snapshot, reference);
    if ((stored.last?.sequence ?? 0) < publishedSequence) {
      throw new UnreadableError(
        message('ledger.published-postings-missing', { published: publishedSequence }),
      );
    }
    const draft = await draftPostings(book, stored, request);
    const tail = (await hasFreeKeys(book, stored, draft))
      ? await append(book, stored, draft)
      : undefined;
    const { forecast, firstNewDay } = draft;
    return tail && { ...stored, forecast, firstNewDay, tail };
  });
}
