import type * as z from 'zod';
import type { Located, Origin } from '../../basics/errors.js';
import { check, type Path } from '../../basics/schema-faults.js';
import type { DateOrder } from '../../basics/written-days.js';
import type { Findings } from '../findings.js';
import { type CellReader, cellReader } from './cells.js';
import { type Cell, type Grid, type GridRow, isBlank } from './grid.js';
import type { Column } from './layout.js';

export interface PlacedColumn {
  readonly column: Column;
  /** As the user wrote it. */
  readonly heading: string;
  readonly at: number;
}

export class Row {
  /** Plain text by column name. An empty or unreadable cell is absent. */
  readonly values: Record<string, string> = {};
  private faulted: string[] | undefined;

  constructor(
    readonly origin: Origin,
    private readonly table: Table,
  ) {}

  get isSound(): boolean {
    return this.faulted === undefined;
  }

  /** A cell has one fault at most: the first is the cause of the rest. */
  fault(column: string, message: string): void {
    if (!this.faulted?.includes(column)) {
      this.faulted = [...(this.faulted ?? []), column];
      this.table.fault({ ...this.origin, field: this.table.headingOf(column) }, message);
    }
  }

  /** Undefined if anything in the row is wrong. `columnOf` finds the column behind a field. */
  parse<T>(
    schema: z.ZodType<T>,
    value: unknown,
    columnOf: (path: Path) => string = ([name]) => String(name),
  ): T | undefined {
    const checked = check(schema, value);
    for (const { path, message } of 'faults' in checked ? checked.faults : []) {
      this.fault(columnOf(path), message.replace(/^is missing/, 'is empty'));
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

export interface TableParts {
  readonly grid: Grid;
  /** Of the header. */
  readonly origin: Origin;
  /** The text above the header. */
  readonly title: string;
  readonly columns: readonly PlacedColumn[];
  /** With no totals and no repeated headers. */
  readonly body: readonly GridRow[];
}

/** A grid whose header is understood. */
export class Table {
  readonly origin: Origin;
  readonly title: string;
  readonly columns: readonly PlacedColumn[];

  constructor(
    private readonly parts: TableParts,
    private readonly found: Findings,
  ) {
    this.origin = parts.origin;
    this.title = parts.title;
    this.columns = parts.columns.filter(({ column }) => column.holds !== 'nothing');
  }

  fault(origin: Origin, message: string): void {
    this.found.fault(origin, message);
  }

  headingOf(name: string): string {
    return this.placeOf(name)?.heading ?? name;
  }

  /** The filled cells of a column. */
  cellsOf(name: string): Cell[] {
    const at = this.placeOf(name)?.at;
    const cells = at === undefined ? [] : this.parts.body.map((row) => row.cells[at] ?? '');
    return cells.filter((cell) => !isBlank(cell));
  }

  *rows(usualOrder?: DateOrder): Generator<Row> {
    const { epoch } = this.parts.grid;
    const { file, sheet } = this.origin;
    const readers = this.columns.map(({ column, at }) => {
      const read = cellReader(column, { cells: this.cellsOf(column.name), epoch, usualOrder });
      return { name: column.name, at, read };
    });
    for (const { number, cells } of this.parts.body) {
      if (this.found.isHopeless(file)) {
        return;
      }
      const row = new Row(
        sheet === undefined ? { file, row: number } : { file, sheet, row: number },
        this,
      );
      for (const { name, at, read } of readers) {
        fill(row, name, cells[at] ?? '', read);
      }
      yield row;
    }
  }

  private placeOf(name: string): PlacedColumn | undefined {
    return this.columns.find(({ column }) => column.name === name);
  }
}

function fill(row: Row, name: string, cell: Cell, read: CellReader): void {
  if (isBlank(cell)) {
    return;
  }
  const isFault = typeof cell === 'object' && cell.kind === 'fault';
  const reading = isFault ? { fault: cell.text } : read(cell);
  if ('value' in reading) {
    row.values[name] = reading.value;
  } else {
    row.fault(name, reading.fault);
  }
}
