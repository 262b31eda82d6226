import type { Sheet, SheetCell, SheetColumn } from '../../formats/xlsx.js';
import { localDate } from '../../messages/locale.js';
import { caption, type NavCaption } from './captions.js';
import type { NavPack } from './pack.js';

/** A column, and how to fill it from a row's item. */
export interface ItemColumn<T> extends Omit<SheetColumn, 'header'> {
  readonly header: NavCaption;
  readonly cell: (item: T) => SheetCell;
  /** Left out of a sheet in which no row fills it. */
  readonly optional?: boolean;
}

export function label(text: string): SheetCell {
  return { type: 'text', value: text };
}

/** A gap is spelled out, since an empty cell would be read as zero. */
export function orMissing(pack: NavPack, figure: string | null): SheetCell {
  return figure ?? label(caption('missing', pack.language));
}

export function sheetOf<T>(
  pack: NavPack,
  name: NavCaption,
  fields: readonly ItemColumn<T>[],
  items: readonly T[],
): Sheet {
  const { language } = pack;
  const shown = fields.filter(
    (field) => !field.optional || items.some((item) => (field.cell(item) ?? '') !== ''),
  );
  const dated = `${caption('valuationDate', language)}: ${localDate(pack.date, language)}`;
  return {
    name: caption(name, language),
    titles: [
      `${caption(name === 'summary' ? 'heading' : name, language)}: ${pack.title ?? pack.fund}`,
      `${dated}. ${caption('revision', language)} ${pack.revision}`,
    ],
    columns: shown.map(({ cell: _cell, optional: _optional, ...column }) => ({
      ...column,
      header: caption(column.header, language),
    })),
    rows: items.map((item) => shown.map((field) => field.cell(item))),
    frozenColumns: 1,
  };
}

/** Every table with a total has it in its last column. */
export function totalRow(sheet: Sheet, title: string, figure: SheetCell): { total: SheetCell[] } {
  return { total: [label(title), ...sheet.columns.slice(2).map(() => null), figure] };
}
