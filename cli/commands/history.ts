import type { Command } from 'commander';
import {
  contractHistory,
  type InputVersion,
  referenceHistory,
} from '../../shared/operations/history.js';
import { type CommonOptions, defineCommand } from '../options.js';
import { present } from '../terminal/output.js';
import { table } from '../terminal/tables.js';
import { withBook } from '../with-book.js';

const CHANGES_SHOWN = 5;

function rowsOf({ version, at, source, changes }: InputVersion): string[][] {
  const more = changes.length - CHANGES_SHOWN;
  const [first = 'no value in force changed', ...rest] = changes.slice(0, CHANGES_SHOWN);
  return [
    [String(version), at, source, first],
    ...[...rest, ...(more > 0 ? [`and ${more} more`] : [])].map((change) => ['', '', '', change]),
  ];
}

export const command: Command = defineCommand('history', {
  summary: 'list every version of an input, with the time that it arrived',
  examples: ['credit-line', ''],
  book: true,
})
  .argument('[id]', "a contract's id; with none, the fixings, calendars, funds and companies")
  .action(async (id: string | undefined, options: CommonOptions) => {
    const versions = await withBook<InputVersion[]>(options, (book) =>
      id === undefined ? referenceHistory(book) : contractHistory(book, id),
    );
    await present(options, { versions }, () =>
      table(['Version>', 'Arrived', 'From', 'Change'], versions.flatMap(rowsOf)),
    );
  });
