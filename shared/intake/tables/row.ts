import type * as z from 'zod';
import type { Located, Origin } from '../../basics/errors.js';
import { check, type Path } from '../../basics/schema-faults.js';
import type { Parsed } from '../../basics/written-forms.js';
import type { Message } from '../../messages/message.js';

/** Reports a fault or a warning in one column of the row at `origin`. */
export type CellReport = (
  level: 'fault' | 'warn',
  origin: Origin,
  column: string,
  what: Message,
) => void;

/** A cell's plain text, perhaps with a doubt about it, or why it has none. */
export type Reading = Parsed<string> & { readonly warning?: Message };

/** One line of a table, or one plain object, on its way to being a record. */
export class Row {
  /** Plain text by column name. An empty or unreadable cell is absent. */
  readonly values: Record<string, string> = {};
  private faulted: string[] | undefined;

  constructor(
    readonly origin: Origin,
    private readonly report: CellReport,
  ) {}

  get isSound(): boolean {
    return this.faulted === undefined;
  }

  hasFault(column: string): boolean {
    return this.faulted?.includes(column) ?? false;
  }

  fill(column: string, cell: Reading): void {
    if (cell.warning) {
      this.warn(column, cell.warning);
    }
    if ('value' in cell) {
      this.values[column] = cell.value;
    } else {
      this.fault(column, cell.fault);
    }
  }

  /** A cell has one fault at most: the first is the cause of the rest. */
  fault(column: string, what: Message): void {
    if (!this.hasFault(column)) {
      this.faulted = [...(this.faulted ?? []), column];
      this.report('fault', this.origin, column, what);
    }
  }

  warn(column: string, what: Message): void {
    this.report('warn', this.origin, column, what);
  }

  /** Undefined if anything in the row is wrong. `columnOf` finds the column behind a field. */
  parse<T>(
    schema: z.ZodType<T>,
    value: unknown,
    columnOf: (path: Path) => string = ([name]) => String(name),
  ): T | undefined {
    const checked = check(schema, value);
    for (const { path, message } of 'faults' in checked ? checked.faults : []) {
      this.fault(columnOf(path), message);
    }
    return 'value' in checked && this.isSound ? checked.value : undefined;
  }

  /** Adds the row's record to a batch's list, if there is one. */
  addTo<T>(records: Located<T>[], value: T | undefined): void {
    if (value !== undefined) {
      records.push({ value, origin: this.origin });
    }
  }
}

/** A table or a list of plain objects. Both go through the same readers, and so the same checks. */
export interface RowSource {
  readonly origin: Origin;
  rows(): Iterable<Row>;
}
