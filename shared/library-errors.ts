import * as errors from './basics/errors.js';
import type { Message } from './messages/message.js';

// The same classes as Kopeck throws. Its own code must give each a code; a program may give plain text.

export type Problem = errors.Origin & { readonly message: string } & Partial<Message>;

export type KopeckError = errors.KopeckError;
export type InputError = errors.InputError;
export type MissingInputError = errors.MissingInputError;

type WithText<E> = new (message?: string, options?: ErrorOptions) => E;

export const KopeckError = errors.KopeckError as unknown as WithText<KopeckError>;
export const MissingInputError = errors.MissingInputError as unknown as WithText<MissingInputError>;
export const InputError = errors.InputError as unknown as new (
  problems: readonly Problem[] | string,
) => InputError;
