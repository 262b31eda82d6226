import { sha256 } from '../../basics/digest.js';
import { message } from '../../messages/message.js';
import { UnreadableError } from '../../storage/errors.js';
import type { StoredObject } from '../../storage/objects/object-store.js';
import { getExpected } from '../../storage/objects/object-store.js';
import { Register } from '../../storage/table/register.js';
import type { Book } from '../core/book.js';
import { renderingOf } from '../core/renderers.js';
import { isDocument } from './report-keys.js';

/** One file among the reports, and the hash that it should have. */
export type ReportFile = Pick<StoredObject, 'key' | 'sha256'>;

/** Where format 1 kept a document's JSON until it was in place. */
export const FORMAT_1_DRAFTS = 'drafts/';

/** Each book-wide file by its key. One is entered only when it is known to be in place. */
export function deliveredFiles(book: Book): Register<{ readonly sha256: string }> {
  return new Register(book.table, 'DELIVERED');
}

/** Files that were lost, and that a repair could not build again byte for byte. */
export function retiredFiles(book: Book): Register<ReportFile> {
  return new Register(book.table, 'RETIRED');
}

export function retiredName({ key, sha256 }: ReportFile): string {
  return `${sha256} ${key}`;
}

export async function recordDelivered(book: Book, { key, sha256 }: ReportFile): Promise<void> {
  await deliveredFiles(book).add(key, { sha256 });
}

/** A file that cannot be put in place stops its writer, until a repair has dealt with it. */
export async function requireRetired(
  book: Book,
  file: ReportFile,
  code: 'report.lost' | 'report.key-taken',
  key: string = file.key,
): Promise<void> {
  if (!(await retiredFiles(book).get(retiredName(file)))) {
    throw new UnreadableError(message(code, { key }));
  }
}

export function matching(
  file: ReportFile,
  content: Uint8Array | undefined,
): Uint8Array | undefined {
  return content && sha256(content) === file.sha256 ? content : undefined;
}

/** The file's content, if the reports hold it unchanged. */
export async function inPlace(book: Book, file: ReportFile): Promise<Uint8Array | undefined> {
  return matching(file, await getExpected(book.reports, file.key));
}

/** A report's JSON, or a journal. Those of format 1 may be only among the reports or the drafts. */
export async function findSource(book: Book, file: ReportFile): Promise<Uint8Array | undefined> {
  const draftKey = `${FORMAT_1_DRAFTS}${file.sha256}.json`;
  return (
    (await book.archive.find(file.sha256)) ??
    (await inPlace(book, file)) ??
    (isDocument(file.key) ? matching(file, await getExpected(book.work, draftKey)) : undefined)
  );
}

/** A delivered book-wide report's JSON, as it was written. Undefined if it is lost. */
export async function deliveredSource(book: Book, key: string): Promise<Uint8Array | undefined> {
  const record = await deliveredFiles(book).get(key);
  return record ? findSource(book, { key, ...record }) : getExpected(book.reports, key);
}

/** Makes a file again from the archive, given its source. Undefined unless it has the same bytes. */
export async function rebuildFile(
  book: Book,
  file: ReportFile,
  source: ReportFile | undefined,
): Promise<Uint8Array | undefined> {
  const content = source && (await findSource(book, source));
  if (!content || file.sha256 === source.sha256) {
    return content;
  }
  return matching(file, await renderingOf(book.renderers, file.key, content));
}
