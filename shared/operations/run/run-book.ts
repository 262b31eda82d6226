import { mapConcurrently } from '../../basics/concurrency.js';
import { PARTITION_COUNT } from '../../storage/contract-store.js';
import type { Book } from '../book.js';
import { publishRun, type RunResult } from '../publish/publish-run.js';
import { untilWon } from '../racing.js';
import { accrueShard } from './accrue-shard.js';
import { planRun, type RunPlan, type RunRequest } from './plan.js';

/** In one process, shards only overlap their waits. */
const SHARDS = 2;

export async function accrueBook(book: Book, plan: RunPlan): Promise<void> {
  const total = plan.contract === null ? PARTITION_COUNT : 1;
  let done = 0;
  const onPartitionDone = (): void => {
    done += 1;
    book.observer.progress?.('Accruing', done, total);
  };
  const shards = Array.from({ length: SHARDS }, (_, index) => ({ index, count: SHARDS }));
  await mapConcurrently(shards, (shard) => accrueShard(book, plan, shard, { onPartitionDone }));
}

/** A whole run or recalculation in this process: the same steps that the state machine takes. */
export function runBook(
  book: Book,
  request: RunRequest,
  warnings: readonly string[] = [],
): Promise<RunResult> {
  return untilWon('the reports', async () => {
    const plan = await planRun(book, request, warnings);
    await accrueBook(book, plan);
    return publishRun(book, plan);
  });
}
