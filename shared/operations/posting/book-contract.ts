import { ENGINE_VERSION } from '../../accrual/replay.js';
import type { Posting } from '../../ledger/posting.js';
import { openSnapshot, type Snapshot } from '../../ledger/snapshot.js';
import { UnreadableError } from '../../storage/errors.js';
import type { Link } from '../../storage/table/chain.js';
import { type Book, requireHead } from '../book.js';
import { loadOutside, type Outside } from '../outside.js';
import { untilWon } from '../racing.js';
import { stageDraft } from './deliver-documents.js';
import { type BookingRequest, type Draft, draftPostings, type Reading } from './draft-postings.js';

/** A contract whose ledger has been brought level with its replay. */
export interface Booked extends Omit<Reading, 'last'>, Pick<Draft, 'forecast' | 'firstNewDay'> {
  /** The end of its chain, oldest first: the posting that was last before, and those just added. */
  readonly tail: readonly Link<Posting>[];
}

/** A run never posts from older inputs than the last posting's, so it reads newer ones if need be. */
export async function readContract(
  book: Book,
  known: Snapshot,
  knownOutside: Outside,
): Promise<Reading> {
  const last = await book.contracts.postings(known.id).last();
  const used = last?.value.inputs ?? { contract: 0, reference: 0, engine: 0 };
  const snapshot =
    used.contract > known.version ? (await requireHead(book, known.id)).snapshot : known;
  const outside = used.reference > knownOutside.version ? await loadOutside(book) : knownOutside;
  if (used.contract > snapshot.version || used.reference > outside.version) {
    throw new UnreadableError('its last posting used inputs that are no longer stored');
  }
  if (used.engine > ENGINE_VERSION) {
    throw new UnreadableError('its last posting was made by a newer release; upgrade Kopeck');
  }
  return { snapshot, own: openSnapshot(snapshot), outside, last };
}

async function append(
  book: Book,
  reading: Reading,
  draft: Draft,
): Promise<Link<Posting>[] | undefined> {
  // Drafts go first, so that any run can finish a revision that a posting has allotted.
  for (const document of draft.documents) {
    await stageDraft(book, document);
  }
  const chain = book.contracts.postings(reading.snapshot.id);
  const tail = reading.last ? [reading.last] : [];
  for (const posting of draft.postings) {
    const link = await chain.append(tail.at(-1), posting);
    if (!link) {
      return undefined;
    }
    tail.push(link);
  }
  return tail;
}

/** The one write path of the ledger: the daily run, a catch-up and a recalculation all take it. */
export function bookContract(
  book: Book,
  snapshot: Snapshot,
  outside: Outside,
  request: BookingRequest,
  publishedSequence: number,
): Promise<Booked> {
  return untilWon(`the ledger of "${snapshot.id}"`, async () => {
    const reading = await readContract(book, snapshot, outside);
    if ((reading.last?.sequence ?? 0) < publishedSequence) {
      throw new UnreadableError(
        `its postings through number ${publishedSequence} were published, and the last are now missing`,
      );
    }
    const draft = await draftPostings(book, reading, request);
    const tail = await append(book, reading, draft);
    const { forecast, firstNewDay } = draft;
    return tail && { ...reading, forecast, firstNewDay, tail };
  });
}
