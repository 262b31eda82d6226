import { mapConcurrently } from '../../basics/concurrency.js';
import type { Day } from '../../basics/day.js';
import { NEVER } from '../../basics/day.js';
import type { Located } from '../../basics/errors.js';
import { InputError, type Problem, problemAt } from '../../basics/errors.js';
import type { Batch } from '../../intake/batch.js';
import type { MergeMode } from '../../ledger/event-merge.js';
import type { Outcome } from '../../ledger/reference-editor.js';
import { type ContractInputs, openSnapshot } from '../../ledger/snapshot.js';
import { outliers } from '../../market/health.js';
import { message } from '../../messages/message.js';
import { refuseWhileRestoring } from '../backup/restores.js';
import type { Ruling } from '../bank/bank-matching.js';
import { matchIfNeeded } from '../bank/bank-matching.js';
import type { BankReport } from '../bank/bank-report.js';
import { bankReport, NO_BANK_LINES } from '../bank/bank-report.js';
import { summaryAt } from '../bank/bank-summary.js';
import type { Book } from '../core/book.js';
import { todayOf } from '../core/book.js';
import type { Failure } from '../core/failures.js';
import { untilWon } from '../core/racing.js';
import { type Reference, referenceOf } from '../core/reference.js';
import { type ContractEffect, moneyEffect } from '../effect/money-effect.js';
import { sweptContracts } from './across-contracts.js';
import { checkBatch } from './check-batch.js';
import { checkHistory, type Findings } from './check-history.js';
import { commitImport } from './commit-import.js';
import { editReference, type ReferenceImport } from './edit-reference.js';
import type { Incoming } from './incoming.js';
import { laterSweeps } from './later-sweeps.js';
import { concernedContracts } from './left-out-rows.js';
import { movedEvents } from './moved-events.js';
import { renamedContracts } from './renamed-contracts.js';
import { type Revision, reviseContract } from './revise-contract.js';
import { runningLoanWarnings } from './running-loans.js';
import { type Counts, Tally } from './tally.js';

export interface ImportOptions {
  /** Kept with each version, to say where it came from. */
  readonly source: string;
  readonly mode?: MergeMode;
  /** For a question about a day: later events need not keep to the terms. */
  readonly judgedThrough?: Day | undefined;
  readonly ruling?: Ruling | undefined;
}

export interface ImportResult extends Counts {
  readonly byKind: Readonly<Record<string, Counts>>;
  readonly warnings: readonly Problem[];
  readonly bank: BankReport;
  /** Contracts that another import changed meanwhile, so that these files no longer fit them. */
  readonly failed: readonly Failure[];
  /** What it changes in the days that are booked. */
  readonly effects: readonly ContractEffect[];
}

const LONGEST_SOURCE = 200;
const MILLISECONDS_A_DAY = 86_400_000;

function notStored({ deals, bills }: Batch): Problem[] {
  const note = (command: string, { origin: { file } }: Located<unknown>): Problem =>
    problemAt({ file }, message('import.not-stored', { command }));
  return [
    ...deals.map((deal) => note('deal', deal)),
    ...bills.slice(0, 1).map((bill) => note('check', bill)),
  ];
}

function tallyOf(
  edit: ReferenceImport,
  revisions: readonly Revision[],
  { confirming }: BankReport,
): Tally {
  const tally = new Tally();
  for (const revision of revisions) {
    tally.add('contracts', revision.contractOutcomes);
    tally.add('events', revision.eventOutcomes);
    for (const [sheet, outcome] of revision.termRowOutcomes) {
      tally.add(sheet, [outcome]);
    }
  }
  tally.add('events', new Array<Outcome>(confirming).fill('unchanged'));
  for (const [kind, outcomes] of Object.entries(edit.outcomes)) {
    tally.add(kind, outcomes);
  }
  return tally;
}

/** Checks everything first, and stores nothing unless all is right. */
class Importer {
  private readonly mode: MergeMode;
  private readonly source: string;
  private today: Day | undefined;
  private swept: readonly ContractInputs[] = [];

  constructor(
    private readonly book: Book,
    private readonly batch: Batch,
    private readonly options: ImportOptions,
  ) {
    this.mode = options.mode ?? 'strict';
    this.source = options.source.slice(0, LONGEST_SOURCE).toWellFormed();
  }

