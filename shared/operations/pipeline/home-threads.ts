import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { KopeckError } from '../../basics/errors.js';
import type { Message } from '../../messages/wording.js';
import { StorageError } from '../../storage/errors.js';
import { BookFile } from '../../storage/home/book-file.js';
import { BOOK_FILE, homeStores } from '../../storage/home/layout.js';
import type { Threads } from '../core/book.js';
import { bookOn } from '../core/book.js';
import type { Shard } from './accrue-shard.js';
import type { RunPlan } from './plan.js';
import { accrueRange } from './run-book.js';

// This module is also what each thread runs.

/** Beyond these, threads mostly wait for each other's commits. */
const MOST_THREADS = 4;

interface Job {
  readonly home: string;
  readonly waitMs: number;
  readonly plan: RunPlan;
  readonly shard: Shard;
}

/** Null after each partition. An error loses its class between threads, so its reason is sent. */
type Report = null | { readonly fault: Message };

function accrueInThread(job: Job, onPartitionDone: () => void): Promise<void> {
  const worker = new Worker(new URL(import.meta.url), { workerData: { kopeckShard: job } });
  let failure: unknown;
  worker.on('error', (error) => {
    failure = error;
  });
  worker.on('message', (report: Report) => {
    if (report) {
      failure = new StorageError(report.fault);
    } else {
      onPartitionDone();
    }
  });
  return new Promise((resolve, reject) =>
    worker.on('exit', () => (failure ? reject(failure) : resolve())),
  );
}

/** Each thread is one more writer, with a connection of its own. */
export function homeThreads(home: string, waitMs: number): Threads {
  return {
    count: Math.min(availableParallelism(), MOST_THREADS) - 1,
    accrue: (job, onPartitionDone) =>
      accrueInThread({ home, waitMs, ...job } as Job, onPartitionDone),
  };
}

async function work({ home, waitMs, plan, shard }: Job): Promise<void> {
  const report = (what: Report): void => parentPort?.postMessage(what);
  let file: BookFile | undefined;
  try {
    file = new BookFile(join(home, BOOK_FILE), {
      isReadOnly: false,
      waitMs,
      checksEveryPage: false,
    });
    await accrueRange(bookOn(homeStores(home, file)), plan, shard, () => report(null));
  } catch (error) {
    if (!(error instanceof KopeckError)) {
      throw error;
    }
    report({ fault: error.reason });
  } finally {
    file?.close();
  }
}

if (!isMainThread && workerData?.kopeckShard) {
  void work(workerData.kopeckShard);
}
