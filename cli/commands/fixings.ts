import type { Command } from 'commander';
import { type ListedSeries, listSeries } from '../../shared/operations/fixings.js';
import { type DatedOptions, dateOption, defineCommand, today } from '../options.js';
import { present } from '../terminal/output.js';
import { table } from '../terminal/tables.js';
import { withBook } from '../with-book.js';

const DAYS_NAMED = 4;

function missingText(missing: readonly string[]): string {
  const more = missing.length - DAYS_NAMED;
  return missing.slice(0, DAYS_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

function text(series: readonly ListedSeries[]): string {
  if (series.length === 0) {
    return 'No fixings are stored. "kopeck fetch" downloads them, and "kopeck import" reads a file.';
  }
  return table(
    ['Index', 'Tenor', 'First', 'Last', 'Value>', 'Source', 'State', 'Missing business days'],
    series.map(({ index, tenor, firstDate, lastDate, lastRate, source, stale, missing }) => [
      index,
      tenor,
      firstDate,
      lastDate,
      lastRate ?? undefined,
      source,
      stale ? 'stale' : undefined,
      missingText(missing),
    ]),
  );
}

export const command: Command = defineCommand('fixings', {
  summary: 'list each stored series with its last date, its source and any holes',
  examples: [''],
  book: true,
})
  .addOption(dateOption('the day by which to judge what is stale'))
  .action(async (options: DatedOptions) => {
    const series = await withBook(options, (book) => listSeries(book, options.date ?? today()));
    await present(options, { series }, () => text(series));
  });
