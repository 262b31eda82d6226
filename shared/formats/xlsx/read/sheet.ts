import { numberCell } from '../../cells/number-cells.js';
import { GENERAL } from '../../cells/number-formats.js';
import { type MergedRange, mergeFiller, type OpenRow, putCell } from '../../cells/open-rows.js';
import { booleanCell, errorCell, LOST_TEXT, NO_RESULT } from '../../cells/special-cells.js';
import type { WorkbookContext } from '../../cells/workbook-context.js';
import type { Cell } from '../../grid.js';
import type { XmlAttributes, XmlVisitor } from '../../xml.js';
import { TextCollector } from './rich-text.js';

/** 0 for `A7`, 26 for `AA7`. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65 && at < 4; at += 1) {
    column = column * 26 + (reference.charCodeAt(at) & 31);
  }
  return column - 1;
}

/** Turns a sheet's XML into rows as it streams by. */
export class SheetReader implements XmlVisitor {
  readonly rows: OpenRow[] = [];
  private readonly collector = new TextCollector();
  private fillMerged: ((range: MergedRange) => void) | undefined;
  private row: OpenRow = { number: 0, cells: [] };
  private column = -1;
  private cell: XmlAttributes = {};
  private hasFormula = false;

  constructor(private readonly workbook: WorkbookContext) {}

  open(name: string, attributes: XmlAttributes): void {
    this.collector.open(name);
    if (name === 'c') {
      this.column = attributes.r ? columnOf(attributes.r) : this.column + 1;
      this.cell = attributes;
      this.hasFormula = false;
    } else if (name === 'f') {
      this.hasFormula = true;
    } else if (name === 'row') {
      this.row = { number: Number(attributes.r) || this.row.number + 1, cells: [] };
      this.column = -1;
    } else if (name === 'mergeCell') {
      this.fillDown(attributes.ref ?? '');
    }
  }

  text(text: string): void {
    this.collector.text(text);
  }

  close(name: string): void {
    this.collector.close(name);
    if (name === 'c') {
      this.keep(this.valueOf(this.collector.take()));
    } else if (name === 'row' && this.row.cells.length > 0) {
      this.workbook.guard.count(1, this.row.cells.length);
      this.rows.push({ number: this.row.number, cells: this.row.cells.slice() });
    }
  }

  private keep(cell: Cell): void {
    if (cell !== '') {
      putCell(this.row, this.column, cell);
    }
  }

  private valueOf(stored: string): Cell {
    const { t: type = 'n', s: style = '0' } = this.cell;
    const { strings, styles, epoch, guard } = this.workbook;
    if (stored === '') {
      return this.hasFormula && type !== 'str' ? NO_RESULT : '';
    }
    switch (type) {
      case 'n':
        return guard.weighed(numberCell(stored, styles[Number(style)] ?? GENERAL, epoch));
      case 's':
        return strings[Number(stored)] ?? LOST_TEXT;
      case 'b':
        return booleanCell(stored !== '0' && stored !== 'false');
      case 'd':
        return { kind: 'date', text: stored.slice(0, 10) };
      case 'e':
        return errorCell(stored);
      default:
        return stored;
    }
  }

  private fillDown(range: string): void {
    const [first = 0, last = 0] = range.match(/\d+/g)?.map(Number) ?? [];
    this.fillMerged ??= mergeFiller(this.rows, this.workbook.guard);
    this.fillMerged({ column: columnOf(range), first, last });
  }
}
