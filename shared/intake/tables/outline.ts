import { type Cell, filled, type Grid, type GridRow, isBlank, textOf } from '../../formats/grid.js';
import type { BatchBuilder } from '../batch-builder.js';
import { type Header, isSetAside } from './header.js';
import { checkOutline } from './outline-checks.js';
import type { PlacedColumn, TableParts } from './table.js';

const TOTAL = /^(итого?|всего|общий итог|(grand |sub)?totals?)(?![\p{L}\d_-])|\s(итог|total)$/iu;

/** A label and figures, and no date. A contract that is called "Total" has dates in its rows. */
function isTotals(row: GridRow, columns: readonly PlacedColumn[]): boolean {
  const isLabel = (cell: Cell | undefined): boolean => typeof cell === 'string' && TOTAL.test(cell);
  if (!row.cells.some(isLabel)) {
    return false;
  }
  return columns.every(({ column, at }) => {
    const cell = row.cells[at];
    const isRecordPart = column.holds === 'day' || typeof column.holds === 'object';
    const isPlaceholder = isBlank(cell) || isLabel(cell) || /^[xх]$/i.test(textOf(cell));
    return isPlaceholder || !(isRecordPart || column.name === 'void');
  });
}

/** Printed forms repeat the header on each page, and number the columns under it. */
function isHeaderAgain(row: GridRow, header: GridRow, isFirst: boolean): boolean {
  const isNumbering = isFirst && filled(row).every((cell, at) => textOf(cell) === String(at + 1));
  const repeats = (cell: Cell, at: number): boolean => cell === '' || cell === header.cells[at];
  return (isNumbering || row.cells.every(repeats)) && filled(row).length > 1;
}

/** Parts a grid into its title, header and body, and reports whatever fits none of them. */
export function outline(grid: Grid, header: Header, builder: BatchBuilder): TableParts {
  const headerRow = grid.rows[header.at] as GridRow;
  const columns = header.columns.flatMap((column, at) =>
    column ? [{ column, at, heading: textOf(headerRow.cells[at]).replace(/\s+/g, ' ') }] : [],
  );
  const isPassedOver = header.columns.map(
    (column, at) => column?.holds === 'nothing' || isSetAside(textOf(headerRow.cells[at])),
  );
  const body = grid.rows
    .slice(header.at + 1)
    .filter((row, at) => !isHeaderAgain(row, headerRow, at === 0) && !isTotals(row, columns))
    .filter((row) => row.cells.some((cell, at) => !isBlank(cell) && !isPassedOver[at]));
  const title = grid.rows.slice(0, header.at).flatMap(filled).map(textOf).join(' ');
  const parts = { grid, origin: { ...grid.origin, row: headerRow.number }, title, columns, body };
  checkOutline(parts, header, builder);
  return parts;
}
