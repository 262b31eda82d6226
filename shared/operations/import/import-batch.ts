import { mapConcurrently } from '../../basics/concurrency.js';
import { describeProblem, InputError, type Problem } from '../../basics/errors.js';
import type { BankMatches } from '../../intake/bank-matching.js';
import type { Batch } from '../../intake/batch.js';
import type { MergeMode } from '../../ledger/event-merge.js';
import { type ContractInputs, openSnapshot } from '../../ledger/snapshot.js';
import { outliers } from '../../market/health.js';
import type { StoredReference } from '../../storage/reference-store.js';
import { refuseWhileRestoring } from '../backup/restore-marker.js';
import type { Book } from '../book.js';
import type { Failure } from '../failures.js';
import { type Outside, outsideOf } from '../outside.js';
import { untilWon } from '../racing.js';
import { matchStatements, sweptContracts } from './across-contracts.js';
import { checkHistory, type Findings } from './check-history.js';
import { editReference, type ReferenceImport } from './edit-reference.js';
import { eventRow, type Incoming, incomingByContract, incomingFor } from './incoming.js';
import { movedEvents } from './moved-events.js';
import { type Revision, reviseContract } from './revise-contract.js';
import { type Counts, Tally } from './tally.js';

export interface ImportOptions {
  /** Kept with each version, to say where it came from. */
  readonly source: string;
  readonly mode?: MergeMode;
  readonly dryRun?: boolean;
}

export interface ImportResult extends Counts {
  readonly dryRun: boolean;
  readonly byKind: Readonly<Record<string, Counts>>;
  readonly warnings: readonly string[];
  /** Bank lines that were left for the user to decide. */
  readonly doubtful: readonly string[];
  /** Bank lines that concern no contract. */
  readonly unrelated: number;
  /** Contracts that another import changed meanwhile, so that these files no longer fit them. */
  readonly failed: readonly Failure[];
}

const NO_MATCHES: BankMatches = { events: [], confirmed: [], doubtful: [], unrelated: 0 };
const LONGEST_SOURCE = 200;

function notStored(batch: Batch): Problem[] {
  const { deals, bills } = batch;
  return [
    ...deals.map(({ origin }) => ({
      file: origin.file,
      message: 'is not stored: "deal" reads it',
    })),
    ...bills
      .slice(0, 1)
      .map(({ origin }) => ({ file: origin.file, message: 'is not stored: "check" reads it' })),
  ];
}

/** Checks everything first, and stores nothing unless all is right. */
class Importer {
  private readonly mode: MergeMode;
  private readonly source: string;
  private swept: readonly ContractInputs[] = [];

  constructor(
    private readonly book: Book,
    private readonly batch: Batch,
    private readonly options: ImportOptions,
  ) {
    this.mode = options.mode ?? 'strict';
    this.source = options.source.slice(0, LONGEST_SOURCE).toWellFormed();
  }

  async run(): Promise<ImportResult> {
    const { book, batch, options } = this;
    const base = await book.reference.load();
    const reference = editReference(base, batch);
    const outside = outsideOf(reference.editor.isEmpty ? base : reference.editor.result);
    const { revisions, matches } = await this.reviseAll(outside);
    this.swept = await sweptContracts(book, revisions);
    const findings = this.eachOf('Checking', revisions, (revision) =>
      this.check(revision, outside),
    );
    if (this.mode !== 'append') {
      findings.push(await movedEvents(book, revisions));
    }
    const problems = findings.flatMap((found) => found.problems);
    if (problems.length > 0) {
      throw new InputError(problems);
    }
    const failed = options.dryRun ? [] : await this.commit(base, reference, revisions, outside);
    const notes = [
      ...batch.warnings,
      ...notStored(batch),
      ...findings.flatMap((found) => found.warnings),
    ];
    const tally = this.tally(reference, revisions, matches);
    return {
      ...tally.total,
      dryRun: options.dryRun ?? false,
      byKind: tally.byKind,
      warnings: [
        ...notes.map(describeProblem),
        ...reference.editor.disagreements,
        ...outliers(outside.market, reference.freshFixings),
      ],
      doubtful: matches.doubtful.map(describeProblem),
      unrelated: matches.unrelated,
      failed,
    };
  }

