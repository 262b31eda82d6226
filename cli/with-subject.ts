import { describeProblem } from '../shared/basics/errors.js';
import type { Batch } from '../shared/intake/batch.js';
import { readPaths } from '../shared/intake/read-paths.js';
import {
  type Subject,
  subjectOfBook,
  subjectOfFiles,
} from '../shared/operations/queries/subject.js';
import type { CommonOptions } from './options.js';
import { warn } from './terminal/output.js';
import { withBook } from './with-book.js';

export const FILES_OR_BOOK = 'files or folders; with none, the stored book is used';

export async function readBatch(paths: readonly string[], options: CommonOptions): Promise<Batch> {
  const batch = await readPaths(paths, options);
  warn(batch.warnings.map(describeProblem));
  return batch;
}

/** Asks a question of some files or, given none, of the stored book. */
export async function askOf<T>(
  batch: Batch | undefined,
  options: CommonOptions,
  question: (subject: Subject) => Promise<T> | T,
): Promise<T> {
  return batch
    ? question(await subjectOfFiles(batch))
    : withBook(options, async (book) => question(await subjectOfBook(book)));
}

export async function withSubject<T>(
  paths: readonly string[],
  options: CommonOptions,
  question: (subject: Subject) => Promise<T> | T,
): Promise<T> {
  return askOf(paths.length > 0 ? await readBatch(paths, options) : undefined, options, question);
}
