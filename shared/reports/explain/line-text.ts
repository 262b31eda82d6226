import { type Language, terminalForms } from '../../messages/locale.js';
import type { DueLine } from '../../reconciliation/due-line.js';
import type { PdfTable } from '../formats/pdf-blocks.js';
import { plainText } from '../formats/plain-text.js';
import { type TextRow, textTable } from '../formats/text-table.js';
import { calculationTable, interpolationNotes } from '../notice/calculation-table.js';
import { EXPLANATION_WORDS } from './words.js';

export const INDENT = '  ';

function oneTable(columns: PdfTable['columns'], rows: readonly TextRow[]): string[] {
  const plainColumns = columns.map((column) => ({
    ...column,
    header: column.header.replaceAll('\u00a0', ' '),
  }));
  return textTable(plainColumns, rows).split('\n');
}

/** A label that spans columns is written over their blanks, so that it widens none of them. */
function tableLines({ columns, rows }: PdfTable): string[] {
  const padded = rows.map(({ cells }) =>
    cells.length === columns.length ? cells : [...columns.slice(1).map(() => ''), cells[1] ?? ''],
  );
  const [header = '', rule = '', ...body] = oneTable(columns, padded);
  const labelled = rows.flatMap(({ cells, style }, at) => {
    const line = body[at] ?? '';
    const label = cells.length === columns.length ? '' : plainText(cells[0] ?? '');
    const fits = line.slice(0, label.length + 1).trim() === '' || label === '';
    const text = fits ? label + line.slice(label.length) : `${label}  ${line.trim()}`;
    return style === 'total' ? [rule, text] : [text];
  });
  return [header, rule, ...labelled];
}

/** A line's calculation for the terminal, indented. Empty if it has none. */
export function calculationLines(line: DueLine, language: Language): string[] {
  const { calculation } = line;
  if (!calculation) {
    return [];
  }
  const forms = terminalForms(language);
  const isProvisional = calculation.rows.some((row) => row.provisional);
  return [
    ...tableLines(calculationTable(line, calculation, forms)),
    ...interpolationNotes(calculation, forms).map(plainText),
    ...(isProvisional ? [EXPLANATION_WORDS[language].provisional] : []),
  ].map((text) => INDENT + text);
}
