import { accessSync, constants, existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { FolderStore } from '../objects/folder-store.js';
import { PARTS_FOLDER, type Stores } from '../stores.js';
import { SqliteTable } from '../table/sqlite-table.js';
import { type BookFile, isDatabaseDraft } from './book-file.js';

export const BOOK_FILE = 'book.sqlite';
export const REPORTS = 'reports';
export const WORK = 'work';
export const SCRATCH = 'tmp';

/** Longer than any run, so that nothing of another live process is taken for a leftover. */
const LEFTOVER_AGE_MS = 24 * 60 * 60 * 1000;

export function homeStores(home: string, file: BookFile): Stores {
  const scratch = join(home, SCRATCH);
  const exclusively = <T>(work: () => T): T => file.transaction(work);
  return {
    table: new SqliteTable(file),
    reports: new FolderStore(join(home, REPORTS), { scratch, isFlushed: true, exclusively }),
    work: new FolderStore(join(home, WORK), { scratch }),
  };
}

export function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** Clears away what killed processes left. */
export function removeLeftovers(home: string): void {
  const pathsIn = (folder: string): string[] =>
    existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];
  for (const path of [
    ...pathsIn(home).filter(isDatabaseDraft),
    ...pathsIn(join(home, SCRATCH)),
    ...pathsIn(join(home, WORK, PARTS_FOLDER)),
  ]) {
    const changedAt = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Date.now() - changedAt > LEFTOVER_AGE_MS) {
      rmSync(path, { recursive: true, force: true });
    }
  }
}
