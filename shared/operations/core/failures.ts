import { reasonOf } from '../../basics/errors.js';
import type { Message } from '../../messages/wording.js';
import { StorageError } from '../../storage/errors.js';

/** One contract, fund or company that could not be done, while the rest were. */
export interface Failure {
  readonly id: string;
  readonly reason: Message;
}

/** What to say of one contract, fund or company that failed. A storage fault is not theirs. */
export function ownFault(error: unknown): Message {
  if (error instanceof StorageError) {
    throw error;
  }
  return reasonOf(error);
}
