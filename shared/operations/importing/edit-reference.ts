import { formatDay } from '../../basics/day.js';
import { type Located, type Problem, problemAt } from '../../basics/errors.js';
import { settingsSchema } from '../../contracts/settings.js';
import { companySchema } from '../../credit/company.js';
import type { Batch, UnfixedDay } from '../../intake/batch.js';
import type { MergeMode } from '../../ledger/event-merge.js';
import {
  type CellAddress,
  fixingAddress,
  labelOf,
  type Observation,
  observeCurve,
  observeFixing,
  observeQuote,
} from '../../ledger/observations.js';
import { omissions } from '../../ledger/omissions.js';
import type { ReferenceData } from '../../ledger/reference-data.js';
import { SETTINGS } from '../../ledger/reference-data.js';
import { type Outcome, ReferenceEditor } from '../../ledger/reference-editor.js';
import type { Fixing } from '../../market/records.js';
import { message } from '../../messages/message.js';
import { fundSchema } from '../../valuation/fund.js';
import { COMPANIES, FUNDS } from '../core/reference.js';
import { settleOmissions } from './unlisted-values.js';

export interface ReferenceImport {
  readonly editor: ReferenceEditor;
  readonly outcomes: Readonly<Record<string, readonly Outcome[]>>;
  /** Those that are new or different. */
  readonly freshFixings: readonly Fixing[];
  /** Of the stored values that the files leave out, or deny. */
  readonly warnings: readonly Problem[];
}

/** The market data, funds, companies and settings of a batch, laid over what is stored. */
export function editReference(
  base: ReferenceData,
  batch: Batch,
  mode: MergeMode = 'strict',
): ReferenceImport {
  const editor = new ReferenceEditor(base);
  const warnings: Problem[] = [];
  /** The outcomes of the rows come first, in their order. */
  const importSeries = <T>(
    records: readonly Located<T>[],
    observe: (record: T) => Observation,
    voided: readonly CellAddress[] = [],
  ): Outcome[] => {
    const rows = records.map(({ value, origin }) => ({ value: observe(value), origin }));
    const listed = rows.map(({ value }) => editor.import(value));
    const left = omissions(base, rows, voided).map((found) => settleOmissions(editor, found, mode));
    warnings.push(...left.flatMap((settled) => settled.warnings));
    return [
      ...listed,
      ...voided.map((address) => editor.void(address)),
      ...left.flatMap((settled) => settled.outcomes),
    ];
  };
  const declare = ({ value, origin }: Located<UnfixedDay>): Outcome => {
    const address = fixingAddress(value);
    const rate = editor.valueAt(address);
    if (rate !== undefined && !value.isVoid) {
      const values = { series: labelOf(address), date: formatDay(value.date), rate };
      warnings.push(problemAt(origin, message('fixing.none-not-taken', values)));
    }
    return editor.declareUnfixed(address, !value.isVoid);
  };
  const voidedFixings = batch.voidedFixings.map(({ value }) => fixingAddress(value));
  const fixings = importSeries(batch.fixings, observeFixing, voidedFixings);
  const outcomes = {
    fixings: [...fixings, ...batch.unfixedDays.map(declare)],
    curves: importSeries(batch.curves, observeCurve),
    quotes: importSeries(batch.quotes, observeQuote),
    calendarDays: editor.importCalendar(batch.calendarDays.map(({ value }) => value)),
    funds: batch.funds.map(({ value }) =>
      editor.putDocument(FUNDS + value.id, fundSchema.encode(value)),
    ),
    companies: batch.companies.map(({ value }) =>
      editor.putDocument(COMPANIES + value.id, companySchema.encode(value)),
    ),
    settings: batch.settings.map(({ value }) =>
      editor.putDocument(SETTINGS, settingsSchema.encode(value)),
    ),
  };
  const fresh = batch.fixings.filter((_, at) => fixings[at] !== 'unchanged');
  return { editor, outcomes, warnings, freshFixings: fresh.map(({ value }) => value) };
}
