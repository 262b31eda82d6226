import { type Cell, filled, type Grid, textOf } from '../../formats/grid.js';
import type { Message } from '../../messages/message.js';
import { type ColumnMap, ownKey } from '../map/column-map.js';
import { amendmentsLayout } from './amendments.js';
import { billsLayout } from './bills.js';
import { calendarLayout } from './calendar.js';
import { CONTRACT, type Column, IGNORED, isSetAside, UNIT_COLUMNS } from './column.js';
import { curveLayout } from './curve.js';
import { eventsLayout } from './events.js';
import { fixingsLayout, wideFixingsLayout } from './fixings.js';
import { instalmentsLayout } from './instalments.js';
import { columnLabel, constantsOf, type Layout, readHeading } from './layout.js';
import { quotesLayout } from './quotes.js';
import { stepsLayout } from './rate-steps.js';
import { registerLayout } from './register.js';

export const HEADER_SEARCH_ROWS = 30;
export const LONGEST_HEADING = 100;

export const LAYOUTS: readonly Layout[] = [
  eventsLayout,
  fixingsLayout,
  wideFixingsLayout,
  calendarLayout,
  billsLayout,
  curveLayout,
  quotesLayout,
  registerLayout,
  instalmentsLayout,
  stepsLayout,
  amendmentsLayout,
];

/** What helps to tell a table, beside its header. */
export interface Clues {
  readonly map?: ColumnMap | undefined;
  /** Its sheet's or file's name, and the text above it. */
  readonly title?: string;
}

/** How well a row serves as the header of one layout. */
export interface Fit {
  readonly layout: Layout;
  /** One for each cell. */
  readonly columns: readonly (Column | undefined)[];
  readonly known: number;
  readonly missing: readonly Message[];
}

export interface Header extends Fit {
  /** Its place among the grid's rows. */
  readonly at: number;
}

function fitOf(layout: Layout, headings: readonly string[]): Fit {
  const named = headings.map((heading) =>
    heading === '' || heading.length > LONGEST_HEADING || isSetAside(heading)
      ? undefined
      : readHeading(layout, heading)?.column,
  );
  const columns = named.map((column, at) => {
    const other = column === IGNORED ? undefined : column && layout.standsFor?.(headings[at] ?? '');
    return other && !named.includes(other) ? other : column;
  });
  const present = [...new Set(columns)].filter((column) => column !== undefined);
  const given = [...present, ...constantsOf(layout, present).map(([column]) => column)];
  const absent = layout.columns
    .filter((column) => column.required && !given.includes(column))
    .map(columnLabel);
  const other = layout.lacks?.(given);
  // A table of anything may have a column of units.
  const known = present.filter(
    (column) => column !== IGNORED && !UNIT_COLUMNS.includes(column),
  ).length;
  return { layout, columns, known, missing: other ? [...absent, other] : absent };
}

/** A heading that a map names is told by the map's own word for it. */
function isTold({ layout, columns }: Fit, headings: readonly string[]): boolean {
  const { isToldBy, map } = layout;
  return columns.some((column, at) => {
    const heading = headings[at] ?? '';
    const name = map?.columns.get(ownKey(heading)) ?? heading;
    return column && column.holds !== 'nothing' && (isToldBy?.(name, column) ?? true);
  });
}

/** The layout that knows most of the row's headings, if any knows two. */
export function bestFit(cells: readonly Cell[], { map, title = '' }: Clues = {}): Fit | undefined {
  const headings = cells.map(textOf);
  if (headings.filter((heading) => heading !== '').length < 2) {
    return undefined;
  }
  const isNamed = ({ layout }: Fit): number => Number(layout.title?.test(title) ?? false);
  const hasContract = ({ layout, columns }: Fit): boolean =>
    [...columns, ...constantsOf(layout, columns).map(([column]) => column)].includes(CONTRACT);
  return LAYOUTS.map((layout) => fitOf(map ? { ...layout, map } : layout, headings))
    .filter(
      (fit) => fit.known >= 2 && (isTold(fit, headings) || (isNamed(fit) && hasContract(fit))),
    )
    .sort(
      (a, b) =>
        b.known - a.known ||
        a.missing.length - b.missing.length ||
        ((a.layout.title && b.layout.title) || a.missing.length > 0 ? isNamed(b) - isNamed(a) : 0),
    )[0];
}

/** The first row that is a whole header, or else the one that comes nearest. */
export function findHeader(grid: Grid, map?: ColumnMap): Header | undefined {
  const { sheet, file = '' } = grid.origin;
  let title = (sheet ?? file.split(/[\\/]/).at(-1) ?? '').normalize('NFC');
  let nearest: Header | undefined;
  for (const [at, row] of grid.rows.slice(0, HEADER_SEARCH_ROWS).entries()) {
    const fit = bestFit(row.cells, { map, title });
    title += `\n${textOf(filled(row)[0]).slice(0, LONGEST_HEADING)}`;
    if (fit?.missing.length === 0) {
      return { ...fit, at };
    }
    if (fit && fit.known > (nearest?.known ?? 0)) {
      nearest = { ...fit, at };
    }
  }
  return nearest;
}
