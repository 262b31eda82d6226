import { localNumber } from '../../messages/locale.js';
import { plainText } from '../formats/plain-text.js';
import { type TextRow, textTable } from '../formats/text-table.js';
import type { Cell, Column } from '../formats/xlsx.js';
import type { Table } from './tables.js';

export function grouped(plain: string): string {
  return localNumber(plain, 'en');
}

function isFigure({ type }: Column): boolean {
  return type !== 'text' && type !== 'date';
}

function cellText(cell: Cell, column: Column): string {
  const text = String((typeof cell === 'object' ? cell?.value : cell) ?? '');
  return text !== '' && isFigure(column) ? grouped(text) : text;
}

/** Empty for a table with no rows. */
export function tableText({ columns, rows }: Table): string {
  const texts = (cells: readonly Cell[]): string[] =>
    columns.map((column, at) => cellText(cells[at], column));
  const lines = rows.flatMap((row): TextRow[] =>
    'total' in row ? ['rule', texts(row.total)] : [texts(row)],
  );
  const headers = columns.map((column) => ({
    header: column.header,
    align: isFigure(column) ? ('right' as const) : ('left' as const),
  }));
  return rows.length === 0 ? '' : textTable(headers, lines, { dropEmptyColumns: true });
}

/** Sentences, each on its own line. They may hold users' text. */
export function paragraph(...lines: readonly (string | null | false)[]): string {
  return lines.flatMap((line) => (line ? [plainText(line)] : [])).join('\n');
}

export function joinBlocks(...blocks: readonly string[]): string {
  return blocks.filter((block) => block !== '').join('\n\n');
}

/** `freeOperatingFlow` is `free operating flow`. */
export function spelled(key: string): string {
  return key
    .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/ebit(da)?/, (name) => name.toUpperCase());
}

/** A figure, then a row for each part of it that is not zero. */
export function sumRows(
  name: string,
  amount: string,
  parts: Readonly<Record<string, string>>,
): Cell[][] {
  const rows = Object.entries(parts)
    .filter(([, part]) => part !== '0.00')
    .map(([key, part]) => [`  ${/^\d/.test(key) ? `line ${key}` : spelled(key)}`, part]);
  return [[name, null, amount], ...rows];
}

export const SUM_COLUMNS: readonly Column[] = [
  { header: 'Figure', type: 'text' },
  { header: 'Part', type: 'money' },
  { header: 'Amount', type: 'money' },
];
