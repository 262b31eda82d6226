import * as z from 'zod';
import { readDocument } from './basics/schema-faults.js';
import { issueText } from './basics/schema-issue.js';
import type { Language } from './messages/locale.js';
import { message } from './messages/message.js';
import { OPERATIONS } from './operations/all.js';
import type { Observer } from './operations/core/book.js';
import type { RequestOf } from './operations/core/invoke.js';
import { invoke } from './operations/core/invoke.js';
import type { Operation, ResultOf } from './operations/core/operation.js';
import type { Place } from './operations/local-host.js';
import { localHost } from './operations/local-host.js';

/** The entry `kopeck/book`: every command as a function, on a home or a stack. */

export type { Records } from './intake/records.js';
export { InputError, KopeckError, MissingInputError, type Problem } from './library-errors.js';
export type { Language } from './messages/locale.js';
export type { Message } from './messages/message.js';
export { word } from './messages/word.js';
export { StorageError, UnreadableError } from './storage/errors.js';

type Operations = typeof OPERATIONS;

export type OperationName = keyof Operations;

/** A command's arguments and flags, as fields. */
export type Request<Name extends OperationName> = RequestOf<Operations[Name]>;

/** What the command prints with `--json`. */
export type Result<Name extends OperationName> = ResultOf<Operations[Name]>;

type Arguments<R> = Record<never, never> extends R ? [request?: R] : [request: R];

export type OpenedBook = {
  readonly [Name in OperationName]: (...request: Arguments<Request<Name>>) => Promise<Result<Name>>;
};

export interface BookOptions
  extends Pick<Place, 'home' | 'stack'>,
    Pick<Observer, 'progress' | 'notify'> {
  /** Of the messages in results. A request may name another. Errors are in English. */
  readonly language?: Language | undefined;
  /** Who is recorded with each change of input. A request may name another. */
  readonly author?: string | undefined;
}

const placeSchema = z
  .strictObject({ home: z.string().min(1).optional(), stack: z.string().min(1).optional() })
  .refine(({ home, stack }) => home === undefined || stack === undefined, {
    path: ['stack'],
    error: issueText(message('request.home-and-stack')),
  });

/** Each call opens the book and lets it go again, so there is nothing to shut. */
export function openBook(options: BookOptions | string = {}): OpenedBook {
  const given: BookOptions = typeof options === 'string' ? { home: options } : options;
  const { language, author, progress, notify, ...place } = given;
  const host = localHost(readDocument(placeSchema, place), { observer: { progress, notify } });
  const methods = Object.entries<Operation>(OPERATIONS).map(([name, operation]) => [
    name,
    (request: object = {}) => invoke(operation, { language, author, ...request }, host),
  ]);
  return Object.fromEntries(methods) as OpenedBook;
}
