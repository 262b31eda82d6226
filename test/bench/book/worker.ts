// One step of the book benchmark, in a process of its own as each command is. Prints its figures.
import { parseDay } from '../../../shared/basics/day.js';
import { bookOn } from '../../../shared/operations/core/book.js';
import { hostOf, invoke } from '../../../shared/operations/core/invoke.js';
import { LOCAL_DISK } from '../../../shared/operations/core/local-disk.js';
import { RENDERERS } from '../../../shared/operations/core/renderers.js';
import { planRun } from '../../../shared/operations/pipeline/plan.js';
import { accrueBook } from '../../../shared/operations/pipeline/run-book.js';
import { publishRun } from '../../../shared/operations/publishing/publish-run.js';
import { openHome } from '../../../shared/storage/home/open-home.js';
import { countingObjects, meteredTable } from './metering.js';

const step = JSON.parse(process.argv[2]);
const home = await openHome(step.home, {
  isReadOnly: false,
  waitMs: 30_000,
  finish: async () => {},
});
const { table, use } = meteredTable(home.table);
const objects = { puts: 0, gets: 0, putBytes: 0 };
const jsonOnly = async () => ({});
// Counts and stand-ins cannot follow a run into other threads.
const threads =
  step.metered || step.withoutPdfs
    ? undefined
    : (await import('../../../shared/operations/pipeline/home-threads.js')).homeThreads(
        step.home,
        30_000,
      );
const book = {
  threads,
  ...bookOn(
    {
      table,
      reports: countingObjects(home.reports, objects),
      work: countingObjects(home.work, objects),
    },
    {
      now: () => new Date(`${step.date}T18:00:00Z`),
      renderers: step.withoutPdfs ? { ...RENDERERS, notice: jsonOnly, act: jsonOnly } : RENDERERS,
    },
  ),
};

function requireNoFailure({ failed }) {
  if (failed.length > 0) {
    throw new Error(JSON.stringify(failed[0]));
  }
}

const JOBS = {
  async import() {
    const { importOperation } = await import('../../../shared/operations/import.js');
    const host = hostOf(book, { disk: LOCAL_DISK });
    requireNoFailure(await invoke(importOperation, { paths: step.paths }, host));
    return {};
  },

  async run() {
    const plan = await planRun(book, { mode: step.mode ?? 'run', date: parseDay(step.date) });
    await accrueBook(book, plan);
    const accrued = performance.now();
    const result = await publishRun(book, plan);
    requireNoFailure(result);
    const publishingSeconds = (performance.now() - accrued) / 1000;
    return { publishingSeconds, corrections: result.corrections.length };
  },
};

const figures = await JOBS[step.job]();
home.close();
const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
console.log(JSON.stringify({ ...figures, megabytes, table: use, objects }));
