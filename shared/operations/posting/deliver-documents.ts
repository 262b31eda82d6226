import { sha256 } from '../../basics/digest.js';
import type { DocumentRecord, IssuedDocument } from '../../ledger/posting.js';
import { keySegment } from '../../reports/formats/paths.js';
import type { StoredObject } from '../../storage/objects/object-store.js';
import { writeOnce } from '../../storage/objects/object-store.js';
import type { Book } from '../core/book.js';
import { renderingsOf } from '../core/renderers.js';
import type { ReportFile } from '../publishing/report-files.js';
import { findSource, inPlace, requireRetired } from '../publishing/report-files.js';

/** A revision's key among the reports, without the extension. */
export function documentStem(id: string, { type, date, revision }: DocumentRecord): string {
  return type === 'notice'
    ? `notices/${keySegment(id)}/${date}/r${revision}`
    : `reconciliation/${keySegment(id)}/${date.slice(0, 7)}/r${revision}`;
}

export function documentFile(id: string, document: IssuedDocument): ReportFile {
  return { key: `${documentStem(id, document)}.json`, sha256: document.draft };
}

/** Writes a revision's files unless they are there. It may be repeated, and raced. */
export async function deliverDocument(
  book: Book,
  id: string,
  document: IssuedDocument,
): Promise<StoredObject[]> {
  const file = documentFile(id, document);
  const json = await findSource(book, file);
  if (!json) {
    await requireRetired(book, file, 'report.lost');
    return [];
  }
  const written: StoredObject[] = [];
  const renderings = await renderingsOf(book.renderers, file.key, json);
  // The JSON goes last: it is what consumers are told of, and by then the rest is there.
  for (const [extension, content] of Object.entries({ ...renderings, json })) {
    const key = `${documentStem(id, document)}.${extension}`;
    const placed = await writeOnce(book.reports, key, content);
    // Beside the right JSON, other bytes are another release's drawing of the same document.
    const isRight =
      placed.sha256 === sha256(content) || (key !== file.key && (await inPlace(book, file)));
    if (!isRight) {
      await requireRetired(book, file, 'report.key-taken', key);
      return [];
    }
    written.push(placed);
  }
  return written;
}
