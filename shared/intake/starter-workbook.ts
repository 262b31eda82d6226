import { assert } from '../basics/errors.js';
import { type Sheet, type SheetColumn, xlsxBytes } from '../formats/xlsx.js';
import type { Language } from '../messages/locale.js';
import type { Column } from './tables/column.js';
import type { Layout } from './tables/layout.js';

export interface Example {
  readonly layout: Layout;
  readonly sheet: string;
  /** The columns to show, in order, each with a line of help. */
  readonly help: Readonly<Record<string, Readonly<Record<Language, string>>>>;
  readonly rows: readonly Readonly<Record<string, string>>[];
}

/** Formatted ahead, so that Excel keeps the zeros of a tax number that is typed in later. */
const SPARE_ROWS = 300;

const HELP_WORDS = {
  en: {
    sheet: '# Help',
    column: 'Column',
    help: 'What to enter',
    of: (name: string) => `Sheet "${name}"`,
  },
  ru: {
    sheet: '# Справка',
    column: 'Столбец',
    help: 'Что указать',
    of: (name: string) => `Лист «${name}»`,
  },
} as const;

const TYPES: Readonly<Record<string, Pick<SheetColumn, 'type' | 'format'>>> = {
  day: { type: 'date', format: 'dd.mm.yyyy' },
  amount: { type: 'money' },
  rate: { type: 'number', format: '0.00##' },
  number: { type: 'integer', format: '0' },
};

function heading(column: Column, language: Language): string {
  return language === 'ru' ? (column.headings[0] ?? column.name) : column.name;
}

function wordFor({ holds }: Column, word: string, language: Language): string {
  const russian = typeof holds === 'object' ? holds.spellings[word]?.[0] : undefined;
  return (language === 'ru' && russian) || word;
}

function columnsOf({ layout, help }: Example): Column[] {
  return Object.keys(help).map((name) => {
    const column = layout.columns.find((each) => each.name === name);
    assert(column, `the ${layout.name} table has the column ${name}`);
    return column;
  });
}

function tableSheet(example: Example, language: Language): Sheet {
  const columns = columnsOf(example);
  return {
    name: example.sheet,
    columns: columns.map((column) => ({
      header: heading(column, language),
      width: 21,
      ...(TYPES[String(column.holds)] ?? { type: 'text' }),
    })),
    rows: Array.from({ length: example.rows.length + SPARE_ROWS }, (_, at) =>
      columns.map((column) => wordFor(column, example.rows[at]?.[column.name] ?? '', language)),
    ),
  };
}

function helpRows(example: Example, language: Language): (string | undefined)[][] {
  return columnsOf(example).map((column) => {
    const names = typeof column.holds === 'object' ? column.holds.names : [];
    const choices = names.map((word) => wordFor(column, word, language)).join(', ');
    const help = example.help[column.name]?.[language];
    return [heading(column, language), choices === '' ? help : `${help}: ${choices}`];
  });
}

function helpSheet(examples: readonly Example[], language: Language): Sheet {
  const words = HELP_WORDS[language];
  return {
    name: words.sheet,
    columns: [
      { header: words.column, type: 'text', width: 26, labels: true },
      { header: words.help, type: 'text', width: 110 },
    ],
    rows: examples.flatMap((example, at) => [
      ...(at === 0
        ? []
        : [
            ['', ''],
            [words.of(example.sheet), ''],
          ]),
      ...helpRows(example, language),
    ]),
  };
}

/** Tables with example rows, and a sheet of help that intake passes over. */
export function starterWorkbook(
  examples: readonly Example[],
  language: Language,
): Promise<Uint8Array> {
  const tables = examples.map((example) => tableSheet(example, language));
  return xlsxBytes([...tables, helpSheet(examples, language)], language);
}
