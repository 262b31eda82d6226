import type { Parsed } from '../../basics/written-forms.js';
import type { Measure } from '../../messages/catalogue/tables.js';
import type { Column } from '../tables/column.js';

/** A contract's fields by their dotted paths, as plain JSON. */
export type Terms = Readonly<Record<string, unknown>>;

/** What a cell says. Another cell may overrule what it only implies. */
export interface Meaning {
  readonly states: Terms;
  readonly implies?: Terms;
}

export type MeaningReader = (text: string) => Parsed<Meaning>;

/** A column of a register, of amendments or of rate steps. */
export interface TermColumn extends Column {
  /** The contract's field that the column fills, as a dotted path. */
  readonly field: string;
  /** For a cell that says more than that one field's value. */
  readonly means?: MeaningReader;
  /** The fields that `none` removes, if they are not just its own. */
  readonly removes?: readonly string[];
  /** In such a column `нет` is an answer, and removes nothing. */
  readonly isFlag?: boolean;
}

export function stating(states: Terms, implies: Terms = {}): Parsed<Meaning> {
  return { value: { states, implies } };
}

export function column(
  name: string,
  field: string,
  holds: Column['holds'],
  ...headings: string[]
): TermColumn {
  return { name, field, holds, headings: [...headings, field] };
}

export function flagColumn(name: string, field: string, ...headings: string[]): TermColumn {
  return { ...column(name, field, 'text', ...headings), isFlag: true };
}

export function required(optional: TermColumn): TermColumn {
  return { ...optional, required: true };
}

export function measured(plain: TermColumn, ...measures: Measure[]): TermColumn {
  return { ...plain, measures };
}

export function removing(plain: TermColumn, ...removes: string[]): TermColumn {
  return { ...plain, removes };
}

export function meaning(plain: TermColumn, means: MeaningReader): TermColumn {
  return { ...plain, means };
}

/** A column whose cells may also be phrases, which `isPhrase` tells from its usual values. */
export function orPhrase(
  plain: TermColumn,
  isPhrase: (text: string) => boolean,
  read: MeaningReader,
): TermColumn {
  const usual = plain.means ?? ((text: string) => stating({ [plain.field]: text }));
  return { ...plain, isPhrase, means: (text) => (isPhrase(text) ? read : usual)(text) };
}

/** Lower case with single spaces, for matching against a pattern. */
export function plainWords(text: string): string {
  return text.normalize('NFC').toLowerCase().replaceAll('ё', 'е').replace(/\s+/g, ' ').trim();
}
