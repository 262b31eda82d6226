import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../shared/basics/errors.js';
import { INDEX_KEY } from '../../shared/operations/backup/backup-index.js';
import { restoreBook } from '../../shared/operations/restore.js';
import { FolderStore } from '../../shared/storage/objects/folder-store.js';
import { type CommonOptions, defineCommand } from '../options.js';
import { counted, present } from '../terminal/output.js';
import { withAnyBook } from '../with-book.js';

export const command: Command = defineCommand('restore', {
  summary: 'load an export into an empty home or stack',
  examples: ['backup-2024-09-30 --home restored'],
  book: true,
})
  .argument('<folder>', 'the folder that "export" wrote')
  .action(async (folder: string, options: CommonOptions) => {
    if (!existsSync(join(folder, INDEX_KEY))) {
      throw new InputError([{ file: folder, message: `is not a backup: it has no ${INDEX_KEY}` }]);
    }
    const backup = await withAnyBook(options, (book) =>
      restoreBook(book, new FolderStore(folder, tmpdir())),
    );
    await present(
      options,
      backup,
      ({ contracts }) => `${counted(contracts, 'contract')} restored. "kopeck verify" checks them.`,
    );
  });
