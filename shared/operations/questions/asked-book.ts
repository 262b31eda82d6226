import * as z from 'zod';
import type { ReplayInputs } from '../../accrual/history.js';
import type { Day } from '../../basics/day.js';
import { InputError, withPlace } from '../../basics/errors.js';
import { compareText } from '../../basics/lists.js';
import type { Batch } from '../../intake/batch.js';
import { openSnapshot } from '../../ledger/snapshot.js';
import type { Code } from '../../messages/message.js';
import { message } from '../../messages/message.js';
import type { Message } from '../../messages/wording.js';
import type { Book } from '../core/book.js';
import { flatMapHeads } from '../core/each-head.js';
import type { Inputs } from '../core/inputs.js';
import { hasInputs, readBatch } from '../core/inputs.js';
import type { OperationContext } from '../core/operation.js';
import type { Reference } from '../core/reference.js';
import { loadReference } from '../core/reference.js';
import type { WarningFields } from '../core/results.js';
import { warningFields, warningsJson } from '../core/results.js';
import { importBatch } from '../importing/import-batch.js';

/** The warnings that a question's result has if it was given files. */
export const fileWarningFields = z.object(warningFields).partial().shape;

/** An import's notes on what it stores, which say nothing to someone who only asks. */
const OF_STORING: readonly string[] = [
  'import.not-stored',
  'import.void-id-unknown',
  'import.void-unmatched',
  'import.not-accruable-yet',
  // Of fixings that are new to the book, as all of them are at every question.
  'fixing.jumps',
] satisfies Code[];

/** The book that a question is asked of. Nothing void is in it. */
export class AskedBook {
  constructor(
    private readonly book: Book,
    readonly reference: Reference,
    /** Undefined for the stored book. */
    readonly fileWarnings?: readonly Message[],
    private readonly isOfFiles: boolean = false,
  ) {}

  get warningFields(): Partial<WarningFields> {
    return this.fileWarnings ? warningsJson(this.fileWarnings) : {};
  }

  async contract(id: string): Promise<ReplayInputs> {
    const snapshot = (await this.book.contracts.head(id.normalize('NFC')))?.snapshot;
    if (!snapshot) {
      const code = this.isOfFiles ? 'book.contract-not-among-files' : 'book.no-such-contract';
      throw new InputError(message(code, { id }));
    }
    if (snapshot.voided) {
      throw new InputError(message('book.contract-voided', { id }));
    }
    return this.reference.inputsFor(openSnapshot(snapshot));
  }

  /** By id. */
  async contracts(): Promise<ReplayInputs[]> {
    const all = await flatMapHeads(this.book, 'reading', async (item) => {
      const { snapshot } = await this.book.contracts.open(item);
      return snapshot.voided ? [] : [this.reference.inputsFor(openSnapshot(snapshot))];
    });
    return all.sort((a, b) => compareText(a.contract.id, b.contract.id));
  }
}

/** A question about files is a question about a book in memory that they are imported into. */
export async function bookOfBatch(
  batch: Batch,
  context: OperationContext,
  date: Day,
): Promise<AskedBook> {
  const book = context.emptyBook();
  const { warnings, doubtful } = await importBatch(book, batch, {
    source: 'files',
    judgedThrough: date,
  });
  const notes = [...warnings.filter(({ code }) => !OF_STORING.includes(code)), ...doubtful];
  return new AskedBook(book, await loadReference(book), notes.map(withPlace), true);
}

export async function storedBook(context: OperationContext, batch?: Batch): Promise<AskedBook> {
  const book = await context.book();
  return new AskedBook(book, await loadReference(book), batch?.warnings.map(withPlace));
}

/** The files' book or, given none, the stored one. `date` is the day that is asked about. */
export async function askedBook(
  inputs: Inputs,
  context: OperationContext,
  date: Day,
): Promise<AskedBook> {
  return hasInputs(inputs)
    ? bookOfBatch(await readBatch(inputs, context), context, date)
    : storedBook(context);
}
