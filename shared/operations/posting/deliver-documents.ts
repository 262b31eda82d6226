import type { DocumentRecord, IssuedDocument } from '../../ledger/posting.js';
import type { Act } from '../../reports/act/act.js';
import { keySegment } from '../../reports/formats/paths.js';
import type { Notice } from '../../reports/notice/notice.js';
import { UnreadableError } from '../../storage/errors.js';
import { parseJson, type StoredObject, writeOnce } from '../../storage/objects/object-store.js';
import type { Book } from '../book.js';
import type { DraftDocument } from './draft-documents.js';

export const DRAFTS_FOLDER = 'drafts/';

function draftKey({ draft }: IssuedDocument): string {
  return `${DRAFTS_FOLDER}${draft}.json`;
}

/** A revision's key in the bucket, without the extension. */
export function documentStem(id: string, { type, date, revision }: DocumentRecord): string {
  return type === 'notice'
    ? `notices/${keySegment(id)}/${date}/r${revision}`
    : `reconciliation/${keySegment(id)}/${date.slice(0, 7)}/r${revision}`;
}

export async function stageDraft(book: Book, document: DraftDocument): Promise<void> {
  await book.work.create(draftKey(document.record), document.json);
}

/** Writes a revision's files unless they are there. It may be repeated, and raced. */
export async function deliverDocument(
  book: Book,
  id: string,
  document: IssuedDocument,
): Promise<StoredObject[]> {
  const stem = documentStem(id, document);
  // A draft is removed only once its JSON is in place.
  const json =
    (await book.work.get(draftKey(document))) ?? (await book.reports.get(`${stem}.json`));
  if (!json) {
    throw new UnreadableError(`${stem}.json and its draft are both missing; restore the bucket`);
  }
  const files =
    document.type === 'notice'
      ? await book.renderers.notice(parseJson<Notice>(json))
      : await book.renderers.act(parseJson<Act>(json));
  const written: StoredObject[] = [];
  // The JSON goes last: it is what consumers are told of, and by then the rest is there.
  for (const [extension, content] of Object.entries({ ...files, json })) {
    written.push(await writeOnce(book.reports, `${stem}.${extension}`, content));
  }
  if (written.at(-1)?.sha256 !== document.draft) {
    throw new UnreadableError(`${stem}.json is not the revision that the ledger allotted`);
  }
  await book.work.remove(draftKey(document));
  return written;
}
