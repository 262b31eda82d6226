import { localDate } from '../../messages/locale.js';
import type { Cell, Column, Sheet } from '../formats/xlsx.js';
import type { NavPack } from './pack.js';
import { type Word, word } from './words.js';

/** A column, and how to fill it from a row's item. */
export interface Field<T> extends Omit<Column, 'header'> {
  readonly header: Word;
  readonly cell: (item: T) => Cell;
  /** Left out of a sheet in which no row fills it. */
  readonly optional?: boolean;
}

export function label(text: string): Cell {
  return { type: 'text', value: text };
}

/** A gap is spelled out, since an empty cell would be read as zero. */
export function orMissing(pack: NavPack, figure: string | null): Cell {
  return figure ?? label(word('missing', pack.language));
}

export function sheetOf<T>(
  pack: NavPack,
  name: Word,
  fields: readonly Field<T>[],
  items: readonly T[],
): Sheet {
  const { language } = pack;
  const shown = fields.filter(
    (field) => !field.optional || items.some((item) => (field.cell(item) ?? '') !== ''),
  );
  const dated = `${word('valuationDate', language)}: ${localDate(pack.date, language)}`;
  return {
    name: word(name, language),
    titles: [
      `${word(name === 'summary' ? 'heading' : name, language)}: ${pack.title ?? pack.fund}`,
      `${dated}. ${word('revision', language)} ${pack.revision}`,
    ],
    columns: shown.map(({ cell: _cell, optional: _optional, ...column }) => ({
      ...column,
      header: word(column.header, language),
    })),
    rows: items.map((item) => shown.map((field) => field.cell(item))),
    frozenColumns: 1,
  };
}

/** Every table with a total has it in its last column. */
export function totalRow(sheet: Sheet, caption: string, figure: Cell): { total: Cell[] } {
  return { total: [label(caption), ...sheet.columns.slice(2).map(() => null), figure] };
}
