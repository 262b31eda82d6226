import { type Message, message, several } from '../messages/message.js';
import { type Worded, word, worded } from '../messages/word.js';

/** Where a value came from, in the words that a user needs to find it again. */
export interface Origin {
  readonly file?: string;
  readonly sheet?: string;
  /** Counted from 1, as an editor or a spreadsheet shows it. */
  readonly row?: number;
  /** A table's column, or the dotted path of a document's field. */
  readonly field?: string;
}

/** What is wrong, and where. Its `message` is English until an edge words it again. */
export interface Problem extends Origin, Worded {}

export interface Located<T> {
  readonly value: T;
  readonly origin: Origin;
}

export function problemAt(origin: Origin, what: Message): Problem {
  return { ...origin, ...worded(what) };
}

/** `events.csv, sheet "2024", row 7, amount` */
export function placeOf({ file, sheet, row, field }: Origin): Message {
  return message('place', { file, sheet, row, field });
}

/** A problem as one message that begins with its place, if it has one. */
export function withPlace(problem: Problem): Message {
  const { file, sheet, row, field, code, values } = problem;
  const isPlaced = [file, sheet, row, field].some((part) => part !== undefined && part !== '');
  return isPlaced
    ? message('at', { place: placeOf(problem), message: { code, values } })
    : { code, values };
}

/** Programs that use the library may throw these errors with words of their own. */
function coded(reason: Message | string = ''): Message {
  return typeof reason === 'string' ? message('text', { text: reason }) : reason;
}

/** An operating error: its message is written for the user, and needs no stack trace. */
export class KopeckError extends Error {
  override name = 'KopeckError';
  readonly reason: Message;

  constructor(reason: Message, options?: ErrorOptions) {
    super(word(coded(reason), 'en'), options);
    this.reason = coded(reason);
  }
}

function problemsOf(given: readonly Problem[] | Message): readonly Problem[] {
  return Array.isArray(given)
    ? given.map((one: Problem) => (one.code ? one : problemAt(one, coded(one.message))))
    : [problemAt({}, coded(given as Message))];
}

/** Bad input or usage. Whoever throws it has changed nothing. */
export class InputError extends KopeckError {
  override name = 'InputError';
  readonly problems: readonly Problem[];

  constructor(given: readonly Problem[] | Message) {
    const problems = problemsOf(given);
    const placed = problems.map(withPlace);
    super(several(placed));
    this.message = placed.map((one) => word(one, 'en')).join('\n');
    this.problems = problems;
  }
}

/** A figure cannot be computed from what is known, such as a day with no fixing before it. */
export class MissingInputError extends KopeckError {
  override name = 'MissingInputError';
}

/** For programmer errors only. Anything that a user can cause is a KopeckError. */
export function assert(condition: unknown, expectation: string): asserts condition {
  if (!condition) {
    throw new Error(`Assertion failed: ${expectation}`);
  }
}

/** Why something was thrown. An error that is not Kopeck's keeps its own words. */
export function reasonOf(error: unknown): Message {
  return error instanceof KopeckError ? error.reason : coded(messageOf(error));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
