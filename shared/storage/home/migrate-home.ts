import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { message } from '../../messages/message.js';
import { placeOnce } from '../durable-files.js';
import { StorageError } from '../errors.js';
import type { Stores } from '../stores.js';
import type { Item, Table } from '../table/table.js';
import { BookFile, logOf } from './book-file.js';
import {
  format1Items,
  isSealed,
  lockFormat1,
  requireFormat1Whole,
  seal,
} from './format-1-database.js';
import { BOOK_FILE, homeStores, SCRATCH } from './layout.js';

const ITEMS_PER_COMMIT = 500;

export interface Migration {
  readonly waitMs: number;
  /** Completes and verifies the copied book, before it takes the old one's place. */
  readonly finish: (stores: Stores) => Promise<void>;
}

/** Writes some items, and reads each of them back. */
async function copyItems(home: string, items: readonly Item[], table: Table): Promise<void> {
  await Promise.all(items.map((item) => table.put(item)));
  for (const item of items) {
    if (!isDeepStrictEqual(await table.get(item.pk, item.sk), item)) {
      throw new StorageError(message('home.copy-differs', { home, item: `${item.pk} ${item.sk}` }));
    }
  }
}

/** Builds the new book in a folder of its own, and returns its path. The home is only read. */
export async function buildFromFormat1(
  home: string,
  folder: string,
  { waitMs, finish }: Migration,
): Promise<string> {
  await requireFormat1Whole(home);
  const path = join(folder, BOOK_FILE);
  const file = new BookFile(path, { isReadOnly: false, waitMs });
  try {
    const stores = homeStores(home, file);
    const items: Item[] = [];
    // This makes the file, which an empty book needs too.
    file.transaction(() => undefined);
    for await (const item of format1Items(home, join(folder, 'old'))) {
      if (items.push(item) === ITEMS_PER_COMMIT) {
        await copyItems(home, items.splice(0), stores.table);
      }
    }
    await copyItems(home, items, stores.table);
    await finish(stores);
  } finally {
    file.close();
  }
  // Closing moves the log into the file. On a full disk it fails without a word.
  if (existsSync(logOf(path))) {
    throw new StorageError(
      message('storage.failed', {
        action: 'write',
        what: path,
        cause: message('storage.disk-full'),
      }),
    );
  }
  return path;
}

/**
 * Gives a format 1 home its `book.sqlite`. The file gets that name in one step, when it is whole,
 * so a kill before then leaves the old home, and one after it leaves the new.
 */
export async function migrateHome(home: string, migration: Migration): Promise<void> {
  const isNeeded = (): boolean => !existsSync(join(home, BOOK_FILE));
  const scratch = join(home, SCRATCH);
  await requireFormat1Whole(home);
  const unlock = await lockFormat1(home, migration.waitMs, isNeeded);
  try {
    if (isNeeded()) {
      // Nobody else is at work here, so this holds only what a killed process left.
      rmSync(scratch, { recursive: true, force: true });
      mkdirSync(scratch);
      const folder = mkdtempSync(join(scratch, 'migration-'));
      await buildFromFormat1(home, folder, migration)
        .then((path) => placeOnce(path, join(home, BOOK_FILE)))
        .finally(() => rmSync(folder, { recursive: true, force: true }));
      // While the lock is held, so that no waiting process of the old release can slip in.
      await sealQuietly(home);
    }
  } finally {
    await unlock?.();
  }
  // Windows cannot remove a lock that is held.
  if (!isSealed(home)) {
    await sealQuietly(home);
  }
}

/** Two processes may do this at once, and one that fails is made good by the next writer. */
export async function sealQuietly(home: string): Promise<void> {
  mkdirSync(join(home, SCRATCH), { recursive: true });
  await seal(home, join(home, SCRATCH)).catch(() => undefined);
}
