// One step of the book benchmark, in a process of its own as each command is. Prints its figures.
import { readFileSync, writeFileSync } from 'node:fs';
import { GetItemCommand, PutItemCommand, QueryCommand } from '@aws-sdk/client-dynamodb';
import { keepHeapSmall } from '../../../cli/heap.js';
import { mapConcurrently } from '../../../shared/basics/concurrency.js';
import { parseDay } from '../../../shared/basics/day.js';
import { readInput } from '../../../shared/intake/read-input.js';
import { filesAt } from '../../../shared/intake/read-paths.js';
import { openBook } from '../../../shared/operations/core/book.js';
import { importBatch } from '../../../shared/operations/importing/import-batch.js';
import { publishRun } from '../../../shared/operations/publishing/publish-run.js';
import { RENDERERS } from '../../../shared/operations/core/renderers.js';
import { planRun } from '../../../shared/operations/pipeline/plan.js';
import { accrueBook } from '../../../shared/operations/pipeline/run-book.js';
import { openHome } from '../../../shared/storage/local/home.js';
import { countingObjects, meterTable } from './metering.js';

const COMMANDS = { GetItemCommand, PutItemCommand, QueryCommand };
/** As many as a run has under way at once. */
const BARE_WIDTH = 32;

keepHeapSmall();
const step = JSON.parse(process.argv[2]);
const home = await openHome(step.home, { holder: 'the benchmark', waitMs: 0 });
const recorded = [];
const table = meterTable(home.database.client, (command, input) => {
  if (step.recordTo) {
    recorded.push({ command, input });
  }
});
const objects = { puts: 0, gets: 0, putBytes: 0 };
const jsonOnly = async () => ({});
const book = openBook(
  {
    table: home.table,
    reports: countingObjects(home.reports, objects),
    work: countingObjects(home.work, objects),
  },
  {
    now: () => new Date(`${step.date}T18:00:00Z`),
    renderers: step.withoutPdfs ? { ...RENDERERS, notice: jsonOnly, act: jsonOnly } : RENDERERS,
  },
);

async function timed<T>(work: () => Promise<T>): Promise<[T, number]> {
  const started = performance.now();
  const result = await work();
  return [result, (performance.now() - started) / 1000];
}

function requireNoFailure({ failed }) {
  if (failed.length > 0) {
    throw new Error(`${failed[0].id}: ${failed[0].error}`);
  }
}

const JOBS = {
  async import() {
    const [result, seconds] = await timed(async () =>
      importBatch(book, await readInput({ files: await filesAt(step.paths) }), {
        source: 'the benchmark',
      }),
    );
    requireNoFailure(result);
    return { seconds };
  },

  async run() {
    const request = { mode: step.mode ?? 'run', date: parseDay(step.date) };
    const [plan, accrualSeconds] = await timed(async () => {
      const planned = await planRun(book, request);
      await accrueBook(book, planned);
      return planned;
    });
    const accrualRequests = recorded.length;
    const [result, publishingSeconds] = await timed(() => publishRun(book, plan));
    requireNoFailure(result);
    if (step.recordTo) {
      writeFileSync(step.recordTo, JSON.stringify(recorded.slice(0, accrualRequests)));
    }
    const seconds = accrualSeconds + publishingSeconds;
    return { seconds, accrualSeconds, publishingSeconds, corrections: result.corrections.length };
  },

  /** The accrual step's DynamoDB requests alone, on a copy of the home as it was before that step. */
  async bare() {
    const requests = JSON.parse(readFileSync(step.requests, 'utf8'));
    const send = async ({ command, input }) => {
      await home.database.client.send(new COMMANDS[command](input));
    };
    const [, seconds] = await timed(() => mapConcurrently(requests, send, BARE_WIDTH));
    return { seconds };
  },
};

const figures = await JOBS[step.job]();
await home.close();
const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
console.log(JSON.stringify({ ...figures, megabytes, table, objects }));
