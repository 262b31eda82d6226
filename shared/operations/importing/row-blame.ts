import { type Located, type Problem, problemAt } from '../../basics/errors.js';
import type { Fault } from '../../basics/schema-faults.js';
import type { SheetRow } from '../../intake/batch.js';
import { AMENDMENT_COLUMNS } from '../../intake/tables/amendments.js';
import { ofCell } from '../../intake/tables/table.js';
import { columnOf, inHeadings } from '../../intake/terms/column-names.js';
import type { Composition, RowFault } from '../../intake/terms/compose.js';
import {
  type StoredTermRow,
  type TermRow,
  termRowKey,
  termRowName,
} from '../../ledger/term-rows.js';
import { message } from '../../messages/message.js';
import type { Incoming } from './incoming.js';

/** Finds the row and the column behind what is wrong with terms that sheets have added to. */
export class RowBlame {
  private readonly given: ReadonlyMap<string, Located<SheetRow>>;

  constructor(
    private readonly incoming: Incoming,
    private readonly rows: readonly StoredTermRow[],
    private readonly composition: Composition,
  ) {
    this.given = new Map(incoming.termRows.map((one) => [termRowKey(one.value.row), one]));
  }

  /** Whether a row of this import has made the field. */
  isGiven({ path }: Fault): boolean {
    const row = this.composition.makerOf(path)?.row;
    return row !== undefined && this.given.has(termRowKey(row));
  }

  ofRow({ row, field, fault }: RowFault): Problem {
    const { id, origin, termRows, voidedTermRows } = this.incoming;
    const located = this.given.get(termRowKey(row));
    if (!located) {
      const file = this.rows.find((one) => termRowKey(one) === termRowKey(row))?.file ?? '';
      const cause = this.incoming.contract ?? termRows[0] ?? voidedTermRows[0];
      const values = { record: termRowName(id, row), file, field, fault };
      return problemAt(cause?.origin ?? origin, message('sheet.stored-row-unfit', values));
    }
    const { columns, headings } = located.value;
    const headingOf = (one: string): string | undefined =>
      headings[columnOf(one, { columns }, AMENDMENT_COLUMNS) ?? ''];
    return problemAt(
      { ...located.origin, field: headingOf(field) ?? field },
      inHeadings(ofCell(fault), headingOf),
    );
  }

  ofField({ path, message: fault }: Fault): Problem {
    const whole = path.join('.');
    const made = this.composition.makerOf(path);
    const step = this.stepOf([whole.replace(/^amendments\.\d+\./, ''), fault.values.other]);
    const isMadeEarlier = !made || !this.given.has(termRowKey(made.row));
    if (step && isMadeEarlier) {
      return this.ofRow({ row: step, field: step.of ?? '', fault });
    }
    if (!made) {
      return problemAt({ ...this.incoming.origin, field: whole }, fault);
    }
    const { row, field } = made;
    const isDate = ['', 'from', 'date', 'quarter'].includes(field);
    const own = row.sheet === 'rateSteps' ? row.of : field;
    return this.ofRow({ row, field: isDate ? 'from' : (own ?? field), fault });
  }

  /** A fault of a whole term, such as a floor above the cap, is put on the last step that it has. */
  private stepOf(fields: readonly unknown[]): TermRow | undefined {
    const isOfFields = ({ sheet, of = '' }: TermRow): boolean =>
      sheet === 'rateSteps' && fields.some((field) => `${of}.`.startsWith(`${field}.`));
    const given = this.incoming.termRows.map(({ value }) => value.row);
    return given.findLast(isOfFields) ?? this.rows.findLast(isOfFields);
  }
}
