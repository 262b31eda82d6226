import type * as z from 'zod';
import { LIMITS } from '../intake/limits.js';
import { didYouMean, nearest } from './spelling.js';

export type Path = readonly PropertyKey[];

export interface Fault {
  readonly path: Path;
  readonly message: string;
}

export type Checked<T> = { readonly value: T } | { readonly faults: readonly Fault[] };

type Issue = z.core.$ZodIssue;

const MISSING = 'is missing';

/** Zod reports unknown keys without the known ones. These are noted under its own list of keys. */
const knownKeys = new WeakMap<object, readonly string[]>();

function noteKnownKeys(issue: z.core.$ZodRawIssue): undefined {
  if (issue.code === 'unrecognized_keys') {
    const schema = issue.inst as z.ZodObject | undefined;
    issue.keys.splice(LIMITS.problemsCounted);
    knownKeys.set(issue.keys, Object.keys(schema?.shape ?? {}));
  }
}

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((value, step) => (value as Record<PropertyKey, unknown>)?.[step], root);
}

function describeValue(value: unknown): string {
  if (Array.isArray(value)) {
    return 'a list';
  }
  return isMapping(value) ? 'a set of fields' : `"${String(value)}"`;
}

/** The forms that a branch takes, if it refused the value's very shape. */
function formsWanted(issues: readonly Issue[], value: unknown): string[] | undefined {
  const issue = issues.find(({ path }) => path.length === 0);
  if (issue?.code === 'invalid_type') {
    const forms: Record<string, string> = {
      object: 'a set of fields',
      record: 'a set of fields',
      array: 'a list',
    };
    return [forms[issue.expected] ?? 'a single value'];
  }
  if (issue?.code === 'invalid_value' && typeof value !== 'string') {
    return issue.values.map(String);
  }
  if (issue?.code !== 'invalid_union' || issue.errors.length === 0) {
    return undefined;
  }
  const forms = issue.errors.map((branch) => formsWanted(branch, value));
  return forms.every((form) => form !== undefined) ? [...new Set(forms.flat())] : undefined;
}

/** Lower for the branch that the user more likely meant: first by its keys, then by its faults. */
function remoteness(issues: readonly Issue[]): number {
  const keyCosts = issues.flatMap((issue) =>
    issue.code === 'unrecognized_keys' && issue.path.length === 0
      ? issue.keys.map((key) => (nearest(key, knownKeys.get(issue.keys) ?? []) ? 100 : 200))
      : [],
  );
  return keyCosts.reduce((sum, cost) => sum + cost, issues.length);
}

function wrongChoice(value: unknown, choices: readonly unknown[]): string {
  const names = choices.map(String);
  if (value === undefined) {
    return `${MISSING}; expected one of ${names.join(', ')}`;
  }
  const hint = typeof value === 'string' ? didYouMean(value, names) : '';
  return `${describeValue(value)} is not one of ${names.join(', ')}${hint}`;
}

function unknownKey(key: string, known: readonly string[]): string {
  const fields = known.filter((name) => name !== '$schema');
  return `is an unknown field${didYouMean(key, fields) || `; the fields here are ${fields.join(', ')}`}`;
}

function messageFor(issue: Issue, value: unknown): string {
  if (issue.code === 'invalid_value') {
    return wrongChoice(value, issue.values);
  }
  if (issue.code === 'invalid_union' && 'options' in issue && issue.options) {
    return wrongChoice(value, issue.options);
  }
  if (issue.code === 'custom') {
    return issue.message;
  }
  if (value === undefined) {
    return MISSING;
  }
  if (issue.code === 'too_small' && Array.isArray(value)) {
    return `has ${value.length} items, and needs at least ${issue.minimum}`;
  }
  const forms = formsWanted([{ ...issue, path: [] }], value);
  return forms ? `found ${describeValue(value)}, expected ${forms.join(' or ')}` : issue.message;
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
    .filter(({ path, message }) => !(message.startsWith(MISSING) && misspelt.has(path.join('.'))));
}

/** Parses a value, or says in a user's words all that is wrong with it. */
export function check<T>(schema: z.ZodType<T>, value: unknown): Checked<T> {
  const result = schema.safeParse(value);
  if (result.success) {
    return { value: result.data };
  }
  const { error = result.error } = schema.safeParse(value, { error: noteKnownKeys });
  return { faults: explain(error.issues.slice(0, LIMITS.problemsCounted), value, []) };
}
