import { existsSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../basics/errors.js';
import { message } from '../../messages/message.js';
import { copyWritable } from '../durable-files.js';
import { BusyError, errorCode, StorageError, storageError } from '../errors.js';
import { type Attributes, itemOf } from '../table/dynamo-items.js';
import type { Item } from '../table/table.js';

// In format 1 a home kept DynamoDB items as JSON in a LevelDB, `database/`. Its one process at a
// time held a second, empty LevelDB, `lock/`.

export const FORMAT_1_DATABASE = 'database';
const LOCK = 'lock';

const ITEM_KEYS = { gt: 'item-kopeck~', lt: 'item-kopeck\u007f' };
const TABLE_KEY = 'table~kopeck';
const POLL_MS = 100;

const SEAL = `This home's book is now book.sqlite. This file keeps earlier releases of Kopeck from writing to the old one.
Книга теперь хранится в book.sqlite. Этот файл не даёт прежним выпускам Kopeck писать в старую базу.
`;

export function hasFormat1Database(home: string): boolean {
  const folder = join(home, FORMAT_1_DATABASE);
  if (!existsSync(folder) || !statSync(folder).isDirectory()) {
    return false;
  }
  const isLevelFile = (name: string): boolean =>
    /^(CURRENT|MANIFEST-\d+|\d+\.(ldb|log))$/.test(name);
  return hasFormat1Lock(home) || isSealed(home) || readdirSync(folder).some(isLevelFile);
}

export function hasFormat1Lock(home: string): boolean {
  return existsSync(join(home, LOCK, 'LOCK'));
}

/** The home has been migrated. */
export function isSealed(home: string): boolean {
  return statSync(join(home, LOCK), { throwIfNoEntry: false })?.isFile() ?? false;
}

/** With a file in the place of its lock, an earlier release stops, and cannot journal a day again. */
export async function seal(home: string, scratch: string): Promise<void> {
  const draft = join(scratch, `${LOCK}-${process.pid}`);
  await writeFile(draft, SEAL, { flush: true });
  await rm(join(home, LOCK), { recursive: true, force: true });
  await rename(draft, join(home, LOCK));
}

/**
 * Waits for an earlier release's process, or another migration, and returns the way to let go.
 * Undefined means that the wait is no longer needed.
 */
export async function lockFormat1(
  home: string,
  waitMs: number,
  isNeeded: () => boolean,
): Promise<(() => Promise<void>) | undefined> {
  const { ClassicLevel } = await import('classic-level');
  for (let waitedMs = 0; isNeeded(); waitedMs += POLL_MS) {
    const lock = new ClassicLevel(join(home, LOCK));
    const fault = await lock.open().then(undefined, (error: Error) => error.cause ?? error);
    if (!fault) {
      return () => lock.close();
    }
    if (errorCode(fault) !== 'LEVEL_LOCKED' && isNeeded()) {
      throw diskFull(home, fault) ?? storageError('open', join(home, LOCK), fault);
    }
    if (waitedMs >= waitMs) {
      throw new BusyError(message('home.busy', { path: home }));
    }
    await sleep(POLL_MS);
  }
  return undefined;
}

/** LevelDB names a full disk only in words, and it must not be taken for damage. */
function diskFull(home: string, error: unknown): StorageError | undefined {
  const words = messageOf((error instanceof Error && error.cause) || error);
  const values = { action: 'write', what: home, cause: message('storage.disk-full') };
  return /No space left|not enough space|quota exceeded|File too large/.test(words)
    ? new StorageError(message('storage.failed', values), { cause: error })
    : undefined;
}

function damaged(home: string, cause?: unknown): StorageError {
  const path = join(home, FORMAT_1_DATABASE);
  return new StorageError(message('home.damaged', { path }), { cause });
}

/** LevelDB rewrites whatever it opens, and empties a folder that lacks this file. So look first. */
export async function requireFormat1Whole(home: string): Promise<void> {
  const folder = join(home, FORMAT_1_DATABASE);
  const current = await readFile(join(folder, 'CURRENT'), 'utf8').catch(() => '');
  if (!/^MANIFEST-\d+\n$/.test(current) || !existsSync(join(folder, current.trim()))) {
    throw damaged(home);
  }
}

/** Every item, read from a copy so that the old files stay exactly as they are. */
export async function* format1Items(home: string, copy: string): AsyncIterable<Item> {
  const folder = join(home, FORMAT_1_DATABASE);
  mkdirSync(copy);
  for (const name of readdirSync(folder)) {
    copyWritable(join(folder, name), join(copy, name));
  }
  const { ClassicLevel } = await import('classic-level');
  const database = new ClassicLevel(copy, { createIfMissing: false });
  try {
    if ((await database.get(TABLE_KEY)) === undefined) {
      throw damaged(home);
    }
    for await (const text of database.values(ITEM_KEYS)) {
      yield itemOf(JSON.parse(text) as Attributes);
    }
  } catch (error) {
    throw diskFull(home, error) ?? damaged(home, error);
  } finally {
    await database.close();
  }
}
