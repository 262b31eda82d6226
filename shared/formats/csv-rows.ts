import { type Message, message } from '../messages/message.js';
import { FormatError } from './format-error.js';
import { type GridRow, SizeGuard, trimCell } from './grid.js';
import { FORMAT_LIMITS } from './limits.js';

/** `="007"` is how a program keeps Excel from dropping the zeros. */
function cellOf(field: string): string {
  const text = trimCell(field);
  return text.startsWith('="') && text.endsWith('"') ? text.slice(2, -1) : text;
}

/** A stray quotation mark makes one cell of all the rows up to the next one. */
function swallowsRows(quoted: string, delimiter: string): boolean {
  return quoted
    .split(/[\r\n]+/)
    .slice(1)
    .map((line) => line.split(delimiter))
    .some((parts) => parts.length > 1 && parts.some((part) => /^\d+[-./]\d+[-./]\d+$/.test(part)));
}

/**
 * RFC 4180, with any line ending, rows of any width and bare quotes inside a field. A file that
 * `isForeign` is held to the limit on a cell's length, and is searched for stray quotation marks.
 */
class Splitter {
  private readonly unquoted: RegExp;
  private readonly longestCell: number;
  private row = 0;

  constructor(
    private readonly text: string,
    private readonly delimiter: string,
    private at: number,
    private readonly isForeign: boolean,
  ) {
    const code = delimiter.charCodeAt(0).toString(16).padStart(4, '0');
    this.unquoted = new RegExp(`[^\\u${code}\\r\\n]*`, 'y');
    this.longestCell = isForeign ? FORMAT_LIMITS.cellLength : Number.POSITIVE_INFINITY;
  }

  get isDone(): boolean {
    return this.at >= this.text.length;
  }

  /** Every field as it is written. */
  nextRecord(): string[] {
    const fields: string[] = [];
    this.row += 1;
    do {
      fields.push(this.nextField());
    } while (this.passDelimiter());
    return fields;
  }

  /** The cells trimmed, up to the last that is filled. */
  nextRow(): GridRow {
    const cells: string[] = [];
    let [fields, width] = [0, 0];
    if (++this.row > FORMAT_LIMITS.lines) {
      throw new FormatError(message('csv.too-many-lines', { limit: FORMAT_LIMITS.lines }));
    }
    do {
      const cell = this.text[this.at] === this.delimiter ? '' : cellOf(this.nextField());
      fields += 1;
      width = cell === '' ? width : fields;
      if (fields <= FORMAT_LIMITS.columns) {
        cells.push(cell);
      } else if (cell !== '') {
        throw this.fault(message('sheet.too-many-columns', { limit: FORMAT_LIMITS.columns }));
      }
    } while (this.passDelimiter());
    return { number: this.row, cells: cells.slice(0, width), fields };
  }

  /** Steps over what follows a field. False if that ends the line. */
  private passDelimiter(): boolean {
    const isDelimiter = this.text[this.at] === this.delimiter;
    this.at += this.text.startsWith('\r\n', this.at) ? 2 : 1;
    return isDelimiter;
  }

  private fault(reason: Message): FormatError {
    return new FormatError(reason, { row: this.row });
  }

  private upToDelimiter(from: number): string {
    this.unquoted.lastIndex = from;
    this.unquoted.test(this.text);
    this.at = this.unquoted.lastIndex;
    if (this.at - from > this.longestCell) {
      throw this.fault(message('sheet.cell-too-long', { limit: FORMAT_LIMITS.cellLength }));
    }
    return this.text.slice(from, this.at);
  }

  private closingQuote(open: number): number {
    let close = this.text.indexOf('"', open + 1);
    while (close >= 0 && this.text[close + 1] === '"') {
      close = this.text.indexOf('"', close + 2);
    }
    if (close < 0 || close - open > this.longestCell) {
      throw this.fault(message('csv.quote-not-closed'));
    }
    return close;
  }

  private nextField(): string {
    const start = this.at;
    const field = this.upToDelimiter(start);
    if (!field.trimStart().startsWith('"')) {
      return field;
    }
    const open = start + field.indexOf('"');
    const close = this.closingQuote(open);
    const quoted = this.text.slice(open + 1, close);
    const isWhole = this.upToDelimiter(close + 1).trim() === '';
    if (
      /[\r\n]/.test(quoted) &&
      (!isWhole || (this.isForeign && swallowsRows(quoted, this.delimiter)))
    ) {
      throw this.fault(message('csv.quote-takes-in-rows'));
    }
    return isWhole ? quoted.replaceAll('""', '"') : this.text.slice(open, this.at);
  }
}

/** The rows that hold something, from the offset `start` on. */
export function splitRows(text: string, delimiter: string, start: number): GridRow[] {
  const splitter = new Splitter(text, delimiter, start, true);
  const guard = new SizeGuard();
  const rows: GridRow[] = [];
  while (!splitter.isDone) {
    const row = splitter.nextRow();
    if (row.cells.length > 0) {
      guard.count(1, row.cells.length);
      rows.push(row);
    }
  }
  return rows;
}

/** Every line of a file that Kopeck wrote, with nothing trimmed and no limit on its size. */
export function splitRecords(text: string, delimiter: string): string[][] {
  const splitter = new Splitter(text, delimiter, 0, false);
  const records: string[][] = [];
  while (!splitter.isDone) {
    records.push(splitter.nextRecord());
  }
  return records;
}
