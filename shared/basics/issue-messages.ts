import type * as z from 'zod';
import type { Shown, ValueForm } from '../messages/catalogue/shapes.js';
import { type Message, message } from '../messages/message.js';
import { messageOfIssue } from './schema-issue.js';
import { notAChoice } from './spelling.js';

type Issue = z.core.$ZodIssue;

const CONTAINERS: Readonly<Record<string, ValueForm>> = {
  object: 'mapping',
  record: 'mapping',
  array: 'list',
  tuple: 'list',
};

const SCALARS: Readonly<Record<string, ValueForm>> = {
  string: 'text',
  number: 'number',
  int: 'whole-number',
  boolean: 'flag',
};

/** By zod's name for each format. */
const EXAMPLES: Readonly<Record<string, string>> = {
  date: '2024-07-29',
  datetime: '2024-07-29T17:00:00Z',
  time: '17:00:00',
  email: 'name@example.org',
  url: 'https://example.org',
  hex: '0a1b2c',
};

/** Zod's words for a `refine` that gave none of its own. */
const ZOD_REFUSAL = 'Invalid input';

function shown(value: unknown): Shown {
  if (typeof value !== 'object' || value === null) {
    return { text: String(value) };
  }
  return { form: Array.isArray(value) ? 'list' : 'mapping' };
}

/** The forms that a schema takes, if it refused the value's very shape. */
export function formsWanted(issues: readonly Issue[], value: unknown): Shown[] | undefined {
  const issue = issues.find(({ path }) => path.length === 0);
  if (issue?.code === 'invalid_type') {
    return [{ form: CONTAINERS[issue.expected] ?? 'scalar' }];
  }
  if (issue?.code === 'invalid_value' && typeof value !== 'string') {
    return issue.values.map(shown);
  }
  if (issue?.code !== 'invalid_union' || issue.errors.length === 0) {
    return undefined;
  }
  const forms = issue.errors.map((branch) => formsWanted(branch, value));
  return forms.every((form) => form !== undefined)
    ? [...new Map(forms.flat().map((form) => [JSON.stringify(form), form])).values()]
    : undefined;
}

function wrongChoice(value: unknown, options: readonly unknown[]): Message {
  const choices = options.map(String);
  if (value === undefined) {
    return message('field.missing-choice', { choices });
  }
  return typeof value === 'string'
    ? notAChoice(value, choices)
    : message('value.not-a-choice', { found: shown(value), choices });
}

function wrongForm(issue: Issue, value: unknown): Message {
  const found = shown(value);
  const scalar = issue.code === 'invalid_type' && 'text' in found && SCALARS[issue.expected];
  const expected = scalar ? [{ form: scalar }] : formsWanted([{ ...issue, path: [] }], value);
  return expected
    ? message('value.wrong-form', { found, expected })
    : message('value.not-allowed', { found });
}

function tooSmall(
  { minimum, inclusive = true }: z.core.$ZodIssueTooSmall,
  value: unknown,
): Message {
  if (Array.isArray(value)) {
    return message('list.too-short', { count: value.length, minimum: Number(minimum) });
  }
  return message('number.too-small', { text: String(value), limit: String(minimum), inclusive });
}

function tooBig({ maximum, inclusive = true }: z.core.$ZodIssueTooBig, value: unknown): Message {
  if (Array.isArray(value)) {
    return message('list.too-long', { count: value.length, maximum: Number(maximum) });
  }
  return message('number.too-large', { text: String(value), limit: String(maximum), inclusive });
}

function tooShort(minimum: number): Message {
  return minimum === 1 ? message('text.empty') : message('text.too-short', { minimum });
}

function wrongFormat(issue: z.core.$ZodIssueInvalidStringFormat, text: string): Message {
  const example = EXAMPLES[issue.format];
  if (example !== undefined) {
    return message('text.unlike-example', { text, example });
  }
  if ('prefix' in issue) {
    return message('text.wrong-beginning', { text, part: String(issue.prefix) });
  }
  if ('suffix' in issue) {
    return message('text.wrong-ending', { text, part: String(issue.suffix) });
  }
  return issue.format === 'regex' && issue.pattern !== undefined
    ? message('text.unlike-pattern', { text, pattern: issue.pattern })
    : message('value.not-allowed', { found: { text } });
}

function brokenRule(issue: Issue, value: unknown): Message {
  switch (issue.code) {
    case 'too_small':
      return issue.origin === 'string' ? tooShort(Number(issue.minimum)) : tooSmall(issue, value);
    case 'too_big':
      return issue.origin === 'string'
        ? message('text.too-long', { maximum: Number(issue.maximum) })
        : tooBig(issue, value);
    case 'invalid_format':
      return wrongFormat(issue, String(value));
    case 'not_multiple_of':
      return message('number.not-a-multiple', {
        text: String(value),
        divisor: String(issue.divisor),
      });
    default:
      return wrongForm(issue, value);
  }
}

/** What a zod issue says of `value`, as a code. Zod's own English is never passed on. */
export function messageFor(issue: Issue, value: unknown): Message {
  const own = messageOfIssue(issue.message);
  if (own && (issue.code === 'custom' || value !== undefined)) {
    return own;
  }
  if (issue.code === 'invalid_value') {
    return wrongChoice(value, issue.values);
  }
  if (issue.code === 'invalid_union' && 'options' in issue && issue.options) {
    return wrongChoice(value, issue.options);
  }
  if (issue.code === 'custom' && issue.message !== ZOD_REFUSAL) {
    return message('text', { text: issue.message });
  }
  return value === undefined ? message('field.missing') : brokenRule(issue, value);
}
