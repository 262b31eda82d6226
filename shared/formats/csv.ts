import { assert } from '../basics/errors.js';
import { splitRecords } from './csv-rows.js';

export interface CsvColumn {
  /** An English name for programs, such as `due_date`. */
  readonly header: string;
  /** `text` is the default. Numbers are plain decimal text, and dates are ISO. */
  readonly type?: 'text' | 'number' | 'date';
}

export type CsvCell = string | number | null | undefined;

const FORMULA_START = /^\s*[=+\-@]|^[\t\r]/;
const PLAIN_FIGURE = /^-?\d[\d.-]*$/;

function quoted(text: string): string {
  // A Russian spreadsheet splits on semicolons, so they are quoted too.
  return /[",;\t\r\n]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function cellText(cell: CsvCell, column: CsvColumn): string {
  const text = String(cell ?? '');
  if ((column.type ?? 'text') === 'text') {
    // The apostrophe stops a spreadsheet from running the text as a formula.
    return quoted(FORMULA_START.test(text) ? `'${text}` : text);
  }
  assert(text === '' || PLAIN_FIGURE.test(text), `"${text}" in ${column.header} is a figure`);
  return text;
}

/** RFC 4180: commas, CRLF and a header row. */
export function csvText(columns: readonly CsvColumn[], rows: Iterable<readonly CsvCell[]>): string {
  const lines = [columns.map((column) => quoted(column.header)).join(',')];
  for (const row of rows) {
    lines.push(columns.map((column, at) => cellText(row[at], column)).join(','));
  }
  return `${lines.join('\r\n')}\r\n`;
}

/** UTF-8, with no byte order mark. */
export function csvBytes(
  columns: readonly CsvColumn[],
  rows: Iterable<readonly CsvCell[]>,
): Uint8Array {
  return new TextEncoder().encode(csvText(columns, rows));
}

function unguarded(text: string): string {
  return text.startsWith("'") && FORMULA_START.test(text.slice(1)) ? text.slice(1) : text;
}

/**
 * Reads back what `csvText` wrote, header first. Text that itself began with `'=` is written just
 * as `=` is, and so comes back without its apostrophe.
 */
export function csvRecords(text: string, separator = ','): string[][] {
  return splitRecords(text, separator).map((fields) => fields.map(unguarded));
}
