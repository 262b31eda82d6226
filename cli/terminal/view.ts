import { join } from 'node:path';
import { type Language, terminalForms } from '../../shared/messages/locale.js';
import { type Names, russianName } from '../../shared/messages/names.js';
import { textTable } from '../../shared/reports/formats/text-table.js';
import type { Words } from './language.js';

type Cell<Row> = (row: Row) => string | false | null | undefined;

export interface ViewColumn<Row> {
  readonly header: Words;
  readonly align: 'left' | 'right';
  readonly cell: Cell<Row>;
}

export function column<Row>(en: string, ru: string, cell: Cell<Row>): ViewColumn<Row> {
  return { header: { en, ru }, align: 'left', cell };
}

export function figures<Row>(en: string, ru: string, cell: Cell<Row>): ViewColumn<Row> {
  return { header: { en, ru }, align: 'right', cell };
}

/** What was typed, by the names of the arguments and flags. */
export interface Given {
  readonly [name: string]: string | readonly string[] | boolean | undefined;
  readonly home: string;
  readonly stack?: string;
  readonly language?: Language;
  readonly dryRun?: boolean;
}

/** How one command writes its result as text. */
export class View {
  constructor(
    readonly language: Language,
    readonly given: Given,
  ) {}

  say(words: Words): string {
    return words[this.language];
  }

  date(iso: string): string {
    return terminalForms(this.language).date(iso);
  }

  /** Empty for a figure that is absent. */
  number(plain: string | undefined): string {
    return terminalForms(this.language).number(plain);
  }

  /** A kind of due, a side or the like. */
  name(group: keyof Names, word: string): string {
    return this.say({ en: word, ru: russianName(group, word) });
  }

  /** Where a report is, in the words that a user needs to open it. */
  reportPlace(key: string): string {
    const { home, stack } = this.given;
    return stack === undefined
      ? join(home, 'reports', key)
      : this.say({
          en: `${key} in the bucket of the stack ${stack}`,
          ru: `${key} в хранилище стека ${stack}`,
        });
  }

  /** A column in which every cell is empty is left out. */
  table<Row>(rows: readonly Row[], columns: readonly ViewColumn<Row>[]): string {
    return textTable(
      columns.map(({ header, align }) => ({ header: this.say(header), align })),
      rows.map((row) => columns.map(({ cell }) => cell(row) || undefined)),
      { dropEmptyColumns: true },
    ).trimEnd();
  }
}

type Part = string | false | null | undefined;

export function lines(...parts: readonly Part[]): string {
  return parts.filter(Boolean).join('\n');
}

export function paragraphs(...parts: readonly Part[]): string {
  return parts.filter(Boolean).join('\n\n');
}
