import type { Origin } from '../../basics/errors.js';
import type { DateOrder } from '../../basics/written-days.js';
import { type Cell, filled, isBlank, textOf } from '../../formats/grid.js';
import type { Code, Message } from '../../messages/message.js';
import type { BatchBuilder } from '../batch-builder.js';
import { type Constant, type OwnWord, ownKey } from '../map/column-map.js';
import { cellReader } from './cells.js';
import type { Column, PlacedColumn } from './column.js';
import type { OuterUnit } from './outer-units.js';
import { type CellReport, Row, type RowSource } from './row.js';
import type { TableParts } from './table-parts.js';
import { TableUnits } from './units.js';

/** A document's field is missing, where a table's cell is empty. */
const CELL_CODES: Readonly<Record<string, Code>> = {
  'field.missing': 'cell.empty',
  'field.missing-choice': 'cell.empty-choice',
};

export function ofCell(fault: Message): Message {
  const code = CELL_CODES[fault.code];
  return code ? { code, values: fault.values } : fault;
}

/** What a map says of one table's cells. */
export interface MappedValues {
  readonly constants: readonly (readonly [Column, Constant])[];
  wordsOf(column: Column): readonly OwnWord[];
}

/** A grid whose header is understood. */
export class InputTable implements RowSource {
  readonly origin: Origin;
  readonly title: string;
  readonly columns: readonly PlacedColumn[];

  constructor(
    private readonly parts: TableParts,
    private readonly mapped: MappedValues,
    private readonly outer: readonly OuterUnit[],
    private readonly builder: BatchBuilder,
  ) {
    this.origin = parts.origin;
    this.title = parts.above.flatMap(filled).map(textOf).join(' ');
    this.columns = parts.columns.filter(({ column }) => column.holds !== 'nothing');
  }

  /** A column's name as the user wrote it. */
  headingOf(name: string): string {
    return this.placed(name)?.heading ?? name;
  }

  /** The filled cells of a column. */
  cellsOf(name: string): Cell[] {
    const placed = this.placed(name);
    const inKopecksWords = placed && this.translator(placed.column);
    const cells = inKopecksWords
      ? this.parts.body.map((row) => inKopecksWords(row.cells[placed.at] ?? ''))
      : [];
    return cells.filter((cell) => !isBlank(cell));
  }

  *rows(usualOrder?: DateOrder): Generator<Row> {
    const { epoch } = this.parts.grid;
    const { file, sheet } = this.origin;
    const readers = this.columns.map(({ column, at }) => {
      const read = cellReader(column, { cells: this.cellsOf(column.name), epoch, usualOrder });
      return { name: column.name, at, read, inKopecksWords: this.translator(column) };
    });
    const constants = this.mapped.constants.map(([column, { value, origin }]) => {
      const reading = cellReader(column, { cells: [value], epoch, usualOrder })(value);
      return { name: column.name, origin, reading };
    });
    const told = new Set<string>();
    const report: CellReport = (level, origin, column, what) => {
      const constant = constants.find(({ name, reading }) => name === column && 'fault' in reading);
      if (!constant) {
        this.builder[level]({ ...origin, field: this.headingOf(column) }, ofCell(what));
      } else if (!told.has(column)) {
        // It is the map's mistake, and the same in every row.
        told.add(column);
        this.builder[level](constant.origin, what);
      }
    };
    const units = new TableUnits(this.parts, this.outer, this.builder);
    for (const { number, cells } of this.parts.body) {
      if (this.builder.isHopeless(file)) {
        return;
      }
      const row = new Row(
        sheet === undefined ? { file, row: number } : { file, sheet, row: number },
        report,
      );
      for (const { name, reading } of constants) {
        row.fill(name, reading);
      }
      for (const { name, at, read, inKopecksWords } of readers) {
        const cell = inKopecksWords(cells[at] ?? '');
        if (!isBlank(cell)) {
          row.fill(name, typeof cell === 'object' && cell.kind === 'fault' ? cell : read(cell));
        }
      }
      units.check(row, cells);
      yield row;
    }
  }

  /** Puts a map's meanings in the place of the user's own words. */
  private translator(column: Column): (cell: Cell) => Cell {
    const words = this.mapped.wordsOf(column);
    const meanings = new Map(words.map(({ key, means }) => [key, means]));
    return meanings.size === 0
      ? (cell) => cell
      : (cell) => meanings.get(ownKey(textOf(cell))) ?? cell;
  }

  private placed(name: string): PlacedColumn | undefined {
    return this.columns.find(({ column }) => column.name === name);
  }
}
