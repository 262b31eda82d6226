import type { PdfColumn, PdfRow, PdfTable } from './pdf-blocks.js';
import {
  COLOURS,
  lineHeight,
  type Pen,
  type PlacedText,
  type Strip,
  stripsOf,
  widthOf,
  wrap,
} from './pdf-text.js';

/** All in multiples of the type size, so that a table scales as a whole. */
const SIDE_PADDING = 0.45;
const ROW_PADDING = 0.25;
const NARROWEST_WRAPPED = 7;

interface FittedColumns {
  readonly columns: readonly PdfColumn[];
  readonly sizePoints: number;
  /** Where each column begins, and then where the last one ends. */
  readonly edges: readonly number[];
}

function penOf(style: PdfRow['style'] | 'header', sizePoints: number): Pen {
  if (style === 'header') {
    return { weight: 'regular', sizePoints: sizePoints * 0.94, colour: COLOURS.accent };
  }
  const colour = style === 'group' ? COLOURS.accent : COLOURS.ink;
  return { weight: style === undefined ? 'regular' : 'bold', sizePoints, colour };
}

/** The narrowest and the widest that a column needs, at a type size of one point. */
function needsOf({ columns, rows }: PdfTable, column: PdfColumn, at: number): [number, number] {
  const words = column.header.split(' ');
  const header = Math.max(...words.map((word) => widthOf(word, penOf('header', 1))));
  const widest = rows.reduce((width, { cells, style }) => {
    const place = at - (columns.length - cells.length);
    const isOwn = place > 0 || cells.length === columns.length;
    return isOwn ? Math.max(width, widthOf(cells[place] ?? '', penOf(style, 1))) : width;
  }, header);
  const narrowest = column.wraps ? Math.max(header, Math.min(widest, NARROWEST_WRAPPED)) : widest;
  return [narrowest + 2 * SIDE_PADDING, widest + 2 * SIDE_PADDING];
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** The type shrinks until every figure fits. Room to spare goes first to the columns that wrap. */
function fitColumns(table: PdfTable, width: number, preferredPoints: number): FittedColumns {
  const needs = table.columns.map((column, at) => needsOf(table, column, at));
  const narrowest = sum(needs.map(([least]) => least));
  const sizePoints = Math.min(preferredPoints, width / narrowest);
  const spare = width / sizePoints - narrowest;
  const wanted = sum(needs.map(([least, most]) => most - least));
  const granted = wanted > spare ? spare / wanted : 1;
  const extra = (spare - wanted * granted) / needs.length;
  const widths = needs.map(([least, most]) => least + (most - least) * granted + extra);
  const edges = [0, ...widths.map((_, at) => sum(widths.slice(0, at + 1)) * sizePoints)];
  return { columns: table.columns, sizePoints, edges };
}

function rowStrips(fitted: FittedColumns, cells: readonly string[], pen: Pen): Strip[] {
  const { columns, edges, sizePoints } = fitted;
  const spanned = columns.length - cells.length;
  const texts = cells.flatMap((cell, place): PlacedText[] => {
    const first = place === 0 ? 0 : place + spanned;
    const left = (edges[first] ?? 0) + SIDE_PADDING * sizePoints;
    const right = (edges[place + spanned + 1] ?? 0) - SIDE_PADDING * sizePoints;
    const onRight = columns[first]?.align === 'right' && (place > 0 || spanned === 0);
    return wrap(cell, right - left, pen).map((text, line) => ({
      text,
      x: onRight ? right - widthOf(text, pen) : left,
      y: line * lineHeight(pen),
      pen,
    }));
  });
  return stripsOf(texts, ROW_PADDING * sizePoints);
}

/** A total is never left alone at the top of a page, nor a heading at the foot of one. */
export function tableStrips(table: PdfTable, width: number, preferredPoints: number): Strip[] {
  const fitted = fitColumns(table, width, preferredPoints);
  const headers = table.columns.map((column) => column.header);
  const heading = rowStrips(fitted, headers, penOf('header', fitted.sizePoints)).map((strip) => ({
    ...strip,
    fill: COLOURS.header,
    keepWithNext: true,
  }));
  const body = table.rows.flatMap(({ cells, style }, at) => {
    const next = table.rows[at + 1]?.style;
    return rowStrips(fitted, cells, penOf(style, fitted.sizePoints)).map((strip) => ({
      ...strip,
      fill: style === 'total' ? COLOURS.shade : undefined,
      ruleBelow: true,
      keepWithNext: style === 'group' || next === 'total' || next === 'subtotal',
      header: heading[0],
    }));
  });
  return [...heading, ...body];
}
