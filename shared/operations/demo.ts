import * as z from 'zod';
import { parseDay } from '../basics/day.js';
import { InputError } from '../basics/errors.js';
import { message } from '../messages/message.js';
import { calculateBatch, calculationSchema } from './calc.js';
import type { Book } from './core/book.js';
import { flatMapHeads } from './core/each-head.js';
import { readBatch } from './core/inputs.js';
import { defineOperation, writes } from './core/operation.js';
import { importBatch } from './importing/import-batch.js';
import { runBook } from './pipeline/run-book.js';
import { listReports, OVERVIEW_KEY } from './publishing/report-keys.js';
import { runJson, runResultSchema } from './run.js';

export const DEMO_DATE = '2024-09-30';
const SOURCE = 'kopeck demo';
const EXAMPLES = ['market', 'loans', 'terms', 'fund', 'credit'];

/** What to open first, by the beginning and the end of its key. */
const SAMPLES = {
  overview: ['index', '.html'],
  notice: ['notices/credit-line/', '.pdf'],
  act: ['reconciliation/credit-line/', '.pdf'],
  statement: ['statements/', '.xlsx'],
  nav: ['nav/', '.xlsx'],
  credit: ['credit/', '.xlsx'],
  journal: ['journal/', '.csv'],
  manifest: ['runs/', 'manifest.json'],
} as const;

export type Sample = keyof typeof SAMPLES;

/** A ledger forgets nothing, so the examples must never reach a real one. */
async function refuseRealBook(book: Book): Promise<void> {
  const first = await book.reference.versions.at(1);
  const heads = await flatMapHeads(book, 'reading', async (item) => [item.sk]);
  if (first?.value.source !== SOURCE && (first || heads.length > 0)) {
    throw new InputError(message('book.not-for-demo'));
  }
}

/** Imports the examples, and runs them offline. */
export const demoOperation = defineOperation({
  name: 'demo',
  input: z.strictObject({}),
  output: runResultSchema.extend({
    positions: calculationSchema.shape.contracts,
    samples: z
      .partialRecord(z.enum(Object.keys(SAMPLES) as Sample[]), z.string())
      .describe('The key of one report of each kind'),
  }),
  access: writes,
  opening: { mayBegin: true },
  async run(_, context) {
    const date = parseDay(DEMO_DATE);
    const batch = await readBatch({ paths: EXAMPLES.map(context.disk().example) }, context);
    const book = await context.book();
    await refuseRealBook(book);
    await importBatch(book, batch, { source: SOURCE, mode: 'replace' });
    const run = runJson(await runBook(book, { mode: 'run', date }));
    const keys = [...(await listReports(book)), OVERVIEW_KEY];
    const samples = Object.entries(SAMPLES).map(([sample, [start, end]]) => [
      sample,
      keys.findLast((key) => key.startsWith(start) && key.endsWith(end)),
    ]);
    const { contracts: positions } = await calculateBatch(batch, date, context);
    return { ...run, positions, samples: Object.fromEntries(samples) };
  },
});
