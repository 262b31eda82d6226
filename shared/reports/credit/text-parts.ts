import type { SheetCell, SheetColumn } from '../../formats/xlsx.js';
import { type Language, localNumber, terminalForms } from '../../messages/locale.js';
import { plainText } from '../formats/plain-text.js';
import { type TextRow, textTable } from '../formats/text-table.js';
import { figureName } from './figure-names.js';
import { columnsOf, type SectionTable } from './tables.js';

/** How a sentence writes its figures. */
export interface FigureForms {
  readonly date: (iso: string) => string;
  readonly money: (amount: string) => string;
  /** A rate or a score. English shows it as JSON does. */
  readonly decimal: (plain: string) => string;
}

export function figuresIn(language: Language): FigureForms {
  const { date, number } = terminalForms(language);
  return { date, money: number, decimal: language === 'en' ? String : number };
}

function isFigure({ type }: SheetColumn): boolean {
  return type !== 'text' && type !== 'date';
}

function cellText(cell: SheetCell, column: SheetColumn, language: Language): string {
  const text = String((typeof cell === 'object' ? cell?.value : cell) ?? '');
  if (text === '' || column.type === 'text') {
    return text;
  }
  return isFigure(column) ? localNumber(text, language) : terminalForms(language).date(text);
}

/** Empty for a table with no rows. */
export function tableText({ columns, rows }: SectionTable, language: Language): string {
  const texts = (cells: readonly SheetCell[]): string[] =>
    columns.map((column, at) => cellText(cells[at], column, language));
  const lines = rows.flatMap((row): TextRow[] =>
    'total' in row ? ['rule', texts(row.total)] : [texts(row)],
  );
  const headers = columns.map((column) => ({
    header: column.header,
    align: isFigure(column) ? ('right' as const) : ('left' as const),
  }));
  return rows.length === 0 ? '' : textTable(headers, lines, { dropEmptyColumns: true });
}

/** Sentences, each on its own line. They may hold users' text. */
export function paragraph(...lines: readonly (string | null | false)[]): string {
  return lines.flatMap((line) => (line ? [plainText(line)] : [])).join('\n');
}

export function joinBlocks(...blocks: readonly string[]): string {
  return blocks.filter((block) => block !== '').join('\n\n');
}

/** A figure, then a row for each part of it that is not zero. */
export function sumRows(
  name: string,
  amount: string,
  parts: Readonly<Record<string, string>>,
  language: Language,
): SheetCell[][] {
  const rows = Object.entries(parts)
    .filter(([, part]) => part !== '0.00')
    .map(([key, part]) => [`  ${figureName(key, language)}`, part]);
  return [[name, null, amount], ...rows];
}

export function sumsText(rows: SectionTable['rows'], language: Language): string {
  const columns = columnsOf(language, { figure: 'text', addend: 'money', amount: 'money' });
  return tableText({ columns, rows }, language);
}
