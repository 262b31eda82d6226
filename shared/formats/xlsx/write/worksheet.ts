import { columnLetters } from '../../../basics/spreadsheet.js';
import type { Language } from '../../../messages/locale.js';
import { type SharedStrings, type Styles, TEXT_FORMAT } from './catalogues.js';
import { headerRowCount, type PlacedCell, type PlacedRow, placedRows, widthsOf } from './layout.js';
import type { Sheet } from './sheet.js';
import { countedList, SPREADSHEET_NAMESPACE } from './xml.js';

/** What the sheets of one workbook share. */
export interface WorkbookLists {
  readonly language: Language;
  readonly styles: Styles;
  readonly strings: SharedStrings;
}

const FIT_TO_PAGE = '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>';
const MARGINS =
  '<pageMargins left="0.4" right="0.4" top="0.5" bottom="0.6" header="0.3" footer="0.3"/>';
const FOOTER = '<headerFooter><oddFooter>&amp;R&amp;P / &amp;N</oddFooter></headerFooter>';

function frozenView(sheet: Sheet): string {
  const [rows, columns] = [headerRowCount(sheet), sheet.frozenColumns ?? 0];
  const split =
    columns > 0 ? `xSplit="${columns}" activePane="bottomRight"` : 'activePane="bottomLeft"';
  const corner = columnLetters(columns) + (rows + 1);
  const pane = `<pane ${split} ySplit="${rows}" topLeftCell="${corner}" state="frozen"/>`;
  return `<sheetViews><sheetView workbookViewId="0" showGridLines="0">${pane}</sheetView></sheetViews>`;
}

function columnsXml(widths: readonly number[]): string {
  const columns = widths.map(
    (width, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`,
  );
  return `<cols>${columns.join('')}</cols>`;
}

function cellXml(cell: PlacedCell, row: PlacedRow, number: number, shared: WorkbookLists): string {
  const style = shared.styles.numberOf(cell.look ?? row.look, cell.format);
  const start = `<c r="${columnLetters(cell.column)}${number}" s="${style}"`;
  if (cell.value === '') {
    return `${start}/>`;
  }
  return cell.format === TEXT_FORMAT
    ? `${start} t="s"><v>${shared.strings.numberOf(cell.value)}</v></c>`
    : `${start}><v>${cell.value}</v></c>`;
}

function mergesIn({ cells }: PlacedRow, number: number): string[] {
  return cells.flatMap(({ column, span = 1 }) => {
    const [first, last] = [columnLetters(column), columnLetters(column + span - 1)];
    return span > 1 ? [`<mergeCell ref="${first}${number}:${last}${number}"/>`] : [];
  });
}

/** A row at a time, so that a long sheet is never whole in memory. */
export function* worksheetXml(sheet: Sheet, shared: WorkbookLists): Generator<string> {
  const widths = widthsOf(sheet);
  const merges: string[] = [];
  let number = 0;
  yield `<worksheet xmlns="${SPREADSHEET_NAMESPACE}">${FIT_TO_PAGE}${frozenView(sheet)}`;
  yield `${columnsXml(widths)}<sheetData>`;
  for (const row of placedRows(sheet, widths, shared.language)) {
    number += 1;
    const height = Math.max(0, ...row.cells.map((cell) => cell.heightPoints ?? 0));
    const sized = height > 0 ? ` ht="${height}" customHeight="1"` : '';
    const cells = row.cells.map((cell) => cellXml(cell, row, number, shared));
    merges.push(...mergesIn(row, number));
    yield `<row r="${number}"${sized}>${cells.join('')}</row>`;
  }
  const orientation = sheet.portrait ? 'portrait' : 'landscape';
  const setUp = `<pageSetup paperSize="9" orientation="${orientation}" fitToHeight="0"/>`;
  yield `</sheetData>${countedList('mergeCells', merges)}${MARGINS}${setUp}${FOOTER}</worksheet>`;
}
