import { type Command, Option } from 'commander';
import type { Day } from '../../shared/basics/day.js';
import { refuseFuture } from '../../shared/operations/core/book.js';
import { type FetchResult, fetchFixings } from '../../shared/operations/fetch.js';
import { SOURCE_NAMES } from '../../shared/sources/download.js';
import { sourceSettingsFrom } from '../../shared/sources/settings.js';
import { type DatedOptions, dateOption, dayOption, defineCommand, today } from '../options.js';
import { present } from '../terminal/output.js';
import { countsTable } from '../terminal/tables.js';
import { withAnyBook } from '../with-book.js';

interface Options extends DatedOptions {
  readonly from?: Day;
  readonly source?: string[];
}

function text({ sources }: FetchResult): string {
  return countsTable(
    'Source',
    sources.map((counts) => [counts.source, counts]),
  );
}

export const command: Command = defineCommand('fetch', {
  summary: 'download fixings and the curve from their publishers',
  examples: ['', '--from 2022-01-01 --source key-rate ruonia'],
  book: true,
})
  .addOption(dayOption('--from <date>', 'fill the past from this day'))
  .addOption(dateOption('the last day to download'))
  .addOption(new Option('--source <names...>', 'only these sources').choices(SOURCE_NAMES))
  .action(async (options: Options) => {
    const { from, source: only, date: through = today() } = options;
    const settings = sourceSettingsFrom(process.env);
    const result = await withAnyBook(options, (book) => {
      refuseFuture(book, through, 'fetch through');
      return fetchFixings(book, { settings, from, through, only });
    });
    const failed = result.sources.flatMap(({ source, error }) =>
      error ? { id: source, error } : [],
    );
    await present(options, { ...result, failed }, text);
  });
