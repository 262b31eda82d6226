import { parseDay } from '../../../basics/day.js';
import { assert } from '../../../basics/errors.js';
import { SERIAL_ZERO } from '../../../basics/spreadsheet.js';
import type { Language } from '../../../messages/locale.js';
import { BODY_POINTS, type Look, TEXT_FORMAT, TITLE_POINTS } from './catalogues.js';
import type { CellValue, Sheet, SheetCell, SheetColumn, SheetRow } from './sheet.js';

export interface PlacedCell {
  readonly column: number;
  readonly span?: number;
  /** In place of its row's. */
  readonly look?: Look;
  /** Text if the format is text, and otherwise a number's exact digits. */
  readonly value: string;
  readonly format: string;
  /** Set where its text may wrap. */
  readonly heightPoints?: number | undefined;
}

export interface PlacedRow {
  readonly look: Look;
  readonly cells: readonly PlacedCell[];
}

type ValueWithType = Pick<SheetColumn, 'type' | 'places' | 'format'> & {
  readonly value: CellValue;
};

const DATE_FORMATS = { ru: 'dd\\.mm\\.yyyy', en: 'yyyy\\-mm\\-dd' } as const;
const MAXIMUM_FITTED_WIDTH = 45;
const MAXIMUM_CELL_LENGTH = 32_000;
const LINE_POINTS = 13.5;
const MAXIMUM_ROW_POINTS = 409;

function cellsOf(row: SheetRow): readonly SheetCell[] {
  return 'total' in row ? row.total : row;
}

function typed(cell: SheetCell, column: SheetColumn): ValueWithType {
  return typeof cell === 'object' && cell !== null ? cell : { ...column, value: cell };
}

function placesOf(cell: ValueWithType, digits: string): number {
  if (cell.type === 'number') {
    return cell.places ?? digits.split('.')[1]?.length ?? 0;
  }
  return cell.type === 'money' ? 2 : 0;
}

function shownLength(cell: ValueWithType): number {
  const text = String(cell.value ?? '');
  if (cell.type === 'text' || cell.type === 'date') {
    return text.length;
  }
  const wholeLength = text.split('.')[0]?.length ?? 0;
  return wholeLength + Math.floor(wholeLength / 3) + 1 + placesOf(cell, text);
}

/** A figure's column is never too narrow for it, or the sheet would show `####`. */
export function widthsOf(sheet: Sheet): number[] {
  return sheet.columns.map((column, at) => {
    const longestWord = Math.max(...column.header.split(' ').map((word) => word.length));
    let width = column.width ?? Math.max(longestWord + 3, 9);
    for (const row of sheet.rows) {
      const cell = typed(cellsOf(row)[at], column);
      if (cell.type !== 'text' || column.width === undefined) {
        width = Math.max(width, Math.min(shownLength(cell) + 2, MAXIMUM_FITTED_WIDTH));
      }
    }
    return width;
  });
}

function sum(widths: readonly number[]): number {
  return widths.reduce((total, width) => total + width, 0);
}

function lineCount(line: string, room: number): number {
  let lines = 1;
  let used = -1;
  for (const { length } of line.split(' ')) {
    const fits = used < 0 || used + 1 + length <= room;
    used = fits ? used + 1 + length : length;
    const overflow = Math.max(0, Math.ceil(used / room) - 1);
    lines += (fits ? 0 : 1) + overflow;
    used -= overflow * room;
  }
  return lines;
}

/** Not every spreadsheet fits a row to its wrapped text on opening, so the height is estimated. */
function heightFor(text: string, width: number, points = BODY_POINTS): number {
  const scale = points / BODY_POINTS;
  const room = Math.max(1, (width - 1) / scale);
  const lines = sum(text.split('\n').map((line) => lineCount(line, room)));
  return Math.min(MAXIMUM_ROW_POINTS, Math.ceil(lines * LINE_POINTS * scale) + 2);
}

function textCell(text: string, column: number, heightPoints?: number): PlacedCell {
  return { column, value: text.slice(0, MAXIMUM_CELL_LENGTH), format: TEXT_FORMAT, heightPoints };
}

function tableCell(
  cell: ValueWithType,
  column: number,
  width: number,
  language: Language,
): PlacedCell {
  const text = String(cell.value ?? '');
  if (cell.type === 'text') {
    const mayWrap = text.length >= width || text.includes('\n');
    return textCell(text, column, mayWrap ? heightFor(text, width) : undefined);
  }
  if (cell.type === 'date') {
    const value = text && String(parseDay(text) - SERIAL_ZERO);
    return { column, value, format: cell.format ?? DATE_FORMATS[language] };
  }
  assert(/^(-?\d+(\.\d+)?)?$/.test(text), `"${text}" is plain decimal text`);
  const places = placesOf(cell, text);
  const usual = places === 0 ? '#,##0' : `#,##0.${'0'.repeat(places)}`;
  return { column, value: text, format: cell.format ?? usual };
}

/** The texts share the table's width between them. */
function spreadRow(texts: readonly string[], widths: readonly number[], look: Look): PlacedRow {
  const share = Math.max(1, Math.floor(widths.length / texts.length));
  const points = look === 'title' ? TITLE_POINTS : BODY_POINTS;
  const cells = texts.map((text, place) => {
    const column = place * share;
    const span = place === texts.length - 1 ? Math.max(1, widths.length - column) : share;
    const height = heightFor(text, sum(widths.slice(column, column + span)), points);
    return { ...textCell(text, column, height), span };
  });
  return { look, cells };
}

/** The rows down to the table's header, which stay in view. */
export function headerRowCount(sheet: Sheet): number {
  return (sheet.titles?.length ?? 0) + 1;
}

export function* placedRows(
  sheet: Sheet,
  widths: readonly number[],
  language: Language,
): Generator<PlacedRow> {
  const { titles = [], columns, rows, notes = [] } = sheet;
  yield* titles.map((title, at) => spreadRow([title], widths, at === 0 ? 'title' : 'note'));
  const headers = columns.map(({ header }, at) =>
    textCell(header, at, heightFor(header, (widths[at] ?? 0) - 1)),
  );
  yield { look: 'header', cells: headers };
  for (const row of rows) {
    const cells = columns.map((column, at): PlacedCell => {
      const cell = tableCell(typed(cellsOf(row)[at], column), at, widths[at] ?? 0, language);
      return column.labels ? { ...cell, look: 'label' } : cell;
    });
    yield { look: 'total' in row ? 'total' : 'body', cells };
  }
  if (notes.length > 0) {
    yield { look: 'note', cells: [] };
    yield* notes.map((note) => spreadRow([note].flat(), widths, 'note'));
  }
}
