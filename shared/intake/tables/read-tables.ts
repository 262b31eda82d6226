import { readDay } from '../../basics/written-forms.js';
import { type Grid, textOf } from '../../formats/grid.js';
import { type Message, message } from '../../messages/message.js';
import type { BatchBuilder } from '../batch-builder.js';
import { LIMITS } from '../limits.js';
import { NotAnInputError } from '../not-an-input-error.js';
import { isSetAside } from './column.js';
import { EVENT_WORDS } from './events.js';
import { findHeader, HEADER_SEARCH_ROWS, type Header } from './header.js';
import { mappedValues } from './layout.js';
import { type OuterUnit, unitOfFileName, unitsOfCover } from './outer-units.js';
import { outline } from './outline.js';
import { InputTable } from './table.js';

/** A sheet that carries on from the one before is no cover, and must not be passed over. */
function holdsEvents({ rows }: Grid): boolean {
  return rows.slice(0, HEADER_SEARCH_ROWS).some(({ cells }) => {
    const texts = cells.map(textOf);
    return (
      texts.some((text) => EVENT_WORDS.find(text)) &&
      texts.some((text) => 'value' in readDay(text, 'dayFirst'))
    );
  });
}

function noHeader({ rows: [first] }: Grid): Message {
  const opening = first?.cells.map(textOf).filter(Boolean).join(', ').slice(0, 80);
  return opening === undefined
    ? message('file.empty')
    : message('table.no-header', { text: opening });
}

function mayBeInstalments({ columns }: Header): boolean {
  const names = columns.flatMap((column) =>
    column && column.holds !== 'nothing' ? column.name : [],
  );
  return (
    names
      .filter((name) => name !== 'note' && name !== 'void')
      .sort()
      .join() === 'amount,contract,date'
  );
}

function readTable(
  grid: Grid,
  header: Header,
  outer: readonly OuterUnit[],
  builder: BatchBuilder,
): void {
  const parts = outline(grid, header, builder);
  const { layout, missing } = header;
  const { mostRows = LIMITS.rows } = layout;
  if (layout.sheet) {
    builder.batch.termSheets.push({ value: layout.sheet, origin: grid.origin });
  }
  if (missing.length > 0) {
    const isSheet = Boolean(grid.origin.sheet);
    builder.fault(
      parts.origin,
      message('table.columns-missing', {
        layout: layout.name,
        columns: missing,
        isSheet,
        ...(mayBeInstalments(header) && { mayBeInstalments: true }),
      }),
    );
  } else if (parts.body.length > mostRows) {
    builder.fault(
      grid.origin,
      message('table.too-many-rows', { layout: layout.name, limit: mostRows }),
    );
  } else if (parts.body.length === 0) {
    // A workbook may well have no amendments yet.
    if (!(layout.sheet && grid.origin.sheet)) {
      builder.warn(parts.origin, message('table.no-rows'));
    }
  } else {
    layout.read(
      new InputTable(parts, mappedValues(layout, header.columns), outer, builder),
      builder,
    );
  }
}

/** Said once for a file, and only if it has amounts. */
function refuseScaled(
  outer: readonly OuterUnit[],
  headers: readonly (Header | undefined)[],
  builder: BatchBuilder,
): void {
  const hasMoney = headers.some((header) => header?.columns.some((one) => one?.holds === 'amount'));
  for (const { origin, scaled } of hasMoney ? outer : []) {
    if (scaled) {
      builder.fault(origin, scaled);
    }
  }
}

/** A CSV file is one table, told by its header. `names` are its own and its archive's. */
export function readGrid(grid: Grid, names: readonly string[], builder: BatchBuilder): void {
  const header = findHeader(grid, builder.options.map);
  if (!header) {
    throw new NotAnInputError(noHeader(grid));
  }
  const outer = names.map((name) => unitOfFileName(grid.origin, name));
  refuseScaled(outer, [header], builder);
  readTable(grid, header, outer, builder);
}

/** Each sheet is a table of its own. One that is no table at all, such as a cover, is named. */
export function readSheets(sheets: readonly Grid[], file: string, builder: BatchBuilder): void {
  const offered = sheets.filter(
    (grid) => grid.rows.length > 0 && !isSetAside(grid.origin.sheet ?? ''),
  );
  const shown = offered.filter((grid) => !grid.hidden);
  const headers = new Map(shown.map((grid) => [grid, findHeader(grid, builder.options.map)]));
  if (![...headers.values()].some(Boolean)) {
    throw new NotAnInputError(
      shown[0] ? noHeader(shown[0]) : message('sheet.none-visible'),
      shown[0]?.origin,
    );
  }
  const covers = shown.filter((grid) => !headers.get(grid));
  const outer = [...covers.flatMap(unitsOfCover), unitOfFileName({ file }, file)];
  refuseScaled(outer, [...headers.values()], builder);
  for (const grid of offered) {
    const header = headers.get(grid);
    if (header) {
      readTable(grid, header, outer, builder);
    } else if (!grid.hidden && holdsEvents(grid)) {
      builder.fault(grid.origin, message('table.events-without-header'));
    } else {
      const reason = grid.hidden ? message('sheet.hidden') : noHeader(grid);
      builder.warn(grid.origin, message('file.skipped', { reason }));
    }
  }
}
