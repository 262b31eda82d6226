import { messageOf } from '../basics/errors.js';
import { StorageError } from '../storage/errors.js';

export interface Failure {
  readonly id: string;
  readonly error: string;
}

/** What to say of one contract, fund or company that failed. A storage fault is not theirs. */
export function ownFault(error: unknown): string {
  if (error instanceof StorageError) {
    throw error;
  }
  return messageOf(error);
}