  /** Undefined if it must begin again. */
  async run(): Promise<ImportResult | undefined> {
    const { book, batch } = this;
    const base = await book.reference.load();
    const edit = editReference(base, batch, this.mode);
    const reference = referenceOf(edit.editor.isEmpty ? base : edit.editor.result);
    const typed = await mapConcurrently(await concernedContracts(book, batch), (incoming) =>
      this.revise(incoming),
    );
    const bank = await matchIfNeeded(book, {
      batch,
      revisions: typed,
      reference,
      ruling: this.options.ruling,
    });
    const revisions = bank?.revisions ?? typed;
    const findings = await this.checkAll(revisions, reference);
    const renamed = await renamedContracts(book, revisions);
    const expected = await moneyEffect(book, {
      revisions,
      get before() {
        return referenceOf(base);
      },
      after: reference,
      log: edit.editor.changes,
    });
    const report = bank ? bankReport(bank, await summaryAt(book, bank.last?.value)) : NO_BANK_LINES;
    const failed = await commitImport(book, {
      base,
      edit,
      revisions,
      bank,
      source: this.source,
      editAgain: (current) => editReference(current, batch, this.mode),
      reviseAgain: (incoming) => this.revise(incoming),
      problemsOf: (revision, current) => this.check(revision, current).problems,
    });
    if (!failed) {
      return undefined;
    }
    const effects = expected.filter(({ id }) => failed.every((failure) => failure.id !== id));
    const notes = [
      ...batch.warnings,
      ...notStored(batch),
      ...findings.flatMap((found) => found.warnings),
      ...revisions.flatMap((revision) =>
        runningLoanWarnings(revision, reference, this.lastPastDay()),
      ),
      ...report.warnings,
      ...renamed,
      ...edit.warnings,
      ...effects.flatMap(({ warnings }) => warnings.map((warning) => problemAt({}, warning))),
    ];
    const ofMarket = [
      ...edit.editor.disagreements,
      ...outliers(reference.market, edit.freshFixings),
    ];
    const tally = tallyOf(edit, revisions, report);
    return {
      ...tally.total,
      byKind: tally.byKind,
      warnings: [...notes, ...ofMarket.map((warning) => problemAt({}, warning))],
      bank: report,
      failed,
      effects,
    };
  }

  private async revise(incoming: Incoming): Promise<Revision> {
    const head = await this.book.contracts.head(incoming.id);
    // A question stores no plan, and need not load the time zones.
    this.today ??= this.options.judgedThrough === undefined ? todayOf(this.book) : NEVER;
    return reviseContract(incoming, head, this.mode, this.today);
  }

  /** Near enough for telling what is long past, and it needs no time zone. */
  private lastPastDay(): Day {
    const today = Math.floor(this.book.now().getTime() / MILLISECONDS_A_DAY);
    return Math.min(today, this.options.judgedThrough ?? NEVER);
  }

  /** Throws every problem at once. */
  private async checkAll(
    revisions: readonly Revision[],
    reference: Reference,
  ): Promise<Findings[]> {
    const { book, batch } = this;
    this.swept = await sweptContracts(book, revisions);
    const findings = revisions.map((revision, at) => {
      book.observer.progress?.('checking', at + 1, revisions.length);
      return this.check(revision, reference);
    });
    findings.push(laterSweeps(revisions, this.swept), checkBatch(batch, revisions));
    if (this.mode !== 'append') {
      findings.push(await movedEvents(book, revisions));
    }
    const problems = findings.flatMap((found) => found.problems);
    if (problems.length > 0) {
      throw new InputError(problems);
    }
    return findings;
  }

  private check(revision: Revision, reference: Reference): Findings {
    const { incoming, content, isChanged, problems, warnings } = revision;
    if (!content || !isChanged || revision.isChecked || content.voided || problems.length > 0) {
      return { problems: [...problems], warnings: [...warnings] };
    }
    const found = checkHistory(
      incoming,
      openSnapshot(content),
      reference,
      this.swept,
      this.options.judgedThrough,
    );
    return { problems: found.problems, warnings: [...warnings, ...found.warnings] };
  }
}

/** The market data are committed as a whole, and so is each contract, even if the process dies. */
export async function importBatch(
  book: Book,
  batch: Batch,
  options: ImportOptions,
): Promise<ImportResult> {
  await refuseWhileRestoring(book);
  return untilWon(() => new Importer(book, batch, options).run());
}
