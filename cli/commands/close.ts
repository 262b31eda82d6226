import type { Command } from 'commander';
import type { Day } from '../../shared/basics/day.js';
import { closeBooks } from '../../shared/operations/close.js';
import { plainText } from '../../shared/reports/formats/plain-text.js';
import { type CommonOptions, dayOption, defineCommand } from '../options.js';
import { present } from '../terminal/output.js';
import { withBook } from '../with-book.js';

interface Options extends CommonOptions {
  readonly through: Day;
  readonly company?: string;
}

export const command: Command = defineCommand('close', {
  summary: 'close the books through a day; corrections are then posted to the first open one',
  examples: ['--through 2024-06-30', '--through 2024-06-30 --company example-grid'],
  book: true,
})
  .addOption(dayOption('--through <date>', 'the last closed day').makeOptionMandatory())
  .option('--company <id>', "only the contracts on this company's books")
  .action(async (options: Options) => {
    const closing = await withBook(options, (book) =>
      closeBooks(book, options.through, options.company),
    );
    await present(options, closing, ({ company, through }) => {
      const whose = company === null ? '' : ` of ${plainText(company)}`;
      return `The books${whose} are closed through ${through}.`;
    });
  });
