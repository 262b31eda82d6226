import { filled, type Grid, type GridRow, isBlank, textOf } from '../../formats/grid.js';
import { message } from '../../messages/message.js';
import type { BatchBuilder } from '../batch-builder.js';
import { contractColumn, IGNORED, isSetAside, type PlacedColumn } from './column.js';
import { type Header, LONGEST_HEADING } from './header.js';
import { mappedColumn } from './layout.js';
import { headedBy, isHeaderAgain, isTotals, isUnits, loneText, mayHead } from './other-rows.js';
import { checkOutline } from './outline-checks.js';
import { signatureRows } from './signatures.js';
import type { TableParts } from './table-parts.js';

/** Whether a row names a contract that a fuller row names too. */
function idTest(
  rows: readonly GridRow[],
  columns: readonly PlacedColumn[],
): (row: GridRow) => boolean {
  const at = contractColumn(columns)?.at ?? -1;
  let ids: Set<string> | undefined;
  return (row) => {
    ids ??= new Set(
      rows.filter((one) => filled(one).length > 3).map(({ cells }) => textOf(cells[at])),
    );
    return !isBlank(row.cells[at]) && filled(row).length <= 3 && ids.has(textOf(row.cells[at]));
  };
}

/** In a table of market data a heading may say which series follows, so only a period is passed. */
function groupHeadings(
  rows: readonly GridRow[],
  { grid, columns }: Pick<TableParts, 'grid' | 'columns'>,
  isId: (row: GridRow) => boolean,
  builder: BatchBuilder,
): GridRow[] {
  const idName = contractColumn(columns)?.column.name;
  // In a register, a row that names an agreement is that agreement's own.
  const isPassed = { period: true, group: idName !== undefined, agreement: idName === 'contract' };
  return rows.filter((row, at) => {
    const kind = at < rows.length - 1 ? headedBy(row) : undefined;
    if (kind === undefined || isId(row) || !isPassed[kind]) {
      return false;
    }
    if (kind !== 'period') {
      const text = textOf(filled(row)[0]);
      builder.warn({ ...grid.origin, row: row.number }, message('table.group-heading', { text }));
    }
    return true;
  });
}

/** Refuses each row of one text as a whole, since its empty cells do not say what to do. */
function withoutLoneTexts(rows: readonly GridRow[], grid: Grid, builder: BatchBuilder): GridRow[] {
  return rows.filter((row, at) => {
    const text = loneText(row);
    if (text !== undefined) {
      const values = { text, mayHead: at < rows.length - 1 && mayHead(row) };
      builder.fault({ ...grid.origin, row: row.number }, message('table.lone-text', values));
    }
    return text === undefined;
  });
}

function setAsideColumns({ cells }: GridRow, { layout, columns }: Header): PlacedColumn[] {
  return cells.map(textOf).flatMap((heading, at) => {
    const isOwn = isSetAside(heading) && heading.length <= LONGEST_HEADING;
    const name = isOwn ? heading.slice(1) : columns[at] === IGNORED && heading;
    const column = name && mappedColumn(layout, name);
    return column ? [{ column, heading, at }] : [];
  });
}

/** Parts a grid into its title, header and body, and reports whatever fits none of them. */
export function outline(grid: Grid, header: Header, builder: BatchBuilder): TableParts {
  const headerRow = grid.rows[header.at] as GridRow;
  const columns = header.columns.flatMap((column, at) =>
    column ? [{ column, at, heading: textOf(headerRow.cells[at]).replace(/\s+/g, ' ') }] : [],
  );
  const isOwn = headerRow.cells.map(
    (cell, at) => isSetAside(textOf(cell)) || header.columns[at] === IGNORED,
  );
  const isPassedOver = header.columns.map((column, at) => column?.holds === 'nothing' || isOwn[at]);
  const below = grid.rows
    .slice(header.at + 1)
    .filter((row, at) => !isHeaderAgain(row, headerRow, at === 0));
  const isId = idTest(below, columns);
  const units = new Set(below.filter((row) => isUnits(row) && !isId(row)));
  const rows = below
    .filter((row) => row.cells.some((cell, at) => !isBlank(cell) && !isPassedOver[at]))
    .filter((row) => !isTotals(row, columns) && !units.has(row));
  const unsigned = rows.slice(0, rows.length - signatureRows(rows, columns, isId).length);
  const groups = new Set(groupHeadings(unsigned, { grid, columns }, isId, builder));
  const ungrouped = unsigned.filter((row) => !groups.has(row));
  const isOfContracts = header.missing.length === 0 && contractColumn(columns) !== undefined;
  const body = isOfContracts ? withoutLoneTexts(ungrouped, grid, builder) : ungrouped;
  const records = new Set(body);
  const last = body.at(-1)?.number ?? 0;
  const isHeading = (row: GridRow): boolean =>
    groups.has(row) || (units.has(row) && row.number < last);
  const others = below.filter((row) => !records.has(row));
  const withoutOwn = (row: GridRow): GridRow => ({
    ...row,
    cells: row.cells.map((cell, at) => (isOwn[at] ? '' : cell)),
  });
  const above = grid.rows.slice(0, header.at);
  const parts = {
    grid,
    origin: { ...grid.origin, row: headerRow.number },
    above,
    columns,
    setAside: setAsideColumns(headerRow, header),
    body,
    groups: others.filter(isHeading).map(withoutOwn),
    remarks: others.filter((row) => !isHeading(row)).map(withoutOwn),
  };
  checkOutline(parts, header, builder);
  return parts;
}
