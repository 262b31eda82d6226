import writeExcelFile, { type Cell, type Row } from 'write-excel-file/node';
import { assert } from '../basics/errors.js';
import type { Language } from '../messages/locale.js';
import type { Column, Layout } from './tables/layout.js';

export interface Example {
  readonly layout: Layout;
  readonly sheet: string;
  /** The columns to show, in order, each with a line of help. */
  readonly help: Readonly<Record<string, Readonly<Record<Language, string>>>>;
  readonly rows: readonly Readonly<Record<string, string>>[];
}

/** Formatted ahead, so that Excel keeps the zeros of a tax number that is typed in later. */
const SPARE_ROWS = 300;

const HELP_SHEET: Readonly<Record<Language, string>> = { en: '# Help', ru: '# Справка' };

const FORMATS: Readonly<Record<string, string>> = {
  day: 'dd.mm.yyyy',
  amount: '#,##0.00',
  rate: '0.00##',
  number: '0',
};

function heading(column: Column, language: Language): string {
  return language === 'ru' ? (column.headings[0] ?? column.name) : column.name;
}

function wordFor({ holds }: Column, word: string, language: Language): string {
  const russian = typeof holds === 'object' ? holds.spellings[word]?.[0] : undefined;
  return (language === 'ru' && russian) || word;
}

/** The examples' figures are short enough to survive a workbook's floats. */
function cellOf(column: Column, text: string | undefined, language: Language): Cell {
  const format = FORMATS[String(column.holds)];
  if (format === undefined) {
    return { type: String, format: '@', value: text && wordFor(column, text, language) };
  }
  return column.holds === 'day'
    ? { type: Date, format, value: text ? new Date(`${text}T00:00:00Z`) : undefined }
    : { type: Number, format, value: text ? Number(text) : undefined };
}

function helpRow(column: Column, help: string, language: Language): Row {
  const words = typeof column.holds === 'object' ? column.holds.names : [];
  const choices = words.map((word) => wordFor(column, word, language)).join(', ');
  return [
    { value: heading(column, language), fontWeight: 'bold', alignVertical: 'top' },
    { value: choices === '' ? help : `${help}: ${choices}`, wrap: true },
  ];
}

/** A table with example rows, and a sheet of help that intake passes over. */
export async function starterWorkbook(example: Example, language: Language): Promise<Uint8Array> {
  const shown = Object.entries(example.help).map(([name, help]) => {
    const column = example.layout.columns.find((each) => each.name === name);
    assert(column, `${example.layout.title} has the column ${name}`);
    return { column, help: help[language] };
  });
  const columns = shown.map(({ column }) => column);
  const header = columns.map(
    (column): Cell => ({ value: heading(column, language), fontWeight: 'bold' }),
  );
  const body = Array.from({ length: example.rows.length + SPARE_ROWS }, (_, at) =>
    columns.map((column) => cellOf(column, example.rows[at]?.[column.name], language)),
  );
  const sheets = [
    {
      sheet: example.sheet,
      data: [header, ...body],
      columns: columns.map(() => ({ width: 21 })),
      stickyRowsCount: 1,
    },
    {
      sheet: HELP_SHEET[language],
      data: shown.map(({ column, help }) => helpRow(column, help, language)),
      columns: [{ width: 22 }, { width: 100 }],
    },
  ];
  return writeExcelFile(sheets).toBuffer();
}
