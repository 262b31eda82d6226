import { type Located, type Problem, problemAt } from '../../basics/errors.js';
import { formatMoney } from '../../basics/money.js';
import type { ContractDocument } from '../../contracts/contract.js';
import type { SheetRow } from '../../intake/batch.js';
import { STEP_COLUMNS } from '../../intake/tables/rate-steps.js';
import { dateOf, listAt } from '../../intake/terms/compose.js';
import { type Fields, mappingOf, setField } from '../../intake/terms/fields.js';
import type { MergeMode } from '../../ledger/event-merge.js';
import { fieldChanges } from '../../ledger/field-changes.js';
import type { Outcome } from '../../ledger/reference-editor.js';
import {
  type StoredTermRow,
  type TermRow,
  type TermSheet,
  type TermSources,
  termRowKey,
  termRowName,
  termRowsName,
} from '../../ledger/term-rows.js';
import { message } from '../../messages/message.js';
import type { Incoming } from './incoming.js';
import { isSameFile, type Omission, omissionOf, sourceOf } from './left-out-rows.js';

export interface MergedTermRows extends TermSources {
  readonly outcomes: readonly (readonly [TermSheet, Outcome])[];
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
}

/** A void step that names no figure cancels all those of its date. */
function cancels(voided: TermRow, row: Omit<TermRow, 'terms'>): boolean {
  const isAnyStep = voided.sheet === 'rateSteps' && voided.of === undefined;
  return termRowKey(voided) === termRowKey(isAnyStep ? { ...row, of: undefined } : row);
}

/** Takes out of a contract's own lists what a void row names. False if they hold no such thing. */
function removeListed(base: Fields, voided: TermRow): boolean {
  const { sheet, date, of } = voided;
  const amendments = listAt(base, 'amendments');
  const lists: Record<TermSheet, [Fields | undefined, string][]> = {
    amendments: [[base, 'amendments']],
    instalments: [
      [of === undefined ? base : amendments.find(({ from }) => from === of), 'repayments'],
    ],
    rateSteps: STEP_COLUMNS.filter(({ field }) => field === (of ?? field)).flatMap(({ field }) =>
      [base, ...amendments].map((holder): [Fields, string] => [holder, field]),
    ),
  };
  const holding = lists[sheet].filter(([holder, field]) =>
    listAt(holder, field).some((item) => dateOf(item) === date),
  );
  for (const [holder = {}, field] of holding) {
    const rest = listAt(holder, field).filter((item) => dateOf(item) !== date);
    setField(holder, field, rest.length > 0 ? rest : undefined);
  }
  return holding.length > 0;
}

/** Merges one contract's rows into those that earlier sheets brought. */
class Merge {
  readonly outcomes: [TermSheet, Outcome][] = [];
  readonly problems: Problem[] = [];
  readonly warnings: Problem[] = [];
  readonly rows: Map<string, StoredTermRow>;
  private readonly added: Located<SheetRow>[] = [];
  private readonly repeated: [Located<SheetRow>, StoredTermRow][] = [];

  constructor(
    readonly base: Fields,
    stored: readonly StoredTermRow[],
    private readonly incoming: Incoming,
  ) {
    this.rows = new Map(stored.map((row) => [termRowKey(row), row]));
  }

  put(located: Located<SheetRow>): void {
    const { row } = located.value;
    const before = this.rows.get(termRowKey(row));
    if (before && fieldChanges(before.terms, row.terms).length === 0) {
      this.repeated.push([located, before]);
      this.outcomes.push([row.sheet, 'unchanged']);
      return;
    }
    const source = sourceOf(located);
    const isCorrection = before !== undefined && isSameFile(before, source);
    this.checkReplaced(located, isCorrection ? undefined : before?.terms, !before);
    this.rows.set(termRowKey(row), {
      ...row,
      ...source,
      ...(this.incoming.isRegistered && { isWithRegister: true }),
    });
    this.outcomes.push([row.sheet, before ? 'changed' : 'added']);
    if (!before) {
      this.added.push(located);
    }
  }

