import { mapConcurrently } from '../../basics/concurrency.js';
import { listAll, type ObjectStore } from '../../storage/objects/object-store.js';
import type { Book } from '../book.js';
import { OVERVIEW_KEY } from '../publish/outbox.js';

/** In a bucket these lie beside the inbox and the work files, which are not reports. */
export const REPORT_FOLDERS: readonly string[] = [
  'notices/',
  'reconciliation/',
  'statements/',
  'nav/',
  'credit/',
  'journal/',
  'runs/',
];

export async function listReports(book: Book): Promise<string[]> {
  const keys = await mapConcurrently(REPORT_FOLDERS, (folder) => listAll(book.reports, folder));
  return [...keys.flat(), OVERVIEW_KEY];
}

function isRewritten(key: string): boolean {
  return key === OVERVIEW_KEY || key.endsWith('/manifest.json');
}

/** Copies the reports whose keys begin with a prefix. One that is already there cannot have changed. */
export async function copyReports(
  book: Book,
  target: ObjectStore,
  prefix = '',
): Promise<{ copied: number; kept: number }> {
  const present = new Set(await listAll(target, ''));
  const keys = (await listReports(book)).filter((key) => key.startsWith(prefix));
  const wanted = keys.filter((key) => !present.has(key) || isRewritten(key));
  let copied = 0;
  await mapConcurrently(wanted, async (key) => {
    const content = await book.reports.get(key);
    if (content) {
      await target.replace(key, content);
      copied += 1;
      book.observer.progress?.('Downloading', copied, wanted.length);
    }
  });
  return { copied, kept: keys.length - wanted.length };
}
