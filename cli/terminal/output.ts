import type { Failure } from '../../shared/operations/core/failures.js';
import { plainText } from '../../shared/reports/formats/plain-text.js';

export const EXIT = { done: 0, someFailed: 1, badInput: 2, stopped: 3 } as const;

/** The rest are in the JSON, and in the run's manifest. */
const MOST_NOTES = 30;

export interface Outcome {
  readonly warnings?: readonly string[];
  readonly failed?: readonly Failure[];
}

/** Users' text may hold control characters, which a terminal would obey. */
export function note(line: string): void {
  process.stderr.write(`${plainText(line)}\n`);
}

function noteAll(prefix: string, lines: readonly string[]): void {
  for (const line of lines.slice(0, MOST_NOTES)) {
    note(`${prefix}: ${line}`);
  }
  if (lines.length > MOST_NOTES) {
    note(`${prefix}: and ${lines.length - MOST_NOTES} more; --json lists them all`);
  }
}

export function warn(warnings: readonly string[]): void {
  noteAll('Warning', warnings);
}

export function printJson(document: unknown): void {
  process.stdout.write(`${JSON.stringify(document, null, 2)}\n`);
}

/** The result goes to standard output, and what went wrong to standard error. */
export async function present<T extends object>(
  options: { readonly json?: boolean },
  result: T & Outcome,
  text: (result: T) => string | Promise<string>,
): Promise<void> {
  const { warnings = [], failed = [] } = result;
  warn(warnings);
  if (options.json) {
    printJson(result);
  } else {
    process.stdout.write(`${(await text(result)).trimEnd()}\n`);
  }
  noteAll(
    'Failed',
    failed.map(({ id, error }) => `${id}: ${error}`),
  );
  if (failed.length > 0) {
    process.exitCode = EXIT.someFailed;
  }
}

/** `1 contract`, `2 contracts` */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
