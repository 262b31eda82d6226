import { mapConcurrently } from '../../basics/concurrency.js';
import type { Book } from '../core/book.js';
import type { ReportFile } from '../publishing/report-files.js';
import { findSource } from '../publishing/report-files.js';
import type { Inspection } from './inspect-book.js';
import { inspectBook } from './inspect-book.js';

/** Keeps in the table the sources that only the reports hold, so that they can be built again. */
export async function archiveSources(book: Book, files: readonly ReportFile[]): Promise<void> {
  await mapConcurrently(files, async (file) => {
    const content = await findSource(book, file);
    if (content) {
      await book.archive.put(content);
    }
  });
}

/** Takes all of a format 1 book's loose state into its table, and verifies the book. */
export async function upgradeBook(book: Book): Promise<Inspection> {
  const inspection = await inspectBook(book);
  await archiveSources(book, inspection.unarchived);
  return inspection;
}
