import { mapConcurrently } from '../../basics/concurrency.js';
import { message } from '../../messages/message.js';
import type { Message } from '../../messages/wording.js';
import type { Manifest } from '../../reports/manifest.js';
import { isSameContent, parseJson, writeOnce } from '../../storage/objects/object-store.js';
import type { Book } from '../core/book.js';
import { untilWon } from '../core/racing.js';
import { stagedKey, unstage } from './outbox.js';
import type { Publication } from './publication.js';
import { lastPublication, publicationOf } from './publication.js';
import type { ReportFile } from './report-files.js';
import {
  deliveredFiles,
  inPlace,
  matching,
  rebuildFile,
  recordDelivered,
  requireRetired,
} from './report-files.js';
import { manifestCopyKey, OVERVIEW_KEY, sourceKey } from './report-keys.js';

/** Writes only over what it saw before it chose the content, so a copy never goes back. */
async function refreshCopy(
  { reports }: Book,
  key: string,
  choose: (present: Uint8Array | undefined) => Promise<Uint8Array | undefined>,
): Promise<void> {
  await untilWon(async () => {
    const present = await reports.get(key);
    const newest = await choose(present);
    if (!newest || isSameContent(present, newest)) {
      return true;
    }
    const written = present ? reports.replace(key, newest, present) : reports.create(key, newest);
    return (await written) || undefined;
  });
}

export function placeOverview(book: Book): Promise<void> {
  return refreshCopy(book, OVERVIEW_KEY, async () => {
    const link = await lastPublication(book);
    const overview = link && (await publicationOf(book, link))?.overview;
    return overview ? book.archive.get(overview) : undefined;
  });
}

/** Zero for one that is absent or damaged. */
function revisionIn(manifest: Uint8Array | undefined): number {
  try {
    return manifest ? Number(parseJson<Manifest>(manifest).revision) : 0;
  } catch {
    return 0;
  }
}

export function placeManifestCopy(book: Book, folder: string, manifest: Uint8Array): Promise<void> {
  return refreshCopy(book, manifestCopyKey(folder), async (present) =>
    revisionIn(present) > revisionIn(manifest) ? undefined : manifest,
  );
}

/** A publication's files, if they are not all known to be in place yet. */
export async function undeliveredFiles(
  book: Book,
  publication: Publication | undefined,
): Promise<ReportFile[]> {
  const isOwed =
    publication?.manifest && !(await deliveredFiles(book).get(publication.manifest.key));
  return isOwed ? book.archive.getJson(publication.files) : [];
}

/** Returns the file's content if that is now in place, and undefined if it can no longer be made. */
async function place(
  book: Book,
  file: ReportFile,
  all: readonly ReportFile[],
): Promise<Uint8Array | undefined> {
  const source = all.find(({ key }) => key === sourceKey(file.key));
  const staged = source?.key === file.key ? undefined : await book.work.get(stagedKey(file));
  const content =
    matching(file, staged) ??
    (await book.archive.find(file.sha256)) ??
    (await rebuildFile(book, file, source)) ??
    (await inPlace(book, file));
  if (content && (await writeOnce(book.reports, file.key, content)).sha256 !== file.sha256) {
    // One that was delivered and damaged since need not hold up the rest.
    if (!(await deliveredFiles(book).get(file.key))) {
      await requireRetired(book, file, 'report.key-taken');
    }
    return undefined;
  }
  return content;
}

/**
 * Puts a committed publication's files in place, and its manifest last. It may be repeated, and raced.
 * A file is entered as delivered once its key is seen to hold it. Returns a warning for each that is not.
 */
export async function deliver(book: Book, publication: Publication): Promise<Message[]> {
  if (!publication.manifest) {
    // A repair's files are those that it found, and lost runs have delivered them.
    const adopted = await book.archive.getJson<ReportFile[]>(publication.files);
    await mapConcurrently(adopted, (file) => recordDelivered(book, file));
    return [];
  }
  const files = await undeliveredFiles(book, publication);
  const manifest = files.at(-1);
  if (!manifest) {
    return [];
  }
  const warnings = await mapConcurrently(files.slice(0, -1), async (file) => {
    if (!(await place(book, file, files))) {
      return [message('report.lost', { key: file.key })];
    }
    await recordDelivered(book, file);
    return [];
  });
  await placeOverview(book);
  const content = await place(book, manifest, files);
  if (content) {
    await placeManifestCopy(book, `runs/${publication.date}`, content);
    await recordDelivered(book, manifest);
  }
  await unstage(book, files);
  return warnings.flat();
}
