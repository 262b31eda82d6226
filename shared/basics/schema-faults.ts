import type * as z from 'zod';
import { type Message, message } from '../messages/message.js';
import { InputError, type Origin, problemAt } from './errors.js';
import { formsWanted, messageFor } from './issue-messages.js';
import { nearest } from './spelling.js';

export type Path = readonly PropertyKey[];

export interface Fault {
  readonly path: Path;
  readonly message: Message;
}

export type Checked<T> = { readonly value: T } | { readonly faults: readonly Fault[] };

type Issue = z.core.$ZodIssue;

/** A hostile document can have millions of faults. Only so many are explained. */
const MOST_FAULTS = 10_000;

const MISSING_CODES: readonly string[] = ['field.missing', 'field.missing-choice'];

/** Zod reports unknown keys without the known ones. These are noted under its own list of keys. */
const knownKeys = new WeakMap<object, readonly string[]>();

function noteKnownKeys(issue: z.core.$ZodRawIssue): undefined {
  if (issue.code === 'unrecognized_keys') {
    const schema = issue.inst as z.ZodObject | undefined;
    issue.keys.splice(MOST_FAULTS);
    knownKeys.set(issue.keys, Object.keys(schema?.shape ?? {}));
  }
}

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((value, step) => (value as Record<PropertyKey, unknown>)?.[step], root);
}

/** Lower for the branch that the user more likely meant: first by its keys, then by its faults. */
function remoteness(issues: readonly Issue[]): number {
  const keyCosts = issues.flatMap((issue) =>
    issue.code === 'unrecognized_keys' && issue.path.length === 0
      ? issue.keys.map((key) => (nearest(key, knownKeys.get(issue.keys) ?? []) ? 100 : 200))
      : [],
  );
  const barred = issues.filter(
    (issue) => issue.code === 'invalid_type' && issue.expected === 'never',
  );
  return keyCosts.reduce((sum, cost) => sum + cost, issues.length + barred.length * 200);
}

function unknownKey(key: string, known: readonly string[]): Message {
  const fields = known.filter((name) => name !== '$schema');
  return message('field.unknown', { fields, suggestion: nearest(key, fields) });
}

function explainIssue(issue: Issue, root: unknown, base: Path): Fault[] {
  const path = [...base, ...issue.path];
  const value = valueAt(root, path);
  if (issue.code === 'unrecognized_keys') {
    const known = knownKeys.get(issue.keys) ?? [];
    return issue.keys.map((key) => ({ path: [...path, key], message: unknownKey(key, known) }));
  }
  if (issue.code === 'invalid_key') {
    return issue.issues.map((inner) => ({ path, message: messageFor(inner, path.at(-1)) }));
  }
  const branches = issue.code === 'invalid_union' && value !== undefined ? issue.errors : [];
  const [meant] = branches
    .filter((branch) => formsWanted(branch, value) === undefined)
    .sort((a, b) => remoteness(a) - remoteness(b));
  return meant ? explain(meant, root, path) : [{ path, message: messageFor(issue, value) }];
}

/** A misspelt field is one fault, and not also a missing one. */
function explain(issues: readonly Issue[], root: unknown, base: Path): Fault[] {
  const misspelt = new Set(
    issues.flatMap((issue) =>
      issue.code === 'unrecognized_keys'
        ? issue.keys.map((key) =>
            [...base, ...issue.path, nearest(key, knownKeys.get(issue.keys) ?? [])].join('.'),
          )
        : [],
    ),
  );
  return issues
    .flatMap((issue) => explainIssue(issue, root, base))
    .filter(
      ({ path, message }) =>
        !(MISSING_CODES.includes(message.code) && misspelt.has(path.join('.'))),
    );
}

/** Parses a value, or says all that is wrong with it. */
export function check<T>(schema: z.ZodType<T>, value: unknown): Checked<T> {
  const result = schema.safeParse(value);
  if (result.success) {
    return { value: result.data };
  }
  const { error = result.error } = schema.safeParse(value, { error: noteKnownKeys });
  return { faults: explain(error.issues.slice(0, MOST_FAULTS), value, []) };
}

/** `interest.rate.0`, as the place of a problem. */
export function fieldAt(path: Path): Origin {
  return path.length === 0 ? {} : { field: path.map(String).join('.') };
}

/** Checks a value that a program passed in, with the messages that a file would get. */
export function readDocument<T>(schema: z.ZodType<T>, value: unknown, origin: Origin = {}): T {
  const checked = check(schema, value);
  if ('faults' in checked) {
    throw new InputError(
      checked.faults.map((fault) =>
        problemAt({ ...origin, ...fieldAt(fault.path) }, fault.message),
      ),
    );
  }
  return checked.value;
}
