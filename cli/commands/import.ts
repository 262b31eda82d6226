import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { readPaths } from '../../shared/intake/read-paths.js';
import type { MergeMode } from '../../shared/ledger/event-merge.js';
import type { Book } from '../../shared/operations/core/book.js';
import { type ImportResult, importBatch } from '../../shared/operations/importing/import-batch.js';
import { plainText } from '../../shared/reports/formats/plain-text.js';
import { type CommonOptions, defineCommand } from '../options.js';
import { counted, present } from '../terminal/output.js';
import { countsTable } from '../terminal/tables.js';
import { isNewHome, withAnyBook } from '../with-book.js';

interface Options extends CommonOptions {
  readonly replace?: boolean;
  readonly append?: boolean;
  readonly dryRun?: boolean;
}

function modeOf({ replace, append }: Options): MergeMode {
  if (replace) {
    return 'replace';
  }
  return append ? 'append' : 'strict';
}

function text({ byKind, dryRun, doubtful, unrelated }: ImportResult): string {
  const rows = Object.entries(byKind);
  const lines = [rows.length === 0 ? 'Nothing to store.' : countsTable('Records', rows)];
  if (doubtful.length > 0) {
    lines.push(
      '',
      'Bank lines left for you to decide:',
      ...doubtful.map((line) => `  ${plainText(line)}`),
    );
  }
  if (unrelated > 0) {
    lines.push('', `${counted(unrelated, 'bank line')} concerned no contract.`);
  }
  if (dryRun) {
    lines.push('', 'This was a dry run: nothing was stored.');
  }
  return lines.join('\n');
}

/** A dry run on a home that does not exist yet must not make it. */
async function withThrowawayBook<T>(job: (book: Book) => Promise<T>): Promise<T> {
  const home = await mkdtemp(join(tmpdir(), 'kopeck-'));
  return withAnyBook({ home }, job).finally(() => rm(home, { recursive: true, force: true }));
}

export const command: Command = defineCommand('import', {
  summary: 'check files against the book, then store them',
  examples: [
    'loans/ key-rate.csv',
    'events.xlsx --replace',
    'rates.xlsx --index KEY_RATE --dry-run',
  ],
  book: true,
  files: true,
})
  .argument('<paths...>', 'files or folders, in any order')
  .addOption(
    new Option(
      '--replace',
      "void stored events of a file's dates that it no longer lists",
    ).conflicts('append'),
  )
  .option('--append', 'keep stored events that the files do not list')
  .option('--dry-run', 'only check')
  .action(async (paths: string[], options: Options) => {
    const batch = await readPaths(paths, options);
    const { dryRun } = options;
    const source = paths.map((path) => basename(resolve(path))).join(', ');
    const job = (book: Book): Promise<ImportResult> =>
      importBatch(book, batch, { source, mode: modeOf(options), dryRun });
    const result = await (dryRun && isNewHome(options)
      ? withThrowawayBook(job)
      : withAnyBook(options, job));
    await present(options, result, text);
  });
