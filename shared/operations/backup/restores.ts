import { InputError } from '../../basics/errors.js';
import { message } from '../../messages/message.js';
import { Chain } from '../../storage/table/chain.js';
import type { Book } from '../core/book.js';
import { untilWon } from '../core/racing.js';

/** Format 1 kept the hash of an unfinished restore's index in this work file. */
export const FORMAT_1_RESTORE_MARKER = 'restoring.txt';

interface Restore {
  /** The hash of the backup's index. */
  readonly backup: string;
  readonly isFinished: boolean;
}

function restores(book: Book): Chain<Restore> {
  return new Chain(book.table, 'RESTORES');
}

/** The hash of the index of a backup whose restore was begun and not finished. */
export async function unfinishedRestore(book: Book): Promise<string | undefined> {
  const last = (await restores(book).last())?.value;
  if (last) {
    return last.isFinished ? undefined : last.backup;
  }
  const marker = await book.work.get(FORMAT_1_RESTORE_MARKER);
  return marker && new TextDecoder().decode(marker);
}

export async function recordRestore(book: Book, restore: Restore): Promise<void> {
  await untilWon(async () => restores(book).append(await restores(book).last(), restore));
}

/** A run on half a book would book its history a second time. */
export async function refuseWhileRestoring(book: Book): Promise<void> {
  if (await unfinishedRestore(book)) {
    throw new InputError(message('backup.restore-unfinished'));
  }
}
