import type { Language } from '../messages/locale.js';
import type { Sheet } from './xlsx/write/sheet.js';
import { workbookParts } from './xlsx/write/workbook.js';
import { XML_DECLARATION } from './xlsx/write/xml.js';

export type { CellType, Sheet, SheetCell, SheetColumn, SheetRow } from './xlsx/write/sheet.js';

const CHUNK_LENGTH = 64 * 1024;

function bytesOf(pieces: Iterable<string>): Uint8Array {
  const chunks: Buffer[] = [];
  let text = XML_DECLARATION;
  for (const piece of pieces) {
    text += piece;
    if (text.length >= CHUNK_LENGTH) {
      chunks.push(Buffer.from(text));
      text = '';
    }
  }
  return Buffer.concat([...chunks, Buffer.from(text)]);
}

/**
 * The same sheets always give the same bytes. The language picks the form of dates. The XML is
 * written here because libraries take amounts as floats, and hold an object for every cell.
 */
export async function xlsxBytes(sheets: readonly Sheet[], language: Language): Promise<Uint8Array> {
  const { zipSync } = await import('fflate');
  const files = Array.from(workbookParts(sheets, language), ([path, xml]) => [path, bytesOf(xml)]);
  // A zip holds local clock time, so a local date gives the same bytes in every time zone.
  return zipSync(Object.fromEntries(files), { mtime: new Date(2000, 0, 1, 12) });
}
