import { mapConcurrently } from '../../basics/concurrency.js';
import type { Message } from '../../messages/wording.js';
import { PARTITIONS } from '../../storage/contract-store.js';
import type { Book } from '../core/book.js';
import { headPage } from '../core/each-head.js';
import { untilWon } from '../core/racing.js';
import type { RunResult } from '../publishing/publish-run.js';
import { publishRun } from '../publishing/publish-run.js';
import type { Shard } from './accrue-shard.js';
import { accrueShard } from './accrue-shard.js';
import { isCovered } from './parts.js';
import type { RunPlan, RunRequest } from './plan.js';
import { planRun } from './plan.js';

/** In one thread, shards overlap their waits, and share their commits. */
const SHARDS_PER_THREAD = 2;

/** A thread takes a moment to start and to warm up, which only some hundreds of contracts repay. */
const FEWEST_HEADS_IN_A_PARTITION = 8;

async function threadsFor(book: Book, plan: RunPlan): Promise<number> {
  const isWhole = plan.contract === null && !plan.repairs;
  const count = book.threads?.count ?? 0;
  return isWhole &&
    count > 0 &&
    (await headPage(book, 0)).items.length >= FEWEST_HEADS_IN_A_PARTITION
    ? count
    : 0;
}

/** Accrues one range of the partitions, in this thread. */
export async function accrueRange(
  book: Book,
  plan: RunPlan,
  range: Shard,
  onPartitionDone: () => void,
): Promise<void> {
  const shards = Array.from({ length: SHARDS_PER_THREAD }, (_, at) => ({
    index: range.index * SHARDS_PER_THREAD + at,
    count: range.count * SHARDS_PER_THREAD,
  }));
  await mapConcurrently(shards, (shard) => accrueShard(book, plan, shard, { onPartitionDone }));
}

export async function accrueBook(book: Book, plan: RunPlan): Promise<void> {
  const total = PARTITIONS.filter((partition) => isCovered(plan, partition)).length;
  let done = 0;
  const onPartitionDone = (): void => {
    done += 1;
    book.observer.progress?.('accruing', done, total);
  };
  const count = 1 + (await threadsFor(book, plan));
  const ranges = Array.from({ length: count }, (_, index) => ({ index, count }));
  // This thread's own range is begun last, so that the others are starting meanwhile.
  await mapConcurrently(ranges.toReversed(), (shard) =>
    book.threads && shard.index > 0
      ? book.threads.accrue({ plan, shard }, onPartitionDone)
      : accrueRange(book, plan, shard, onPartitionDone),
  );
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
