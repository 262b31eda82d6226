import { InputError } from '../../basics/errors.js';
import type { Book } from '../book.js';

/** In the work store while a restore is under way. It holds the hash of the backup's index. */
export const RESTORE_MARKER = 'restoring.txt';

/** A run on half a book would book its history a second time. */
export async function refuseWhileRestoring(book: Book): Promise<void> {
  if (await book.work.get(RESTORE_MARKER)) {
    throw new InputError('a restore of this book has not finished; run "kopeck restore" again');
  }
}