  cancel({ value: { row: voided }, origin }: Located<SheetRow>): void {
    const found = [...this.rows].filter(([, row]) => cancels(voided, row));
    for (const [key] of found) {
      this.rows.delete(key);
    }
    const isFound = removeListed(this.base, voided) || found.length > 0;
    this.outcomes.push([voided.sheet, isFound ? 'voided' : 'unchanged']);
    // A bank's schedule has a zero for every date on which only interest is paid.
    if (!isFound && voided.terms.amount !== formatMoney(0n)) {
      const record = termRowName(this.incoming.id, voided);
      this.warnings.push(problemAt(origin, message('sheet.void-unmatched', { record })));
    }
  }

  /** Names every stored row that a sheet leaves out, whether it then stays or goes. */
  settleUnlisted(mode: MergeMode): void {
    const { added, repeated, incoming } = this;
    const listed = new Set(incoming.termRows.map(({ value }) => termRowKey(value.row)));
    const leftOut = [...this.rows].flatMap(([key, row]) => {
      const omission = listed.has(key) ? undefined : omissionOf(row, incoming, { added, repeated });
      return omission ? [{ row, ...omission }] : [];
    });
    for (const group of Map.groupBy(
      leftOut,
      ({ row, kind }) => `${kind} ${row.sheet} ${row.folder} ${row.file}`,
    ).values()) {
      const rows = group.map(({ row }) => row);
      this.settle(rows, group[0] as Omission, mode);
    }
  }

  /** `rows` are of one file. Even --replace removes none on a guess. */
  private settle(rows: readonly StoredTermRow[], { place, kind }: Omission, mode: MergeMode): void {
    const { file } = rows[0] as StoredTermRow;
    const values = { record: termRowsName(this.incoming.id, rows), file };
    if (kind === 'doubtful') {
      this.warnings.push(problemAt(place, message('sheet.row-of-other-file', values)));
    } else if (mode === 'replace') {
      for (const row of rows) {
        this.rows.delete(termRowKey(row));
        this.outcomes.push([row.sheet, 'voided']);
      }
      this.warnings.push(problemAt(place, message('sheet.rows-removed', values)));
    } else if (kind === 'replaced') {
      this.problems.push(problemAt(place, message('sheet.row-missing', values)));
    } else {
      this.warnings.push(problemAt(place, message('sheet.row-kept', values)));
    }
  }

  /** A second amendment of one date would wipe out the first, so only the same number corrects it. */
  private checkReplaced(
    { value: { row, headings }, origin }: Located<SheetRow>,
    ofOtherFile: Fields | undefined,
    isNew: boolean,
  ): void {
    const own = listAt(this.base, 'amendments').find(({ from }) => isNew && from === row.date);
    const other = row.sheet === 'amendments' ? (ofOtherFile ?? own) : undefined;
    const place = { ...origin, field: headings.from };
    if (other && other.number !== row.terms.number) {
      this.problems.push(problemAt(place, message('amendment.same-date', { date: row.date })));
    } else if (other) {
      const record = termRowName(this.incoming.id, row);
      this.warnings.push(problemAt(place, message('sheet.amendment-replaced', { record })));
    }
  }
}

export function mergeTermRows(
  { base, rows }: TermSources,
  incoming: Incoming,
  mode: MergeMode,
): MergedTermRows {
  const merge = new Merge(mappingOf(structuredClone(base)), rows, incoming);
  for (const located of incoming.voidedTermRows) {
    merge.cancel(located);
  }
  for (const located of incoming.termRows) {
    merge.put(located);
  }
  if (mode !== 'append') {
    merge.settleUnlisted(mode);
  }
  const { outcomes, problems, warnings } = merge;
  return {
    // What a void row has emptied is left out, as it would be in a file.
    base: JSON.parse(JSON.stringify(merge.base)) as ContractDocument,
    rows: [...merge.rows.values()],
    outcomes,
    problems,
    warnings,
  };
}
