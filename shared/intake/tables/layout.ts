import { wordKey } from '../../basics/spelling.js';
import type { TermSheet } from '../../ledger/term-rows.js';
import type { LayoutName } from '../../messages/catalogue/tables.js';
import { type Message, message } from '../../messages/message.js';
import type { BatchBuilder } from '../batch-builder.js';
import { type ColumnMap, type Constant, ownKey } from '../map/column-map.js';
import { type Column, IGNORED, UNIT_COLUMNS, unused } from './column.js';
import {
  type HeadingParts,
  headingParts,
  holdsFigures,
  measuresIn,
  measuresOf,
  whyUnfit,
} from './measures.js';
import type { InputTable, MappedValues } from './table.js';

/** One sort of table: its columns, and how its rows become records. */
export interface Layout {
  readonly name: LayoutName;
  readonly columns: readonly Column[];
  /** Whether a table of months is to be refused as a whole. */
  readonly daily?: boolean;
  readonly mostRows?: number;
  /** Set for a sheet that adds to a contract's terms. */
  readonly sheet?: TermSheet;
  /** The column that a heading stands for instead, where the header lacks that one. */
  readonly standsFor?: (heading: string) => Column | undefined;
  /** For headings that no list can hold, such as tenors. */
  readonly otherColumn?: (heading: string) => Column | undefined;
  /** What the header lacks beyond its required columns. */
  readonly lacks?: (columns: readonly Column[]) => Message | undefined;
  /** Where another table could have the same columns: the names of a sheet or file of this one. */
  readonly title?: RegExp;
  /** Without such a name, one of its headings must tell. */
  readonly isToldBy?: (heading: string, column: Column) => boolean;
  /** The user's own headings and words, which go before Kopeck's. */
  readonly map?: ColumnMap | undefined;
  readonly read: (table: InputTable, builder: BatchBuilder) => void;
}

/** How a message names a column that is wanted: `"date" ("Дата")`. */
export function columnLabel({ name, headings: [russian] }: Column): Message {
  return message('column.named', { name, russian });
}

const ROW_NUMBER = unused('row number', '№', '№ п/п', 'N п/п', 'п/п', 'no');

interface Names {
  readonly whole: ReadonlyMap<string, Column>;
  /** Of the names that end in a unit, without it: `Лаг` for both lags. */
  readonly shortened: ReadonlyMap<string, readonly Column[]>;
}

const namesByLayout = new Map<readonly Column[], Names>();

function namesOf(columns: readonly Column[]): Names {
  const units = columns.some(({ holds }) => holds === 'amount') ? UNIT_COLUMNS : [];
  const whole = new Map<string, Column>();
  const shortened = new Map<string, Column[]>();
  for (const column of [ROW_NUMBER, ...units, ...columns]) {
    for (const name of [column.name, ...column.headings]) {
      whole.set(wordKey(name), column);
      const short = column.measures && [...headingParts(name)].at(-1)?.name;
      if (short && short !== name) {
        shortened.getOrInsertComputed(wordKey(short), () => []).push(column);
      }
    }
  }
  return { whole, shortened };
}

/** `Пени, % годовых` is known, to be refused for its unit. `Пени, %` says too little to be known. */
function byUnit(columns: readonly Column[], { measures }: HeadingParts): Column | undefined {
  const fitting = columns.filter((column) => !whyUnfit(column, measures, ''));
  return fitting.length === 0
    ? columns[0]
    : fitting.find((column) => measures.some((measure) => measure === measuresOf(column)[0]));
}

type Heading = HeadingParts & { readonly column: Column };

function knownHeading(layout: Layout, heading: string): Heading | undefined {
  const { whole, shortened } = namesByLayout.getOrInsertComputed(layout.columns, namesOf);
  for (const parts of headingParts(heading)) {
    const key = wordKey(parts.name);
    const [named, ofUnit] = [whole.get(key), byUnit(shortened.get(key) ?? [], parts)];
    // `Комиссия за выдачу` is an amount, and with `%` after it another column.
    const fitting = [named, named && ofUnit].find(
      (one) => one && !whyUnfit(one, parts.measures, ''),
    );
    const column =
      fitting ??
      (named && !holdsFigures(named) ? ofUnit : undefined) ??
      named ??
      layout.otherColumn?.(parts.name) ??
      ofUnit;
    if (column) {
      return { ...parts, column };
    }
  }
  return undefined;
}

/** `Новая ставка` without its first word. */
export function withoutNew(heading: string): string {
  return heading.replace(/^(нов(ая|ый|ое|ые)|new)[\s_]+/i, '');
}

/** A sheet of changes may call any term new. */
function newTermHeading(layout: Layout, heading: string): Heading | undefined {
  const known = layout.sheet && knownHeading(layout, withoutNew(heading));
  return known && 'field' in known.column ? known : undefined;
}

/** The column that a map means by one of Kopeck's names, if the table has such a one. */
export function mappedColumn(layout: Layout, name: string | undefined): Column | undefined {
  return name === undefined ? undefined : knownHeading(layout, name)?.column;
}

/** A map renames a column and converts nothing, so the heading's unit still counts. */
function ownHeading(heading: string, column: Column): Heading {
  // In `Сумма процентов` the last word is no unit.
  const unit = column.holds === 'amount' ? (/[,(].*/s.exec(heading)?.[0] ?? '') : heading;
  return { name: heading, column, measures: holdsFigures(column) ? measuresIn(unit) : [] };
}

/** The column that a heading names, and the units that it gives, which may not fit that column. */
export function readHeading(layout: Layout, heading: string): Heading | undefined {
  const { map } = layout;
  const key = map ? ownKey(heading) : '';
  const own = map?.ignored.has(key) ? IGNORED : mappedColumn(layout, map?.columns.get(key));
  return own
    ? ownHeading(heading, own)
    : (knownHeading(layout, heading) ?? newTermHeading(layout, heading));
}

/** The map's constants for the columns that a table lacks. */
export function constantsOf(
  layout: Layout,
  present: readonly (Column | undefined)[],
): (readonly [Column, Constant])[] {
  return (layout.map?.constants ?? []).flatMap((constant) => {
    const column = mappedColumn(layout, constant.column);
    const isMeant = !constant.isOfRegister || layout.name === 'register';
    return column && isMeant && !present.includes(column) ? [[column, constant] as const] : [];
  });
}

export function mappedValues(
  layout: Layout,
  present: readonly (Column | undefined)[],
): MappedValues {
  const words = layout.map?.words ?? [];
  return {
    constants: constantsOf(layout, present),
    wordsOf: (column) => words.filter((word) => mappedColumn(layout, word.column) === column),
  };
}
