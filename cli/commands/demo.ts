import type { Command } from 'commander';
import { parseDay } from '../../shared/basics/day.js';
import { InputError } from '../../shared/basics/errors.js';
import { readPaths } from '../../shared/intake/read-paths.js';
import type { Book } from '../../shared/operations/core/book.js';
import { calculate } from '../../shared/operations/calc.js';
import { importBatch } from '../../shared/operations/importing/import-batch.js';
import { listReports } from '../../shared/operations/publishing/report-keys.js';
import { listContracts } from '../../shared/operations/contracts.js';
import { runBook } from '../../shared/operations/pipeline/run-book.js';
import { type CommonOptions, defineCommand } from '../options.js';
import { packagePath } from '../../shared/operations/core/package-files.js';
import { present } from '../terminal/output.js';
import { positionsTable, table } from '../terminal/tables.js';
import { reportPlace, withAnyBook } from '../with-book.js';

const DEMO_HOME = '.kopeck-demo';
const DEMO_DATE = '2024-09-30';
const SOURCE = 'kopeck demo';
const EXAMPLES = ['market', 'loans', 'fund', 'credit'];

/** What to open first, by the beginning and the end of its key. */
const SHOWN = [
  ['Overview', 'index', '.html'],
  ['Payment notice', 'notices/credit-line/', '.pdf'],
  ['Reconciliation act', 'reconciliation/credit-line/', '.pdf'],
  ['Quarter-end pack', 'statements/', '.xlsx'],
  ['NAV inputs', 'nav/', '.xlsx'],
  ['Credit-policy report', 'credit/', '.xlsx'],
  ['Journal', 'journal/', '.csv'],
  ['Manifest', 'runs/', 'manifest.json'],
] as const;

function reportsTable(options: CommonOptions, keys: readonly string[]): string {
  const rows = SHOWN.flatMap(([title, start, end]) => {
    const key = keys.findLast((other) => other.startsWith(start) && other.endsWith(end));
    return key === undefined ? [] : [[title, reportPlace(options, key)]];
  });
  return table(['Report', 'Where'], rows);
}

/** A ledger forgets nothing, so the examples must never reach a real one. */
async function refuseRealBook(book: Book, home: string): Promise<void> {
  const versions = await book.reference.versions.read();
  const isDemo = versions[0]?.value.source === SOURCE;
  if (!isDemo && (versions.length > 0 || (await listContracts(book)).length > 0)) {
    throw new InputError(`${home} holds a book of your own; give the demo a new folder`);
  }
}

export const command: Command = defineCommand('demo', {
  summary: `run the examples offline, in a home of their own (${DEMO_HOME})`,
  examples: ['', '--json'],
  book: false,
}).action(async (given: CommonOptions) => {
  const options = { ...given, home: given.home ?? DEMO_HOME };
  const date = parseDay(DEMO_DATE);
  const batch = await readPaths(EXAMPLES.map((folder) => packagePath(`examples/${folder}`)));
  const { run, keys } = await withAnyBook(options, async (book) => {
    if (given.home !== undefined) {
      await refuseRealBook(book, given.home);
    }
    await importBatch(book, batch, { source: SOURCE, mode: 'replace' });
    return { run: await runBook(book, { mode: 'run', date }), keys: await listReports(book) };
  });
  const { contracts: positions } = await calculate(batch, date);
  await present(options, { ...run, positions, reports: reportPlace(options, '') }, () =>
    [
      `The example book at the close of ${DEMO_DATE}. Interest, fees and penalties are life to date.`,
      positionsTable(positions),
      reportsTable(options, keys),
      `Next: kopeck explain credit-line --date ${DEMO_DATE} --home ${options.home}`,
    ].join('\n\n'),
  );
});
