import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { readdir, readFile, rm, rmdir, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { KopeckError } from '../../basics/errors.js';
import { compareText } from '../../basics/lists.js';
import { message } from '../../messages/message.js';
import { flushFolder, nameOnce } from '../durable-files.js';
import { errorCode, storageError } from '../errors.js';
import { isSameContent, type ObjectStore } from './object-store.js';

export interface FolderOptions {
  /** Files are written here, on the same disk, and then moved in. */
  readonly scratch: string;
  /** A write returns only once the file would outlast a power cut. */
  readonly isFlushed?: boolean;
  /** Keeps other processes from writing between a look at a file and its replacement. */
  readonly exclusively?: <T>(work: () => T) => T;
}

/** A key as a path under a folder. Keys can come from a backup or a bucket, so none may climb out. */
function pathOfKey(root: string, key: string): string {
  const segments = key.split('/');
  if (segments.some((segment) => segment === '..' || segment.includes('\\'))) {
    throw new KopeckError(message('storage.key-outside', { key, folder: root }));
  }
  return resolve(root, ...segments);
}

/** A file's folder, and the parent of each one that was made for it. */
function flushFolders(innermost: string, outermost: string): void {
  flushFolder(innermost);
  if (innermost !== outermost && innermost !== dirname(innermost)) {
    flushFolders(dirname(innermost), outermost);
  }
}

/** A folder as an object store. */
export class FolderStore implements ObjectStore {
  constructor(
    private readonly root: string,
    private readonly options: FolderOptions,
  ) {}

  async get(key: string): Promise<Uint8Array | undefined> {
    const path = pathOfKey(this.root, key);
    return readFile(path).catch((error: unknown) => {
      if (errorCode(error) === 'ENOENT') {
        return undefined;
      }
      throw storageError('read', path, error);
    });
  }

  create(key: string, bytes: Uint8Array): Promise<boolean> {
    return this.write(key, bytes, nameOnce);
  }

  replace(key: string, bytes: Uint8Array, expected?: Uint8Array): Promise<boolean> {
    const { exclusively = (work) => work() } = this.options;
    return this.write(key, bytes, (draft, path) => {
      const move = (): boolean => {
        const holds =
          !expected || (existsSync(path) && isSameContent(readFileSync(path), expected));
        if (holds) {
          renameSync(draft, path);
        }
        return holds;
      };
      return expected ? exclusively(move) : move();
    });
  }

  async *list(folder: string): AsyncIterable<string> {
    const path = pathOfKey(this.root, folder);
    const entries = await readdir(path, { withFileTypes: true }).catch((error: unknown) => {
      if (errorCode(error) === 'ENOENT') {
        return [];
      }
      throw storageError('list', path, error);
    });
    for (const entry of entries.sort((a, b) => compareText(a.name, b.name))) {
      if (entry.isDirectory()) {
        yield* this.list(`${folder}${entry.name}/`);
      } else {
        yield `${folder}${entry.name}`;
      }
    }
  }

  async remove(key: string): Promise<void> {
    const path = pathOfKey(this.root, key);
    await rm(path, { force: true }).catch((error: unknown) => {
      throw storageError('remove', path, error);
    });
    // A bucket has no empty folders. The top ones stay, since others are writing into them.
    if (key.split('/').length > 2) {
      await rmdir(dirname(path)).catch(() => undefined);
    }
  }

  private async write(
    key: string,
    bytes: Uint8Array,
    place: (draft: string, path: string) => boolean,
  ): Promise<boolean> {
    const { scratch, isFlushed = false } = this.options;
    const path = pathOfKey(this.root, key);
    const draft = join(scratch, randomUUID());
    try {
      mkdirSync(scratch, { recursive: true });
      await writeFile(draft, bytes, { flush: isFlushed });
      const firstMade = mkdirSync(dirname(path), { recursive: true });
      const isPlaced = place(draft, path);
      if (isFlushed) {
        flushFolders(dirname(path), dirname(firstMade ?? path));
      }
      return isPlaced;
    } catch (error) {
      throw error instanceof KopeckError ? error : storageError('write', path, error);
    } finally {
      if (existsSync(draft)) {
        rmSync(draft, { force: true });
      }
    }
  }
}
