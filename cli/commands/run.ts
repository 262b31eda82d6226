import type { Command } from 'commander';
import type { Day } from '../../shared/basics/day.js';
import { type Book, refuseFuture } from '../../shared/operations/core/book.js';
import { OVERVIEW_KEY } from '../../shared/operations/publishing/outbox.js';
import type { RunResult } from '../../shared/operations/publishing/publish-run.js';
import { runBook } from '../../shared/operations/pipeline/run-book.js';
import { type DatedOptions, dateOption, dayOption, defineCommand, today } from '../options.js';
import { counted, present, warn } from '../terminal/output.js';
import { correctionsTable } from '../terminal/tables.js';
import { homeOf, reportPlace, withAnyBook } from '../with-book.js';

interface Options extends DatedOptions {
  readonly offline?: boolean;
  readonly documentsFrom?: Day;
}

const MOST_CORRECTIONS_SHOWN = 20;

/** A failed download is only a warning: the run goes on, with its figures marked provisional. */
async function fetchFor(book: Book, through: Day): Promise<string[]> {
  const { fetchFixings, fetchWarnings } = await import('../../shared/operations/fetch.js');
  const { sourceSettingsFrom } = await import('../../shared/sources/settings.js');
  return fetchWarnings(
    await fetchFixings(book, { settings: sourceSettingsFrom(process.env), through }),
  );
}

function text(result: RunResult, options: Options): string {
  const { date, contracts, failed, corrections, stale, manifest, published } = result;
  const failures = failed.length > 0 ? `, and ${failed.length} failed` : '';
  const lines = [`${date}: ${counted(contracts, 'contract')} booked${failures}.`];
  if (!published) {
    lines.push('Nothing has changed since the last run for this date.');
  }
  if (corrections.length > 0) {
    const rest = corrections.length - MOST_CORRECTIONS_SHOWN;
    lines.push('', 'Corrections:', correctionsTable(corrections.slice(0, MOST_CORRECTIONS_SHOWN)));
    lines.push(rest > 0 ? `and ${rest} more\n` : '');
  }
  for (const { label, lastDate } of stale) {
    lines.push(`${label} ends on ${lastDate}, so figures that read it are provisional.`);
  }
  lines.push(
    `Overview: ${reportPlace(options, OVERVIEW_KEY)}`,
    `Manifest: ${reportPlace(options, manifest ?? '')}`,
  );
  return lines.join('\n');
}

export const command: Command = defineCommand('run', {
  summary: 'the daily job: fetch, accrue every day not yet booked, and publish',
  examples: ['', '--date 2024-09-30 --offline'],
  book: true,
})
  .addOption(dateOption('the business date'))
  .option('--offline', 'use the stored fixings, and download nothing')
  .addOption(
    dayOption('--documents-from <date>', 'also issue the documents that fell due since this day'),
  )
  .action(async (options: Options) => {
    const { date = today(), documentsFrom } = options;
    const result = await withAnyBook(options, async (book) => {
      refuseFuture(book, date, 'run for');
      const warnings = options.offline ? [] : await fetchFor(book, date);
      return runBook(book, { mode: 'run', date, documentsFrom }, warnings);
    });
    if (result.contracts + result.failed.length === 0) {
      warn([`the book in ${options.stack ?? homeOf(options)} holds no contract`]);
    }
    await present(options, result, () => text(result, options));
  });
