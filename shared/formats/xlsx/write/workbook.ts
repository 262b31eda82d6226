import type { Language } from '../../../messages/locale.js';
import { SharedStrings, Styles } from './catalogues.js';
import { headerRowCount } from './layout.js';
import type { Sheet } from './sheet.js';
import { worksheetXml } from './worksheet.js';
import { escaped, SPREADSHEET_NAMESPACE } from './xml.js';

/** One file of the workbook's zip. */
export type WorkbookPart = readonly [path: string, xml: Iterable<string>];

interface Link {
  readonly type: string;
  readonly path: string;
}

const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const MAXIMUM_SHEET_NAME_LENGTH = 31;

function sheetName({ name }: Sheet): string {
  const allowed = name.replace(/[[\]/\\:*?'\p{Cc}]/gu, ' ');
  return escaped(allowed.slice(0, MAXIMUM_SHEET_NAME_LENGTH).trim() || 'Sheet');
}

function sheetPath(at: number): string {
  return `worksheets/sheet${at + 1}.xml`;
}

function* contentTypesXml(links: readonly Link[]): Generator<string> {
  yield `<Types xmlns="${PACKAGE}/content-types">`;
  yield '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>';
  yield '<Default Extension="xml" ContentType="application/xml"/>';
  for (const { type, path } of [{ type: 'sheet.main', path: 'workbook.xml' }, ...links]) {
    const contentType = `application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml`;
    yield `<Override PartName="/xl/${path}" ContentType="${contentType}"/>`;
  }
  yield '</Types>';
}

function* relationshipsXml(links: readonly Link[]): Generator<string> {
  yield `<Relationships xmlns="${PACKAGE}/relationships">`;
  for (const [at, { type, path }] of links.entries()) {
    yield `<Relationship Id="rId${at + 1}" Type="${RELATIONSHIPS}/${type}" Target="${path}"/>`;
  }
  yield '</Relationships>';
}

function* workbookXml(sheets: readonly Sheet[]): Generator<string> {
  yield `<workbook xmlns="${SPREADSHEET_NAMESPACE}" xmlns:r="${RELATIONSHIPS}">`;
  yield '<workbookPr/><bookViews><workbookView/></bookViews><sheets>';
  for (const [at, sheet] of sheets.entries()) {
    yield `<sheet name="${sheetName(sheet)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`;
  }
  yield '</sheets><definedNames>';
  for (const [at, sheet] of sheets.entries()) {
    const row = headerRowCount(sheet);
    const header = `'${sheetName(sheet)}'!$${row}:$${row}`;
    yield `<definedName name="_xlnm.Print_Titles" localSheetId="${at}">${header}</definedName>`;
  }
  yield '</definedNames></workbook>';
}

/** Read each part to its end before the next: the styles and strings are gathered from the sheets. */
export function* workbookParts(
  sheets: readonly Sheet[],
  language: Language,
): Generator<WorkbookPart> {
  const shared = { language, styles: new Styles(), strings: new SharedStrings() };
  const links = [
    ...sheets.map((_, at) => ({ type: 'worksheet', path: sheetPath(at) })),
    { type: 'styles', path: 'styles.xml' },
    { type: 'sharedStrings', path: 'sharedStrings.xml' },
  ];
  yield ['[Content_Types].xml', contentTypesXml(links)];
  yield ['_rels/.rels', relationshipsXml([{ type: 'officeDocument', path: 'xl/workbook.xml' }])];
  yield ['xl/workbook.xml', workbookXml(sheets)];
  yield ['xl/_rels/workbook.xml.rels', relationshipsXml(links)];
  for (const [at, sheet] of sheets.entries()) {
    yield [`xl/${sheetPath(at)}`, worksheetXml(sheet, shared)];
  }
  yield ['xl/styles.xml', [shared.styles.xml()]];
  yield ['xl/sharedStrings.xml', shared.strings.xml()];
}
