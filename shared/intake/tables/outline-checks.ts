import type { Origin } from '../../basics/errors.js';
import { nearest } from '../../basics/spelling.js';
import { columnLetters } from '../../basics/spreadsheet.js';
import { isMonth } from '../../basics/written-days.js';
import { isUnitAlone, scaleIn } from '../../basics/written-units.js';
import { FormatError } from '../../formats/format-error.js';
import { filled, type Grid, type GridRow, isBlank, textOf } from '../../formats/grid.js';
import { type Message, message } from '../../messages/message.js';
import type { BatchBuilder } from '../batch-builder.js';
import { isSetAside } from './column.js';
import type { Header } from './header.js';
import { readHeading, withoutNew } from './layout.js';
import { holdsFigures, measuresIn, whyUnfit } from './measures.js';
import { isDate, isNumber, isUnits } from './other-rows.js';
import type { TableParts } from './table-parts.js';

function checkTitle(grid: Grid, header: Header, builder: BatchBuilder): void {
  const datesAt = header.columns.findIndex((column) => column?.holds === 'day');
  for (const row of grid.rows.slice(0, header.at)) {
    const origin = { ...grid.origin, row: row.number };
    const cells = filled(row);
    const hasWord = row.cells.some((cell, at) => {
      const holds = header.columns[at]?.holds;
      return typeof holds === 'object' && holds.find(textOf(cell)) !== undefined;
    });
    if (isDate(row.cells[datesAt]) && (hasWord || cells.some(isNumber))) {
      builder.fault(origin, message('table.data-above-header'));
    }
  }
}

function whyUnknown(heading: string, texts: readonly string[], { layout }: Header): Message {
  if (scaleIn(heading) !== undefined) {
    return message('column.scaled');
  }
  // To set it aside unread would be the wrong advice.
  if (layout.columns.some(({ holds }) => holds === 'amount') && texts.every(isUnitAlone)) {
    return message('column.holds-units', { text: texts[0] ?? '' });
  }
  // A column of words is no likely meaning if it knows none of these cells.
  const names = layout.columns
    .filter(({ holds }) => typeof holds !== 'object' || texts.some((text) => holds.find(text)))
    .flatMap((column) => [column.name, ...column.headings]);
  return message('column.unknown', {
    layout: layout.name,
    suggestion: nearest(withoutNew(heading), names),
  });
}

/** Names every column that holds something and would not be read. */
function checkColumns(parts: TableParts, header: Header, builder: BatchBuilder): void {
  const { grid, origin, body, columns } = parts;
  const headings = grid.rows[header.at]?.cells.map(textOf) ?? [];
  const width = body.reduce((widest, row) => Math.max(widest, row.cells.length), 0);
  for (let at = 0; at < width && !builder.isHopeless(origin.file); at += 1) {
    const heading = headings[at] ?? '';
    const isRead = header.columns[at] !== undefined || isSetAside(heading);
    const rows = isRead ? [] : body.filter((row) => !isBlank(row.cells[at]));
    if (heading !== '' && rows.length > 0) {
      const texts = rows.map(({ cells }) => textOf(cells[at]));
      builder.fault({ ...origin, field: heading }, whyUnknown(heading, texts, header));
    }
    for (const row of heading === '' && !isRowIndex(rows, at, body) ? rows : []) {
      const place = { ...grid.origin, row: row.number, field: `column ${columnLetters(at)}` };
      const [text, commaSeparated] = [textOf(row.cells[at]), grid.delimiter === ','];
      builder.fault(place, message('cell.no-heading', { text, commaSeparated }));
    }
  }
  for (const { column, heading, at } of columns) {
    const first = columns.find((other) => other.column.name === column.name);
    if (first && first.at !== at && column.holds !== 'nothing') {
      builder.fault(
        { ...origin, field: heading },
        message('column.repeated', { heading: first.heading }),
      );
    }
  }
}

/** The unit in a heading, or under it in a row of units, must be one that its column can be in. */
function checkMeasures(parts: TableParts, { layout }: Header, builder: BatchBuilder): void {
  const { origin, columns, body, groups, remarks } = parts;
  const unitRows = [...groups, ...remarks].filter(isUnits);
  for (const { column, heading, at } of columns) {
    const report = (place: Origin, fault: Message | undefined): void => {
      if (fault && body.some(({ cells }) => !isBlank(cells[at]))) {
        builder.fault({ ...place, field: heading }, fault);
      }
    };
    // Only a map can make a column of a heading that speaks of thousands.
    const isScaled = column.holds === 'amount' && scaleIn(heading) !== undefined;
    report(origin, isScaled ? message('column.scaled') : undefined);
    report(origin, whyUnfit(column, readHeading(layout, heading)?.measures ?? [], heading));
    for (const { number, cells } of holdsFigures(column) ? unitRows : []) {
      const text = textOf(cells[at]);
      report({ ...origin, row: number }, whyUnfit(column, measuresIn(text), text));
    }
  }
}

/** A first column with no heading that only counts the rows, as data frames are saved. */
function isRowIndex(rows: readonly GridRow[], at: number, body: readonly GridRow[]): boolean {
  const countsFrom = (first: number): boolean =>
    rows.every((row, place) => textOf(row.cells[0]) === String(first + place));
  return at === 0 && rows.length === body.length && (countsFrom(0) || countsFrom(1));
}

/** An unquoted `100,50` pushes its kopecks into the next column, which may well accept them. */
function checkSplitNumbers(
  { grid, body, columns }: TableParts,
  width: number,
  builder: BatchBuilder,
): void {
  const numeric = columns.filter(({ column }) => ['amount', 'rate'].includes(String(column.holds)));
  for (const { cells, number } of body.filter(({ fields = 0 }) => fields > width)) {
    const pairAt = (at: number): string => `${textOf(cells[at])},${textOf(cells[at + 1])}`;
    const split = numeric.find(
      ({ at }) => at + 1 < width && /^[-\d\s]+,\d[\d.]*$/.test(pairAt(at)),
    );
    if (split) {
      builder.fault(
        { ...grid.origin, row: number, field: split.heading },
        message('cell.split-number', { text: pairAt(split.at) }),
      );
    }
  }
}

function refuseMonthly({ body, columns, origin }: TableParts, { layout }: Header): void {
  const at = columns.find(({ column }) => column.name === 'date')?.at ?? -1;
  const months = body.map((row) => textOf(row.cells[at]));
  if (layout.daily && months.length > 0 && months.every(isMonth)) {
    throw new FormatError(message('table.monthly', { text: months[0] ?? '' }), origin);
  }
}

/** Reports whatever in a grid would be lost, or would change the meaning of the rest. */
export function checkOutline(parts: TableParts, header: Header, builder: BatchBuilder): void {
  const { grid } = parts;
  refuseMonthly(parts, header);
  checkTitle(grid, header, builder);
  checkColumns(parts, header, builder);
  checkMeasures(parts, header, builder);
  if (grid.delimiter === ',') {
    checkSplitNumbers(parts, grid.rows[header.at]?.fields ?? 0, builder);
  }
}
