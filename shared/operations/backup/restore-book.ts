import { mapConcurrently } from '../../basics/concurrency.js';
import { sha256 } from '../../basics/digest.js';
import { InputError, messageOf } from '../../basics/errors.js';
import { PARTITIONS } from '../../storage/contract-store.js';
import { UnreadableError } from '../../storage/errors.js';
import {
  type ObjectStore,
  parseJson,
  type StoredObject,
} from '../../storage/objects/object-store.js';
import { bodyOf, claim, FORMAT_VERSION, type Item } from '../../storage/table/table.js';
import type { Book } from '../book.js';
import { headPage } from '../each-head.js';
import { lastPublication } from '../publish/publication.js';
import {
  type BackupIndex,
  type BackupSummary,
  backupIndexSchema,
  INDEX_KEY,
  ITEMS_FOLDER,
  REPORTS_FOLDER,
  summaryOf,
  WORK_FOLDER,
} from './backup-index.js';
import { RESTORE_MARKER } from './restore-marker.js';

function readIndex(bytes: Uint8Array): BackupIndex {
  let index: BackupIndex;
  try {
    index = backupIndexSchema.parse(parseJson(bytes));
  } catch {
    throw new InputError([{ file: INDEX_KEY, message: 'is damaged' }]);
  }
  if (index.format > FORMAT_VERSION) {
    const message = `has format version ${index.format}, and this release reads up to ${FORMAT_VERSION}; upgrade Kopeck`;
    throw new InputError([{ file: INDEX_KEY, message }]);
  }
  return index;
}

async function readFile(
  source: ObjectStore,
  { key, sha256: expected }: StoredObject,
): Promise<Uint8Array> {
  const content = await source.get(key);
  if (!content || sha256(content) !== expected) {
    throw new InputError([
      {
        file: key,
        message: content ? 'was changed after the export' : 'is missing from the backup',
      },
    ]);
  }
  return content;
}

function itemsIn(key: string, content: Uint8Array): Item[] {
  const lines = key.startsWith(ITEMS_FOLDER)
    ? new TextDecoder().decode(content).split('\n').slice(0, -1)
    : [];
  return lines.map((line, at) => {
    try {
      const item = JSON.parse(line) as Item;
      bodyOf(item);
      return item;
    } catch (error) {
      throw new InputError([{ file: key, row: at + 1, message: messageOf(error) }]);
    }
  });
}

async function isEmpty(book: Book): Promise<boolean> {
  const pages = await mapConcurrently(PARTITIONS, (partition) => headPage(book, partition));
  const chains = [await lastPublication(book), await book.reference.versions.last()];
  return pages.every((page) => page.items.length === 0) && chains.every((link) => !link);
}

async function restoreFile(book: Book, key: string, content: Uint8Array): Promise<void> {
  if (key.startsWith(REPORTS_FOLDER)) {
    await book.reports.create(key.slice(REPORTS_FOLDER.length), content);
  } else if (key.startsWith(WORK_FOLDER)) {
    await book.work.create(key.slice(WORK_FOLDER.length), content);
  }
  await mapConcurrently(itemsIn(key, content), async (item) => {
    if (!(await claim(book.table, item))) {
      throw new UnreadableError(
        `item ${item.pk} ${item.sk} was written by something else during the restore`,
      );
    }
  });
}

/** Loads a backup into an empty book. One that was cut short is finished by running it again. */
export async function restoreBook(book: Book, source: ObjectStore): Promise<BackupSummary> {
  const bytes = await source.get(INDEX_KEY);
  if (!bytes) {
    throw new InputError(`this is not a whole backup: it has no ${INDEX_KEY}`);
  }
  const index = readIndex(bytes);
  const restored = index.files.filter(({ key }) =>
    [ITEMS_FOLDER, REPORTS_FOLDER, WORK_FOLDER].some((folder) => key.startsWith(folder)),
  );
  const marker = Buffer.from(sha256(bytes));
  const begun = await book.work.get(RESTORE_MARKER);
  if (begun ? !marker.equals(begun) : !(await isEmpty(book))) {
    throw new InputError(
      'a backup is restored only into an empty home or stack, and this one is not',
    );
  }
  await mapConcurrently(
    restored,
    async (file) => void itemsIn(file.key, await readFile(source, file)),
    2,
  );
  await book.work.replace(RESTORE_MARKER, marker);
  for (const [at, file] of restored.entries()) {
    await restoreFile(book, file.key, await readFile(source, file));
    book.observer.progress?.('Restoring', at + 1, restored.length);
  }
  await book.work.remove(RESTORE_MARKER);
  return summaryOf(index);
}
