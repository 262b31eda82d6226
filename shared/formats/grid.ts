import type { Day } from '../basics/day.js';
import type { Origin } from '../basics/errors.js';
import { type Message, message } from '../messages/message.js';
import { FormatError } from './format-error.js';
import { FORMAT_LIMITS } from './limits.js';

/** What a number format shows of a number, beyond its digits. */
export interface NumberFormat {
  readonly code: string;
  /** The decimal places that it rounds to, if it does. */
  readonly places: number | undefined;
  /** What it prints beside the figure, such as `$` or `тыс.` */
  readonly words: string;
  /** Whether it shows the number in thousands or millions. */
  readonly isScaled: boolean;
}

/** A workbook's cell that is not text. */
export type TypedCell =
  | {
      readonly kind: 'number' | 'percent' | 'date';
      /** Plain decimal text (of the percentage, for a percent cell), or an ISO date. */
      readonly text: string;
      readonly format?: NumberFormat;
    }
  | {
      readonly kind: 'fault';
      /** What stands in the cell, such as `#DIV/0!`. */
      readonly text: string;
      readonly fault: Message;
    };

/** Text is trimmed, and an empty cell is empty text. */
export type Cell = string | TypedCell;

export interface GridRow {
  /** Counted from 1, as a spreadsheet shows it. */
  readonly number: number;
  /** Up to the last that is filled. */
  readonly cells: readonly Cell[];
  /** How many a CSV line has, with the empty ones at its end. */
  readonly fields?: number;
}

/** A CSV file or a sheet, without its empty rows, before anything in it is understood. */
export interface Grid {
  readonly origin: Origin;
  readonly rows: readonly GridRow[];
  /** A CSV file's. */
  readonly delimiter?: string;
  /** The day that a workbook numbers 0. */
  readonly epoch?: Day;
  readonly hidden?: boolean;
}

export function textOf(cell: Cell | undefined): string {
  return typeof cell === 'object' ? cell.text : (cell ?? '');
}

/** People put a dash where there is nothing to say. */
export function isBlank(cell: Cell = ''): boolean {
  return cell === '' || (typeof cell === 'string' && cell.length <= 3 && /^[-–—]+$/.test(cell));
}

export function filled(row: GridRow): Cell[] {
  return row.cells.filter((cell) => !isBlank(cell));
}

export function trimCell(text: string): string {
  return text.replace(/[\u200b\u200e\u200f\ufeff]/g, '').trim();
}

const DIGITS_PER_CELL = 32;

/** Holds one file to the limits while its rows are still being read. */
export class SizeGuard {
  private rows = 0;
  private cells = 0;

  /** A few bytes can stand for 300 digits, which take the memory of many cells and count as many. */
  weighed(number: TypedCell): TypedCell {
    this.count(0, Math.floor(number.text.length / DIGITS_PER_CELL));
    return number;
  }

  count(rows: number, cells: number): void {
    this.rows += rows;
    this.cells += cells;
    if (this.rows > FORMAT_LIMITS.rows) {
      throw new FormatError(message('sheet.too-many-rows', { limit: FORMAT_LIMITS.rows }));
    }
    if (this.cells > FORMAT_LIMITS.cells) {
      throw new FormatError(message('sheet.too-many-cells', { limit: FORMAT_LIMITS.cells }));
    }
  }
}
