import { existsSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError, KopeckError } from '../../basics/errors.js';
import { message } from '../../messages/message.js';
import { copyWritable } from '../durable-files.js';
import { errorCode, StorageError, storageError } from '../errors.js';
import type { Stores } from '../stores.js';
import { BookFile, logOf } from './book-file.js';
import { hasFormat1Database, hasFormat1Lock, isSealed } from './format-1-database.js';
import {
  BOOK_FILE,
  homeStores,
  isWritable,
  REPORTS,
  removeLeftovers,
  SCRATCH,
  WORK,
} from './layout.js';
import { buildFromFormat1, type Migration, migrateHome, sealQuietly } from './migrate-home.js';

/** A reader waits only while SQLite recovers a killed writer's log, which takes moments. */
const READER_WAIT_MS = 10_000;
const COPY_ATTEMPTS = 3;

export interface Home extends Stores {
  /** Its database is a temporary copy. */
  readonly isCopy?: boolean;
  close(): void;
}

export interface HomeOptions extends Migration {
  readonly isReadOnly: boolean;
  /** A format 1 home is then read through a copy, and stays as it is. */
  readonly isDryRun?: boolean | undefined;
  readonly checksEveryPage?: boolean | undefined;
  /** Whether a new book may begin among the reports of one whose database is gone. */
  readonly replacesLostBook?: boolean | undefined;
}

/** Whether a folder holds a book, or has held one. */
export function isHome(home: string): boolean {
  const marks = [BOOK_FILE, logOf(BOOK_FILE), join(REPORTS, 'runs')];
  const isFolder = existsSync(home) && statSync(home).isDirectory();
  return (
    isFolder && (marks.some((mark) => existsSync(join(home, mark))) || hasFormat1Database(home))
  );
}

/** A home clears out its own folders, so it must not take over a user's. */
function requireFreeFolder(home: string): void {
  if (existsSync(home) && !statSync(home).isDirectory()) {
    throw new InputError(message('home.unusable', { home, cause: message('storage.path-taken') }));
  }
  const taken = [SCRATCH, WORK, REPORTS].find((name) => existsSync(join(home, name)));
  if (taken !== undefined && !hasFormat1Lock(home)) {
    throw new InputError(message('home.folder-taken', { home, folder: taken }));
  }
}

function openFile(home: string, path: string, options: HomeOptions): Home {
  const { isReadOnly, checksEveryPage } = options;
  const waitMs = isReadOnly ? READER_WAIT_MS : options.waitMs;
  const name = join(home, BOOK_FILE);
  const file = new BookFile(path, { isReadOnly, waitMs, checksEveryPage, name });
  return { ...homeStores(home, file), close: () => file.close() };
}

/** Opens a database that `make` puts in a temporary folder, and removes that on closing. */
async function openTemporary(
  home: string,
  options: HomeOptions,
  make: (folder: string) => string | Promise<string>,
): Promise<Home> {
  const folder = mkdtempSync(join(tmpdir(), 'kopeck-'));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  try {
    const opened = openFile(home, await make(folder), options);
    const close = (): void => {
      opened.close();
      remove();
    };
    return { ...opened, isCopy: true, close };
  } catch (error) {
    remove();
    throw error;
  }
}

/** The file and its log, as they stood at one moment. */
function copyDatabase(path: string, folder: string): string {
  const copy = join(folder, BOOK_FILE);
  const stamp = (): string =>
    [path, logOf(path)].map((one) => statSync(one, { throwIfNoEntry: false })?.mtimeMs).join();
  for (let attempt = 1; attempt <= COPY_ATTEMPTS; attempt += 1) {
    const before = stamp();
    rmSync(logOf(copy), { force: true });
    copyWritable(path, copy);
    if (existsSync(logOf(path))) {
      copyWritable(logOf(path), logOf(copy));
    }
    if (stamp() === before) {
      return copy;
    }
  }
  throw new StorageError(message('home.busy', { path }));
}

/** SQLite reads a book through two files beside it. Where it may not make them, it reads a copy. */
function needsCopy(home: string, path: string): boolean {
  const hasSideFiles = existsSync(logOf(path)) && existsSync(`${path}-shm`);
  return !hasSideFiles && !(isWritable(home) && isWritable(path));
}

function requireWritable(...paths: readonly string[]): void {
  const what = paths.find((path) => !isWritable(path));
  if (what !== undefined) {
    const cause = message('storage.read-only');
    throw new StorageError(message('storage.failed', { action: 'write', what, cause }));
  }
}

function openForReading(home: string, path: string, options: HomeOptions): Home | Promise<Home> {
  const openCopy = (): Promise<Home> =>
    openTemporary(home, options, (folder) => copyDatabase(path, folder));
  try {
    return needsCopy(home, path) ? openCopy() : openFile(home, path, options);
  } catch (error) {
    // A full disk has no room for those files either, and that is just when an export is wanted.
    const code = errorCode(error instanceof StorageError ? error.cause : undefined) ?? '';
    if (/^SQLITE_(IOERR_SHM|FULL|CANTOPEN)/.test(code)) {
      return openCopy();
    }
    throw error;
  }
}

async function openExisting(home: string, options: HomeOptions): Promise<Home> {
  const path = join(home, BOOK_FILE);
  if (options.isReadOnly) {
    return openForReading(home, path, options);
  }
  requireWritable(home, path);
  const opened = openFile(home, path, options);
  removeLeftovers(home);
  if (hasFormat1Database(home) && !isSealed(home)) {
    await sealQuietly(home);
  }
  return opened;
}

async function open(home: string, options: HomeOptions): Promise<Home> {
  const path = join(home, BOOK_FILE);
  if (!existsSync(path) && hasFormat1Database(home) && !isSealed(home)) {
    if (options.isDryRun || (options.isReadOnly && !isWritable(home))) {
      return openTemporary(home, options, (folder) => buildFromFormat1(home, folder, options));
    }
    requireWritable(home);
    await migrateHome(home, options);
  }
  if (existsSync(path)) {
    return openExisting(home, options);
  }
  if (!isHome(home)) {
    requireFreeFolder(home);
  } else if (!options.replacesLostBook || existsSync(logOf(path))) {
    throw new StorageError(message('home.book-missing', { path }));
  }
  return openFile(home, path, options);
}

/** Opens a book on this machine. Where there is none, it is empty, and its first write makes it. */
export function openHome(home: string, options: HomeOptions): Promise<Home> {
  return open(home, options).catch((error: unknown) => {
    throw error instanceof KopeckError ? error : storageError('open', home, error);
  });
}
