import { settingsSchema } from '../../contracts/settings.js';
import { companySchema } from '../../credit/company.js';
import type { Batch } from '../../intake/batch.js';
import {
  fixingAddress,
  observeCurve,
  observeFixing,
  observeQuote,
} from '../../ledger/observations.js';
import type { ReferenceData } from '../../ledger/reference-data.js';
import { type Outcome, ReferenceEditor } from '../../ledger/reference-editor.js';
import type { Fixing } from '../../market/records.js';
import { fundSchema } from '../../valuation/fund.js';
import { COMPANIES, FUNDS, SETTINGS } from '../core/reference.js';

export interface ReferenceImport {
  readonly editor: ReferenceEditor;
  readonly outcomes: Readonly<Record<string, readonly Outcome[]>>;
  /** Those that are new or different. */
  readonly freshFixings: readonly Fixing[];
}

/** The market data, funds, companies and settings of a batch, laid over what is stored. */
export function editReference(base: ReferenceData, batch: Batch): ReferenceImport {
  const editor = new ReferenceEditor(base);
  const fixings = batch.fixings.map(({ value }) => editor.import(observeFixing(value)));
  const outcomes = {
    fixings: [
      ...fixings,
      ...batch.voidedFixings.map(({ value }) => editor.void(fixingAddress(value))),
    ],
    curves: batch.curves.map(({ value }) => editor.import(observeCurve(value))),
    quotes: batch.quotes.map(({ value }) => editor.import(observeQuote(value))),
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
  return { editor, outcomes, freshFixings: fresh.map(({ value }) => value) };
}
