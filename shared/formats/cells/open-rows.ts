import { lastAtOrBefore } from '../../basics/lists.js';
import { message } from '../../messages/message.js';
import { FormatError } from '../format-error.js';
import type { Cell, SizeGuard } from '../grid.js';
import { FORMAT_LIMITS } from '../limits.js';

/** A row of a sheet that is still being read. */
export interface OpenRow {
  readonly number: number;
  readonly cells: Cell[];
}

/** The first column of a merged range, counted from 0, and its rows, counted from 1. */
export interface MergedRange {
  readonly column: number;
  readonly first: number;
  readonly last: number;
}

const MERGED_NUMBER: Cell = { kind: 'fault', text: '↑', fault: message('workbook.merged-number') };

export function putCell({ number, cells }: OpenRow, column: number, cell: Cell): void {
  if (column < 0 || column >= FORMAT_LIMITS.columns) {
    throw new FormatError(message('sheet.too-many-columns', { limit: FORMAT_LIMITS.columns }), {
      row: number,
    });
  }
  while (cells.length < column) {
    cells.push('');
  }
  cells[column] = cell;
}

/** A name or a date that is merged over several rows belongs to each of them. `rows` are in order. */
export function mergeFiller(
  rows: readonly OpenRow[],
  guard: SizeGuard,
): (range: MergedRange) => void {
  const numbers = rows.map((row) => row.number);
  return ({ column, first, last }) => {
    const top = lastAtOrBefore(numbers, first);
    const cell = numbers[top] === first ? rows[top]?.cells[column] : undefined;
    if (!cell) {
      return;
    }
    const copy = typeof cell === 'string' || cell.kind === 'date' ? cell : MERGED_NUMBER;
    for (const row of rows.slice(top + 1, lastAtOrBefore(numbers, last) + 1)) {
      guard.count(0, Math.max(1, column - row.cells.length));
      putCell(row, column, copy);
    }
  };
}
