import { KopeckError, messageOf } from '../basics/errors.js';
import { type Code, type Message, message } from '../messages/message.js';

/** The database or the bucket failed. It is no contract's fault, so it stops the step. */
export class StorageError extends KopeckError {
  override name = 'StorageError';
}

/** Another writer held a home's database for too long, before this one had changed anything. */
export class BusyError extends StorageError {
  override name = 'BusyError';
}

/** Something stored is missing, altered, or written by a newer release. */
export class UnreadableError extends KopeckError {
  override name = 'UnreadableError';
}

export function errorCode(error: unknown): string | undefined {
  if (!(error instanceof Error)) {
    return undefined;
  }
  return 'code' in error && typeof error.code === 'string' ? error.code : error.name;
}

const KNOWN_FAULTS = [
  [/^(ENOSPC|EDQUOT|EFBIG|SQLITE_FULL)$/, 'storage.disk-full'],
  [/^(EROFS|SQLITE_READONLY)/, 'storage.read-only'],
  [/^(EACCES|EPERM|AccessDenied|SQLITE_PERM|SQLITE_CANTOPEN)/, 'storage.not-allowed'],
  [/^(ENOTDIR|EEXIST|EISDIR)$/, 'storage.path-taken'],
  [/^(EIO|SQLITE_IOERR)/, 'storage.disk-fault'],
] as const satisfies readonly (readonly [RegExp, Code])[];

/** The system's fault in the user's words, or else as the system put it. */
export function faultOf(error: unknown): Message {
  const [, code] = KNOWN_FAULTS.find(([pattern]) => pattern.test(errorCode(error) ?? '')) ?? [];
  return code ? message(code) : message('storage.fault', { detail: messageOf(error) });
}

export type StorageAction = 'read' | 'write' | 'list' | 'remove' | 'open';

export function storageError(action: StorageAction, what: string, cause: unknown): StorageError {
  const reason = message('storage.failed', { action, what, cause: faultOf(cause) });
  return new StorageError(reason, { cause });
}
