import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../shared/basics/errors.js';
import { wholeNumber } from '../shared/basics/fields.js';
import { type Book, openBook } from '../shared/operations/core/book.js';
import type { Stores } from '../shared/storage/stores.js';
import { keepHeapSmall } from './heap.js';
import { type CommonOptions, DEFAULT_HOME } from './options.js';
import { note } from './terminal/output.js';
import { ProgressBar } from './terminal/progress.js';

const DEFAULT_WAIT_SECONDS = '30';

interface OpenStores extends Stores {
  close?(): Promise<void>;
}

export function homeOf(options: CommonOptions): string {
  return options.home ?? DEFAULT_HOME;
}

export function isNewHome(options: CommonOptions): boolean {
  return options.stack === undefined && !existsSync(join(homeOf(options), 'database'));
}

/** Where a report is, in the words that a user needs to open it. */
export function reportPlace(options: CommonOptions, key: string): string {
  return options.stack === undefined
    ? join(homeOf(options), 'reports', key)
    : `${key} in the bucket of the stack ${options.stack}`;
}

function waitMs(): number {
  const seconds = wholeNumber(0, 86_400).safeParse(
    process.env.KOPECK_WAIT_SECONDS ?? DEFAULT_WAIT_SECONDS,
  );
  if (!seconds.success) {
    throw new InputError(`KOPECK_WAIT_SECONDS: ${seconds.error.issues[0]?.message}`);
  }
  return seconds.data * 1000;
}

async function openStores(options: CommonOptions): Promise<OpenStores> {
  if (options.stack !== undefined) {
    const { stackStores } = await import('../shared/storage/stack-stores.js');
    return stackStores(options.stack);
  }
  const { openHome } = await import('../shared/storage/local/home.js');
  const home = homeOf(options);
  return openHome(home, {
    holder: `process ${process.pid} (kopeck ${process.argv.slice(2).join(' ')}), since ${new Date().toISOString()}`,
    waitMs: waitMs(),
    onWait: (holder) => note(`Waiting: ${home} is in use by ${holder}`),
  });
}

/** Runs a job on the book, which it begins if there is none. */
export async function withAnyBook<T>(
  options: CommonOptions,
  job: (book: Book) => Promise<T>,
): Promise<T> {
  keepHeapSmall();
  const stores = await openStores(options);
  const bar = new ProgressBar(process.stderr);
  try {
    return await job(openBook(stores, { observer: bar }));
  } finally {
    bar.clear();
    await stores.close?.();
  }
}

/** Runs a job on a book that must exist, so that a mistyped home is not taken for an empty one. */
export async function withBook<T>(
  options: CommonOptions,
  job: (book: Book) => Promise<T>,
): Promise<T> {
  if (isNewHome(options)) {
    throw new InputError(`there is no book in ${homeOf(options)}; "kopeck import" begins one`);
  }
  return withAnyBook(options, job);
}
