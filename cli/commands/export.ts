import type { Command } from 'commander';
import { exportBook } from '../../shared/operations/export.js';
import { withFolder } from '../local-folder.js';
import { type CommonOptions, defineCommand } from '../options.js';
import { counted, present } from '../terminal/output.js';
import { withBook } from '../with-book.js';

export const command: Command = defineCommand('export', {
  summary: 'write all inputs, entries and reports to plain files',
  examples: ['backup-2024-09-30'],
  book: true,
})
  .argument('<folder>', 'a new or empty folder')
  .action(async (folder: string, options: CommonOptions) => {
    const backup = await withBook(options, (book) =>
      withFolder(folder, (target) => exportBook(book, target)),
    );
    await present(
      options,
      backup,
      ({ contracts, files }) =>
        `${counted(contracts, 'contract')} exported to ${folder}, in ${counted(files, 'file')}.`,
    );
  });
