import type { Command } from 'commander';
import { copyReports } from '../../shared/operations/publishing/report-keys.js';
import { withFolder } from '../local-folder.js';
import { type CommonOptions, defineCommand } from '../options.js';
import { counted, present } from '../terminal/output.js';
import { withBook } from '../with-book.js';

export const command: Command = defineCommand('download', {
  summary: 'copy the reports to a folder, leaving out those already there',
  examples: ['reports --stack Kopeck', 'reports --stack Kopeck --prefix notices/credit-line/'],
  book: true,
})
  .argument('<folder>', 'where to put them')
  .option('--prefix <prefix>', 'only the keys that begin with this')
  .action(async (folder: string, options: CommonOptions & { prefix?: string }) => {
    const result = await withBook(options, (book) =>
      withFolder(folder, (target) => copyReports(book, target, options.prefix)),
    );
    await present(
      options,
      result,
      ({ copied, kept }) =>
        `${counted(copied, 'file')} copied to ${folder}; ${kept} were there already.`,
    );
  });
