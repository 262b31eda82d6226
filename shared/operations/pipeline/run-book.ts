import { mapConcurrently } from '../../basics/concurrency.js';
import type { Message } from '../../messages/wording.js';
import { PARTITION_COUNT } from '../../storage/contract-store.js';
import type { Book } from '../core/book.js';
import { untilWon } from '../core/racing.js';
import { publishRun, type RunResult } from '../publishing/publish-run.js';
import { accrueShard } from './accrue-shard.js';
import { planRun, type RunPlan, type RunRequest } from './plan.js';

/** In one process, shards overlap their waits, and share their commits. */
const SHARDS = 2;

export async function accrueBook(book: Book, plan: RunPlan): Promise<void> {
  const total = plan.contract === null ? PARTITION_COUNT : 1;
  let done = 0;
  const onPartitionDone = (): void => {
    done += 1;
    book.observer.progress?.('accruing', done, total);
  };
  const shards = Array.from({ length: SHARDS }, (_, index) => ({ index, count: SHARDS }));
  await mapConcurrently(shards, (shard) => accrueShard(book, plan, shard, { onPartitionDone }));
}

/** A whole run or recalculation in this process: the same steps that the state machine takes. */
export function runBook(
  book: Book,
  request: RunRequest,
  warnings: readonly Message[] = [],
): Promise<RunResult> {
  return untilWon(async () => {
    const plan = await planRun(book, request, warnings);
    await accrueBook(book, plan);
    return publishRun(book, plan);
  });
}