  private async revise(incoming: Incoming): Promise<Revision> {
    return reviseContract(incoming, await this.book.contracts.head(incoming.id), this.mode);
  }

  private async reviseAll(
    outside: Outside,
  ): Promise<{ revisions: Revision[]; matches: BankMatches }> {
    const all = incomingByContract(this.batch);
    const reviseEach = (): Promise<Revision[]> =>
      mapConcurrently([...all.values()], (incoming) => this.revise(incoming));
    const revisions = await reviseEach();
    if (this.batch.bankLines.length === 0) {
      return { revisions, matches: NO_MATCHES };
    }
    const matches = await matchStatements(this.book, this.batch, revisions, outside);
    for (const event of matches.events) {
      incomingFor(all, event.value.contract, event.origin).banked.push(eventRow(event));
    }
    return { revisions: await reviseEach(), matches };
  }

  private check(revision: Revision, outside: Outside): Findings {
    const { incoming, content, isChanged, problems, warnings } = revision;
    if (!content || !isChanged || content.voided || problems.length > 0) {
      return { problems: [...problems], warnings: [...warnings] };
    }
    const found = checkHistory(incoming, openSnapshot(content), outside, this.swept);
    return { problems: found.problems, warnings: [...warnings, ...found.warnings] };
  }

  private async commit(
    base: StoredReference,
    reference: ReferenceImport,
    revisions: readonly Revision[],
    outside: Outside,
  ): Promise<Failure[]> {
    const { book, batch, source } = this;
    await untilWon('the market data', async (isFirst) => {
      const current = isFirst ? base : await book.reference.load();
      const { editor } = isFirst ? reference : editReference(current, batch);
      return (
        editor.isEmpty ||
        (await book.reference.commit(current, editor, book.now(), source)) ||
        undefined
      );
    });
    let done = 0;
    const failures = await mapConcurrently(revisions, async (revision) => {
      const failed = await this.commitContract(revision, outside);
      done += 1;
      book.observer.progress?.('Storing', done, revisions.length);
      return failed;
    });
    return failures.flat();
  }

  private commitContract(checked: Revision, outside: Outside): Promise<Failure[]> {
    const { book, source } = this;
    const { id, banked } = checked.incoming;
    return untilWon(`the contract "${id}"`, async (isFirst) => {
      if (!isFirst && banked.length > 0) {
        return [
          { id, error: 'it changed while the bank statement was matched; import that again' },
        ];
      }
      const revision = isFirst ? checked : await this.revise(checked.incoming);
      const problems = isFirst ? [] : this.check(revision, outside).problems;
      if (problems.length > 0 || !revision.content || !revision.isChanged) {
        return problems.map((problem) => ({ id, error: describeProblem(problem) }));
      }
      const content = { ...revision.content, at: book.now().toISOString(), source };
      return (await book.contracts.commit(revision.head, content)) ? [] : undefined;
    });
  }

  private tally(
    reference: ReferenceImport,
    revisions: readonly Revision[],
    matches: BankMatches,
  ): Tally {
    const tally = new Tally();
    for (const revision of revisions) {
      tally.add('contracts', revision.contractOutcomes);
      tally.add('events', revision.eventOutcomes);
    }
    tally.add(
      'events',
      matches.confirmed.map(() => 'unchanged'),
    );
    for (const [kind, outcomes] of Object.entries(reference.outcomes)) {
      tally.add(kind, outcomes);
    }
    return tally;
  }

  private eachOf<T, R>(step: string, items: readonly T[], work: (item: T) => R): R[] {
    return items.map((item, at) => {
      this.book.observer.progress?.(step, at + 1, items.length);
      return work(item);
    });
  }
}

/** The market data are committed as a whole, and so is each contract, even if the process dies. */
export async function importBatch(
  book: Book,
  batch: Batch,
  options: ImportOptions,
): Promise<ImportResult> {
  await refuseWhileRestoring(book);
  return new Importer(book, batch, options).run();
}
