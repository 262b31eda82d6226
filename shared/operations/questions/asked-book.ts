import * as z from 'zod';
import { breachesThrough, hasSweeps } from '../../accrual/breaches.js';
import type { ReplayInputs } from '../../accrual/history.js';
import type { Day } from '../../basics/day.js';
import { InputError, problemAt, withPlace } from '../../basics/errors.js';
import { compareText } from '../../basics/lists.js';
import type { Contract } from '../../contracts/contract.js';
import type { Batch } from '../../intake/batch.js';
import { openSnapshot, type Snapshot } from '../../ledger/snapshot.js';
import type { Code } from '../../messages/message.js';
import { about, message, messageKey } from '../../messages/message.js';
import type { Message } from '../../messages/wording.js';
import type { Book } from '../core/book.js';
import { flatMapHeads } from '../core/each-head.js';
import { ownFault } from '../core/failures.js';
import type { Inputs } from '../core/inputs.js';
import { hasInputs, readBatch } from '../core/inputs.js';
import type { OperationContext } from '../core/operation.js';
import type { Reference } from '../core/reference.js';
import { loadReference } from '../core/reference.js';
import type { WarningFields } from '../core/results.js';
import { warningFields, warningsJson } from '../core/results.js';
import { importBatch } from '../importing/import-batch.js';
import { ledgerInputs } from '../posting/final-holes.js';

/** The warnings that a question's result has if it was given files, or met a doubt. */
export const fileWarningFields = z.object(warningFields).partial().shape;

/** An import's notes on what it stores, which say nothing to someone who only asks. */
const OF_STORING: readonly string[] = [
  'import.not-stored',
  'import.void-id-unknown',
  'import.void-unmatched',
  'sheet.void-unmatched',
  'import.not-accruable-yet',
  'pdf.characters-lacking',
  // Of fixings that are new to the book, as all of them are at every question.
  'fixing.jumps',
] satisfies Code[];

/** What a question's book is made of, and what is to be said of it from the start. */
interface Source {
  readonly isOfFiles: boolean;
  /** Undefined if no file was given. */
  readonly fileWarnings?: readonly Message[] | undefined;
  /** Later events need not keep to the terms. */
  readonly judgedThrough: Day;
}

/**
 * The book that a question is asked of. Nothing void is in it. Files with a breach of the terms
 * are refused. A stored book may come to have one, and then each contract warns as it is read.
 */
export class AskedBook {
  private readonly doubts = new Map<string, Message>();
  private all: Promise<ReplayInputs[]> | undefined;

  constructor(
    private readonly book: Book,
    readonly reference: Reference,
    private readonly source: Source,
  ) {}

  get fileWarnings(): readonly Message[] | undefined {
    return this.source.fileWarnings;
  }

  /** Read it last, when the question has read its contracts. */
  get warnings(): Message[] {
    return [...(this.fileWarnings ?? []), ...this.doubts.values()];
  }

  get warningFields(): Partial<WarningFields> {
    const { warnings } = this;
    return this.fileWarnings || warnings.length > 0 ? warningsJson(warnings) : {};
  }

  warn(doubts: readonly Message[]): void {
    for (const doubt of doubts) {
      this.doubts.set(messageKey(doubt), doubt);
    }
  }

  async contract(id: string): Promise<ReplayInputs> {
    const snapshot = (await this.book.contracts.head(id.normalize('NFC')))?.snapshot;
    if (!snapshot) {
      const { isOfFiles } = this.source;
      const code = isOfFiles ? 'book.contract-not-among-files' : 'book.no-such-contract';
      throw new InputError(message(code, { id }));
    }
    if (snapshot.voided) {
      throw new InputError(message('book.contract-voided', { id }));
    }
    const inputs = await this.inputsOf(snapshot);
    await this.judge([inputs]);
    return inputs;
  }

  /** By id. */
  async contracts(isWanted: (contract: Contract) => boolean = () => true): Promise<ReplayInputs[]> {
    const wanted = (await this.everyContract()).filter(({ contract }) => isWanted(contract));
    await this.judge(wanted);
    return wanted;
  }

  private async inputsOf(snapshot: Snapshot): Promise<ReplayInputs> {
    try {
      return await ledgerInputs(this.book, snapshot, this.reference);
    } catch (error) {
      // A ledger that cannot be read changes no amount, and must not stop the answer.
      this.warn([about(snapshot.id, ownFault(error))]);
      return this.reference.inputsFor(openSnapshot(snapshot));
    }
  }

  private everyContract(): Promise<ReplayInputs[]> {
    this.all ??= flatMapHeads(this.book, 'reading', async (item) => {
      const { snapshot } = await this.book.contracts.open(item);
      return snapshot.voided ? [] : [await this.inputsOf(snapshot)];
    }).then((all) => all.sort((a, b) => compareText(a.contract.id, b.contract.id)));
    return this.all;
  }

  private async judge(contracts: readonly ReplayInputs[]): Promise<void> {
    if (this.source.isOfFiles) {
      return;
    }
    const swept = contracts.some(hasSweeps) ? (await this.everyContract()).filter(hasSweeps) : [];
    for (const inputs of contracts) {
      try {
        this.warn(breachesThrough(inputs, swept, this.source.judgedThrough));
      } catch (error) {
        // One contract that cannot be replayed must not stop the answer for the rest.
        this.warn([about(inputs.contract.id, ownFault(error))]);
      }
    }
  }
}

/** A question about files is a question about a book in memory that they are imported into. */
export async function bookOfBatch(
  batch: Batch,
  context: OperationContext,
  judgedThrough: Day,
): Promise<AskedBook> {
  const book = context.emptyBook();
  const { warnings, bank } = await importBatch(book, batch, {
    source: 'files',
    judgedThrough,
  });
  const notes = [...warnings.filter(({ code }) => !OF_STORING.includes(code)), ...bank.doubtful];
  const source = { isOfFiles: true, fileWarnings: notes.map(withPlace), judgedThrough };
  return new AskedBook(book, await loadReference(book), source);
}

/** Records that a question of the stored book would pass over. */
function unusedFiles(batch: Batch): Message[] {
  const { contracts, termRows, events, fixings, unfixedDays, bankLines, calendarDays } = batch;
  const records = [
    contracts,
    termRows,
    events,
    fixings,
    unfixedDays,
    bankLines,
    calendarDays,
  ].flat();
  const files = new Set(records.map(({ origin }) => origin.file));
  return [...files].map((file) =>
    withPlace(problemAt({ file }, message('question.file-not-used'))),
  );
}

/** `batch` holds what is asked about, such as bills or a deal. */
export async function storedBook(
  context: OperationContext,
  judgedThrough: Day,
  batch?: Batch,
): Promise<AskedBook> {
  const book = await context.book();
  const fileWarnings = batch && [...batch.warnings.map(withPlace), ...unusedFiles(batch)];
  const source = { isOfFiles: false, fileWarnings, judgedThrough };
  return new AskedBook(book, await loadReference(book), source);
}

/** The files' book or, given none, the stored one. Events are held to the terms through a day. */
export async function askedBook(
  inputs: Inputs,
  context: OperationContext,
  judgedThrough: Day,
): Promise<AskedBook> {
  return hasInputs(inputs)
    ? bookOfBatch(await readBatch(inputs, context), context, judgedThrough)
    : storedBook(context, judgedThrough);
}
