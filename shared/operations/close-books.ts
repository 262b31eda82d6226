import { type Day, formatDay } from '../basics/day.js';
import { InputError } from '../basics/errors.js';
import { ownParty } from '../contracts/contract.js';
import { ReferenceEditor } from '../ledger/reference-editor.js';
import { openSnapshot } from '../ledger/snapshot.js';
import { type Book, refuseFuture } from './book.js';
import { flatMapHeads } from './each-head.js';
import { CLOSINGS, type Closing, COMPANIES } from './outside.js';
import { lastPublication } from './publish/publication.js';
import { untilWon } from './racing.js';

export interface ClosingResult extends Closing {
  /** Null for the whole book. */
  readonly company: string | null;
}

async function requireCompany(book: Book, company: string): Promise<void> {
  if ((await book.reference.load()).documents.has(COMPANIES + company)) {
    return;
  }
  const owners = await flatMapHeads(book, 'Reading the book', async (item) => {
    const { contract } = openSnapshot((await book.contracts.open(item)).snapshot);
    return [ownParty(contract)?.company];
  });
  if (!owners.includes(company)) {
    throw new InputError(`no company file and no contract's own party has the id "${company}"`);
  }
}

/** From now on, entries for days through this one are posted to the day after it. */
export async function closeBooks(book: Book, day: Day, company?: string): Promise<ClosingResult> {
  const through = formatDay(day);
  const name = CLOSINGS + (company ?? '');
  refuseFuture(book, day, 'close the books through');
  const booked = (await lastPublication(book))?.value.bookedThrough;
  if (booked === undefined || booked < through) {
    throw new InputError(
      `cannot close the books through ${through} before a run has booked that day`,
    );
  }
  if (company !== undefined) {
    await requireCompany(book, company);
  }
  return untilWon('the closing date', async () => {
    const base = await book.reference.load();
    const earlier = (base.documents.get(name) as Closing | undefined)?.through;
    if (earlier !== undefined && earlier > through) {
      throw new InputError(`the books are already closed through ${earlier}, and never reopen`);
    }
    const editor = new ReferenceEditor(base);
    editor.putDocument(name, { through } satisfies Closing);
    const stored =
      editor.isEmpty || (await book.reference.commit(base, editor, book.now(), 'close'));
    return stored ? { through, company: company ?? null } : undefined;
  });
}
