import { type Located, type Problem, problemAt } from '../../basics/errors.js';
import type { ContractDocument } from '../../contracts/contract.js';
import type { SheetRow } from '../../intake/batch.js';
import { STEP_COLUMNS } from '../../intake/tables/rate-steps.js';
import { dateOf, inOrder, listAt } from '../../intake/terms/compose.js';
import { type Fields, mappingOf, setField } from '../../intake/terms/fields.js';
import type { MergeMode } from '../../ledger/event-merge.js';
import { fileNameOf } from '../../ledger/event-rows.js';
import { fieldChanges } from '../../ledger/field-changes.js';
import type { Outcome } from '../../ledger/reference-editor.js';
import {
  type StoredTermRow,
  type TermRow,
  type TermSheet,
  type TermSources,
  termRowKey,
  termRowName,
} from '../../ledger/term-rows.js';
import { message } from '../../messages/message.js';
import type { Incoming } from './incoming.js';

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
  private readonly added: TermRow[] = [];
  private readonly repeated: StoredTermRow[] = [];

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
      this.repeated.push(before);
      this.outcomes.push([row.sheet, 'unchanged']);
      return;
    }
    const file = fileNameOf(located);
    this.checkReplaced(located, before?.file === file ? undefined : before?.terms, !before);
    this.rows.set(termRowKey(row), { ...row, file });
    this.outcomes.push([row.sheet, before ? 'changed' : 'added']);
    if (!before) {
      this.added.push(row);
    }
  }

  cancel({ value: { row: voided }, origin }: Located<SheetRow>): void {
    const found = [...this.rows].filter(([, row]) => cancels(voided, row));
    for (const [key] of found) {
      this.rows.delete(key);
    }
    const isFound = removeListed(this.base, voided) || found.length > 0;
    this.outcomes.push([voided.sheet, isFound ? 'voided' : 'unchanged']);
    if (!isFound) {
      const record = termRowName(this.incoming.id, voided);
      this.warnings.push(problemAt(origin, message('sheet.void-unmatched', { record })));
    }
  }

  /** A row whose date was edited must not stay beside its new self, so such a doubt stops the import. */
  settleUnlisted(mode: MergeMode): void {
    const { id, termRows, contract } = this.incoming;
    const listed = new Set(termRows.map(({ value }) => termRowKey(value.row)));
    for (const [key, row] of [...this.rows].filter(([stored]) => !listed.has(stored))) {
      const alike = termRows.filter(({ value }) => value.row.sheet === row.sheet);
      const inSameFile = [...alike, ...(contract ? [contract] : [])].find(
        (located) => fileNameOf(located) === row.file,
      );
      const isLeftOut = this.isLeftOut(row, alike, mode);
      const { file, sheet } = (alike[0] ?? inSameFile)?.origin ?? {};
      const origin = alike.length > 0 ? { file, sheet } : { file };
      const values = { record: termRowName(id, row), file: row.file };
      if (mode === 'replace' && (isLeftOut || (inSameFile && alike.length > 0))) {
        this.rows.delete(key);
        this.outcomes.push([row.sheet, 'voided']);
      } else if (isLeftOut && this.added.some((one) => one.sheet === row.sheet)) {
        this.problems.push(problemAt(origin, message('sheet.row-missing', values)));
      } else if (inSameFile) {
        this.warnings.push(problemAt(origin, message('sheet.row-kept', values)));
      }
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

  /** Whether the rows that came look like a new version of the list that this one is in. */
  private isLeftOut(
    row: StoredTermRow,
    alike: readonly Located<SheetRow>[],
    mode: MergeMode,
  ): boolean {
    const dates = alike.flatMap(({ value }) =>
      value.row.of === row.of ? inOrder(value.row.date) : [],
    );
    const date = inOrder(row.date);
    const isAmongDates =
      dates.some((other) => other < date) &&
      (mode === 'replace' || dates.some((other) => other > date));
    const { number } = row.terms;
    return (
      this.repeated.some(({ sheet, file }) => sheet === row.sheet && file === row.file) ||
      (row.sheet === 'instalments' && isAmongDates) ||
      (number !== undefined && this.added.some(({ terms }) => terms.number === number))
    );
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
