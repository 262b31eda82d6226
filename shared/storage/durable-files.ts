import {
  chmodSync,
  closeSync,
  constants,
  copyFileSync,
  existsSync,
  fsyncSync,
  linkSync,
  openSync,
  renameSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { errorCode } from './errors.js';

/** A file's name outlasts a power cut only once its folder is flushed. Windows needs no such step. */
export function flushFolder(path: string): void {
  if (process.platform !== 'win32') {
    const descriptor = openSync(path, 'r');
    try {
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  }
}

/** Gives a finished file its name, unless that is taken. Says whether it did. */
export function nameOnce(draft: string, path: string): boolean {
  try {
    // Unlike a rename, a link fails if the name is taken.
    linkSync(draft, path);
    return true;
  } catch (error) {
    if (errorCode(error) === 'EEXIST' || existsSync(path)) {
      return false;
    }
    // A memory stick's file system has no links.
    renameSync(draft, path);
    return true;
  }
}

export function placeOnce(draft: string, path: string): void {
  nameOnce(draft, path);
  flushFolder(dirname(path));
}

/** A copy would otherwise be as read-only as its original. */
export function copyWritable(from: string, to: string): void {
  copyFileSync(from, to, constants.COPYFILE_FICLONE);
  chmodSync(to, 0o600);
}
