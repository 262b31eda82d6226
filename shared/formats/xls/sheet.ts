import { message } from '../../messages/message.js';
import { numberCell } from '../cells/number-cells.js';
import { GENERAL } from '../cells/number-formats.js';
import { type MergedRange, mergeFiller, type OpenRow, putCell } from '../cells/open-rows.js';
import { booleanCell, errorCell, LOST_TEXT, NO_RESULT } from '../cells/special-cells.js';
import { FormatError } from '../format-error.js';
import { type Cell, type GridRow, textOf } from '../grid.js';
import type { Globals } from './globals.js';
import { doubleText, rkText } from './numbers.js';
import { damaged, RECORD, type RecordReader } from './records.js';
import { cellText } from './strings.js';

interface Place {
  /** Counted from 1. */
  readonly row: number;
  readonly column: number;
}

const CHART_OR_MACRO_PARTS = [0x0020, 0x0040];

const ERRORS: Readonly<Record<number, string>> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
};

/** A formula's result that is no number ends in these two bytes, and starts with its kind. */
const NOT_A_NUMBER = 0xffff;
const RESULT = { text: 0, boolean: 1, error: 2, empty: 3 };

/** A format and a number. */
const RK_BYTES = 6;

function errorOf(code: number): Cell {
  return errorCell(ERRORS[code] ?? '#N/A');
}

/** A chart keeps copies of its figures in cell records, which are not the sheet's. */
function skipPart(record: RecordReader): void {
  for (let depth = 1; depth > 0;) {
    const type = record.next();
    depth += Number(type === RECORD.BOF) - Number(type === RECORD.EOF);
  }
}

/** Hidden rows and columns are read like any others, so ROW and COLINFO records say nothing here. */
class SheetReader {
  private readonly rows = new Map<number, OpenRow>();
  private readonly merged: MergedRange[] = [];
  /** A formula whose text is to come in a STRING record. */
  private awaited: Place | undefined;

  constructor(
    private readonly record: RecordReader,
    private readonly workbook: Globals,
  ) {}

  read(): GridRow[] {
    for (let type = this.record.next(); type !== RECORD.EOF; type = this.record.next()) {
      this.take(type);
    }
    this.settle(NO_RESULT);
    // Cells may come in any order. A copy of a row drops the room that it grew by.
    const rows = [...this.rows.values()]
      .map(({ number, cells }) => ({ number, cells: cells.slice() }))
      .sort((one, other) => one.number - other.number);
    this.merged.forEach(mergeFiller(rows, this.workbook.guard));
    return rows;
  }

  private take(type: number): void {
    const { record, workbook } = this;
    switch (type) {
      case RECORD.BOF:
        skipPart(record);
        break;
      case RECORD.NUMBER:
        this.keep(this.place(), this.number(record.uint16(), doubleText(record.bytes(8))));
        break;
      case RECORD.RK:
        this.keep(this.place(), this.rk());
        break;
      case RECORD.MULRK:
        this.takeNumbers();
        break;
      case RECORD.LABELSST:
        this.keep(this.placeWithoutFormat(), workbook.strings[record.uint32()] ?? LOST_TEXT);
        break;
      case RECORD.LABEL:
      case RECORD.RSTRING:
        this.keep(this.placeWithoutFormat(), cellText(record, workbook.readString));
        break;
      case RECORD.BOOLERR:
        this.keep(this.placeWithoutFormat(), this.booleanOrError());
        break;
      case RECORD.FORMULA:
      case RECORD.OLD_FORMULA:
        this.takeFormula();
        break;
      case RECORD.STRING:
        this.settle(cellText(record, workbook.readString));
        break;
      case RECORD.MERGEDCELLS:
        this.takeMerged();
        break;
    }
  }

  private place(): Place {
    return { row: this.record.uint16() + 1, column: this.record.uint16() };
  }

  private placeWithoutFormat(): Place {
    const place = this.place();
    this.record.skip(2);
    return place;
  }

  private number(format: number, stored: string): Cell {
    const { styles, epoch, guard } = this.workbook;
    return guard.weighed(numberCell(stored, styles[format] ?? GENERAL, epoch));
  }

  private rk(): Cell {
    return this.number(this.record.uint16(), rkText(this.record.uint32()));
  }

  private booleanOrError(): Cell {
    const value = this.record.byte();
    return this.record.byte() === 0 ? booleanCell(value !== 0) : errorOf(value);
  }

  /** Neighbours in a row, and then the column of the last. */
  private takeNumbers(): void {
    const { row, column: first } = this.place();
    let column = first;
    for (; this.record.left >= RK_BYTES; column += 1) {
      this.keep({ row, column }, this.rk());
    }
    if (this.record.uint16() !== column - 1) {
      throw damaged();
    }
  }

  private takeFormula(): void {
    this.settle(NO_RESULT);
    const place = this.place();
    const format = this.record.uint16();
    const result = this.record.bytes(8);
    const [kind, , value = 0] = result;
    if (result.readUInt16LE(6) !== NOT_A_NUMBER) {
      this.keep(place, this.number(format, doubleText(result)));
    } else if (kind === RESULT.text) {
      this.awaited = place;
    } else if (kind === RESULT.boolean) {
      this.keep(place, booleanCell(value !== 0));
    } else if (kind !== RESULT.empty) {
      this.keep(place, kind === RESULT.error ? errorOf(value) : NO_RESULT);
    }
  }

  private settle(result: Cell): void {
    if (this.awaited) {
      this.keep(this.awaited, result);
      this.awaited = undefined;
    }
  }

  private takeMerged(): void {
    const { record } = this;
    for (let count = record.uint16(); count > 0; count -= 1) {
      const [first, last, column] = [record.uint16() + 1, record.uint16() + 1, record.uint16()];
      record.skip(2);
      if (last > first) {
        this.workbook.guard.count(0, 1);
        this.merged.push({ column, first, last });
      }
    }
  }

  private keep({ row: number, column }: Place, cell: Cell): void {
    if (cell === '') {
      return;
    }
    const row = this.rows.getOrInsertComputed(number, () => ({ number, cells: [] }));
    const { length, [column]: earlier } = row.cells;
    // The format has no checksum. Two values for one cell show that one of them has lost its place.
    if (earlier && textOf(earlier) !== textOf(cell)) {
      throw new FormatError(message('workbook.damaged'), { row: number });
    }
    putCell(row, column, cell);
    this.workbook.guard.count(length === 0 ? 1 : 0, row.cells.length - length);
  }
}

/** Reads the sheet that starts at the next record. A chart or a sheet of macros has no rows. */
export function readSheet(record: RecordReader, workbook: Globals): GridRow[] {
  if (record.next() !== RECORD.BOF) {
    throw damaged();
  }
  record.skip(2);
  if (CHART_OR_MACRO_PARTS.includes(record.uint16())) {
    skipPart(record);
    return [];
  }
  return new SheetReader(record, workbook).read();
}
