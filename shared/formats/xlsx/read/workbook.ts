import type { Day } from '../../../basics/day.js';
import { MAC_SERIAL_ZERO, SERIAL_ZERO } from '../../../basics/spreadsheet.js';
import { message } from '../../../messages/message.js';
import { builtInStyle, type CellStyle, styleOf } from '../../cells/number-formats.js';
import { FormatError } from '../../format-error.js';
import { type Grid, SizeGuard } from '../../grid.js';
import { FORMAT_LIMITS } from '../../limits.js';
import { type XmlAttributes, type XmlVisitor, xmlReader } from '../../xml.js';
import { unpack, type ZipEntry } from '../../zip.js';
import { TextCollector } from './rich-text.js';
import { SheetReader } from './sheet.js';

/** Above Excel's own limit on cell formats. */
const MOST_ELEMENTS = 200_000;

function visit(entry: ZipEntry, visitor: XmlVisitor): void {
  const reader = xmlReader(visitor, 'workbook.malformed');
  const decoder = new TextDecoder();
  for (const chunk of unpack(entry)) {
    reader.write(decoder.decode(chunk, { stream: true }));
  }
  reader.end();
}

/** The attributes of a small part's elements, for each wanted path such as `sheets/sheet`. */
function elements(entry: ZipEntry | undefined, ...paths: string[]): XmlAttributes[][] {
  const lists = paths.map((): XmlAttributes[] => []);
  const stack: string[] = [];
  const open = (name: string, attributes: XmlAttributes): void => {
    const length = lists[paths.indexOf(`${stack.at(-1)}/${name}`)]?.push(attributes) ?? 0;
    if (length > MOST_ELEMENTS) {
      throw new FormatError(message('workbook.too-many-formats', { limit: MOST_ELEMENTS }));
    }
    stack.push(name);
  };
  if (entry) {
    visit(entry, { open, close: () => stack.pop() });
  }
  return lists;
}

function readStyles(styles: ZipEntry | undefined): CellStyle[] {
  const [formats = [], cellStyles = []] = elements(styles, 'numFmts/numFmt', 'cellXfs/xf');
  const own = new Map(formats.map((format) => [format.numFmtId, styleOf(format.formatCode ?? '')]));
  return cellStyles.map(({ numFmtId }) => own.get(numFmtId) ?? builtInStyle(Number(numFmtId)));
}

function readStrings(entry: ZipEntry | undefined): string[] {
  const strings: string[] = [];
  const collector = new TextCollector();
  const close = (name: string): void => {
    collector.close(name);
    if (name === 'si' && strings.push(collector.take()) > FORMAT_LIMITS.cells) {
      throw new FormatError(message('workbook.too-many-texts', { limit: FORMAT_LIMITS.cells }));
    }
  };
  if (entry) {
    visit(entry, {
      open: (name) => collector.open(name),
      text: (text) => collector.text(text),
      close,
    });
  }
  return strings;
}

function epochOf(properties: XmlAttributes | undefined): Day {
  return ['1', 'true'].includes(properties?.date1904 ?? '') ? MAC_SERIAL_ZERO : SERIAL_ZERO;
}

/** Every sheet's cells, with numbers as their stored digits and formulas as their results. */
export function readWorkbook(
  entries: readonly ZipEntry[],
  workbook: ZipEntry,
  file: string,
): Grid[] {
  // 1C writes `SharedStrings.xml` and refers to it as `sharedStrings.xml`.
  const parts = new Map(entries.map((entry) => [entry.name.toLowerCase(), entry]));
  const part = (target = ''): ZipEntry | undefined =>
    parts.get((target.startsWith('/') ? target.slice(1) : `xl/${target}`).toLowerCase());
  const [sheets = [], properties = []] = elements(workbook, 'sheets/sheet', 'workbook/workbookPr');
  const [links = []] = elements(
    part(`_rels/${workbook.name.slice(3)}.rels`),
    'Relationships/Relationship',
  );
  if (sheets.length > FORMAT_LIMITS.sheets) {
    throw new FormatError(message('workbook.too-many-sheets', { limit: FORMAT_LIMITS.sheets }));
  }
  const linked = (type: string): ZipEntry | undefined => {
    const link = links.find(({ Type }) => Type?.endsWith(`/${type}`));
    const entry = part(link?.Target ?? `${type}.xml`);
    if (link && !entry && type === 'styles') {
      throw new FormatError(message('workbook.formats-missing'));
    }
    return entry;
  };
  const context = {
    strings: readStrings(linked('sharedStrings')),
    styles: readStyles(linked('styles')),
    epoch: epochOf(properties[0]),
    guard: new SizeGuard(),
  };
  const grids: Grid[] = [];
  for (const { name = '', state = 'visible', ...rest } of sheets) {
    const [, id] = Object.entries(rest).find(([key]) => key.endsWith(':id')) ?? [];
    const entry = part(links.find(({ Id }) => Id === id)?.Target);
    if (!entry) {
      throw new FormatError(message('workbook.sheet-missing'), { sheet: name });
    }
    // No part is unpacked twice, or the limit on the unpacked size would not hold.
    parts.delete(entry.name.toLowerCase());
    const reader = new SheetReader(context);
    visit(entry, reader);
    const hidden = state !== 'visible';
    grids.push({ origin: { file, sheet: name }, rows: reader.rows, epoch: context.epoch, hidden });
  }
  return grids;
}
