import { type Day, formatDay } from '../../shared/basics/day.js';
import { InputError } from '../../shared/basics/errors.js';
import { groupBy } from '../../shared/basics/lists.js';
import { readInput } from '../../shared/intake/read-input.js';
import { closeBooks } from '../../shared/operations/close.js';
import { importBatch } from '../../shared/operations/importing/import-batch.js';
import { recalculate } from '../../shared/operations/recalculate.js';
import { runBook } from '../../shared/operations/pipeline/run-book.js';
import { StorageError } from '../../shared/storage/errors.js';
import { asCsv } from '../support/generated-contracts.js';
import { type Change, SHARED } from './model.js';
import { CrashError, type Weather } from './scheduler.js';
import { Submission, type World } from './world.js';

/** What a user or a schedule starts. */
export interface Job {
  readonly kind: string;
  readonly detail: string;
  start(world: World): Promise<unknown>;
  /** Starts when this one has ended, while others may still be at work. */
  readonly next?: Job;
}

const DOCUMENTS = ['terms', 'settings', 'fund'];

export function isInjected(error: unknown) {
  return error instanceof CrashError || error instanceof StorageError;
}

function file(name: string, text: string) {
  return { name, bytes: Buffer.from(text) };
}

function filesOf(change: Change) {
  const rows = Object.values(change).flatMap((own) => Object.entries(own));
  return [...groupBy(rows, ([key]) => key.split(' ')[0])].flatMap(([sort, keyed]) => {
    const own = keyed.map(([, row]) => row);
    return DOCUMENTS.includes(sort)
      ? own.map((document, at) => file(`${sort}-${at}.json`, JSON.stringify(document)))
      : [file(`${sort}.csv`, asCsv(own))];
  });
}

/** `work` returns the subjects that it owned up to leaving out. */
async function submit(world: World, name: string, change: Change, work) {
  const { record } = world;
  const submission = new Submission(change);
  const subjects = Object.keys(change);
  try {
    const leftOut = await world.invoke(name, work, submission);
    for (const subject of subjects.filter((one) => !leftOut.includes(one))) {
      record.require(submission.held.has(subject), `an acknowledged ${name} of ${subject} is lost`);
    }
  } catch (error) {
    const { size } = submission.committed;
    record.require(size === 0 || !(error instanceof InputError), `a refused ${name} was stored`);
    if (size > 0 && submission.held.size < subjects.length) {
      record.count('outcome: an import stopped between contracts');
    }
    throw error;
  }
}

/** The files are read first, since reading loads modules, which the scheduler cannot wait for. */
export async function importJob(change: Change): Promise<Job> {
  const batch = await readInput({ files: filesOf(change) });
  const work = async (book) => {
    const { failed } = await importBatch(book, batch, { source: 'simulation', mode: 'append' });
    return failed.map(({ id }) => id);
  };
  return {
    kind: 'import',
    detail: JSON.stringify(change),
    start: (world) => submit(world, 'import', change, work),
  };
}

export function closeJob(day: Day): Job {
  const change = { [SHARED]: { closed: { through: formatDay(day) } } };
  return {
    kind: 'close',
    detail: formatDay(day),
    start: (world) =>
      submit(world, 'close', change, (book) => closeBooks(book, day).then(() => [])),
  };
}

export function runJob(date: Day, documentsFrom?: Day): Job {
  return {
    kind: 'run',
    detail: formatDay(date) + (documentsFrom ? `, documents from ${formatDay(documentsFrom)}` : ''),
    start: (world) =>
      world.invoke('run', (book) => runBook(book, { mode: 'run', date, documentsFrom })),
  };
}

export function recalculateJob(contract?: string): Job {
  return {
    kind: 'recalculation',
    detail: contract ?? 'all',
    start: (world) => world.invoke('recalculate', (book) => recalculate(book, { contract })),
  };
}

/** A job may be cut short, and a user's request refused. Any other error is a violation. */
function judge({ record }: World, job: Job, error: unknown) {
  const isRefusal = error instanceof InputError && ['import', 'close'].includes(job.kind);
  record.trace?.(`${job.kind} ended: ${error}`);
  record.count(`${job.kind}: ${isRefusal ? 'refused' : 'cut short'}`);
  record.require(isRefusal || isInjected(error), `a ${job.kind} failed: ${error}`);
}

async function attend(world: World, job: Job): Promise<unknown> {
  const { record } = world;
  record.trace?.(`${job.kind} ${job.detail}`);
  try {
    const result = await job.start(world);
    record.count(`${job.kind}: finished`);
    return result;
  } catch (error) {
    return judge(world, job, error);
  } finally {
    await (job.next && attend(world, job.next));
  }
}

/** Starts jobs together, and returns the results of those that finish. */
export async function race(world: World, jobs: readonly Job[], weather?: Weather) {
  const results = jobs.map((job) => attend(world, job));
  await world.scheduler.drain(weather);
  return Promise.all(results);
}
