import { mapConcurrently } from '../../basics/concurrency.js';
import { parseDay } from '../../basics/day.js';
import { PARTITION_COUNT, PARTITIONS, partitionOf } from '../../storage/contract-store.js';
import { compactJson, getJson } from '../../storage/objects/object-store.js';
import type { Item } from '../../storage/table/table.js';
import type { Book } from '../book.js';
import { type HeadPage, headPage } from '../each-head.js';
import { ownFault } from '../failures.js';
import { loadOutside, type Outside } from '../outside.js';
import { type Booked, bookContract } from '../posting/book-contract.js';
import type { BookingRequest } from '../posting/draft-postings.js';
import {
  type Mark,
  OvertakenError,
  readShelf,
  readState,
  type Shelves,
} from '../publish/publication.js';
import { contractPart, failedPart, unpublishedMark } from './contract-part.js';
import { type ContractPart, type Part, partKey } from './part.js';
import type { RunPlan } from './plan.js';

/** One of `count` equal ranges of the partitions. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** Where a shard that ran short of time goes on. */
export interface Cursor {
  readonly partition: number;
  readonly page: number;
  readonly afterId: string | null;
}

export interface ShardOptions {
  readonly cursor?: Cursor | null | undefined;
  /** Asked after each page, so every call makes progress. */
  readonly isShortOfTime?: () => boolean;
  readonly onPartitionDone?: () => void;
}

export interface ShardResult {
  /** Null when the shard is done. */
  readonly cursor: Cursor | null;
  readonly contracts: number;
  readonly failed: number;
}

function bookingRequest(plan: RunPlan): BookingRequest {
  return {
    through: parseDay(plan.through),
    bookedOn: parseDay(plan.date),
    documentsFrom: plan.documentsFrom === null ? undefined : parseDay(plan.documentsFrom),
  };
}

function partitionsOf({ index, count }: Shard, plan: RunPlan): number[] {
  const only = plan.contract === null ? undefined : partitionOf(plan.contract);
  return PARTITIONS.filter(
    (partition) =>
      Math.floor((partition * count) / PARTITION_COUNT) === index &&
      partition === (only ?? partition),
  );
}

class ShardWorker {
  contracts = 0;
  failed = 0;
  private readonly request: BookingRequest;

  constructor(
    private readonly book: Book,
    private readonly plan: RunPlan,
    private readonly outside: Outside,
    private readonly shelves: Shelves,
  ) {
    this.request = bookingRequest(plan);
  }

  async marksOf(partition: number): Promise<Map<string, Mark>> {
    const marks = await readShelf<Mark>(this.book, this.plan.base, this.shelves, partition);
    return new Map(marks.map((mark) => [mark.id, mark]));
  }

  /** Books one page and writes its part. Returns the id after which the next page begins. */
  async page(cursor: Cursor, marks: ReadonlyMap<string, Mark>): Promise<string | undefined> {
    const { book, plan } = this;
    const { items, lastId } = await this.heads(cursor);
    if (items.length === 0) {
      return undefined;
    }
    const parts = await mapConcurrently(items, (item) =>
      this.partOf(item, marks.get(item.sk) ?? unpublishedMark(item.sk)),
    );
    const part: Part = { lastId, contracts: parts.flat() };
    const key = partKey(plan.runId, cursor.partition, cursor.page);
    this.contracts += part.contracts.length;
    // A retried shard may see other heads, so the part that was written first sets the page's end.
    const isFirst = await book.work.create(key, compactJson(part));
    return isFirst ? lastId : (await getJson<Part>(book.work, key))?.lastId;
  }

  private async heads({ partition, afterId }: Cursor): Promise<HeadPage> {
    if (this.plan.contract === null) {
      return headPage(this.book, partition, afterId ?? undefined);
    }
    const item = await this.book.contracts.headItem(this.plan.contract);
    return { items: item ? [item] : [], lastId: undefined };
  }

  private async partOf(item: Item, mark: Mark): Promise<ContractPart[]> {
    try {
      const booked = await this.bookHead(item, mark);
      return booked ? [await contractPart(this.book, this.plan, booked, mark)] : [];
    } catch (error) {
      const message = ownFault(error);
      this.failed += 1;
      this.book.observer.contractFailed?.(item.sk, error);
      return [failedPart(this.plan, mark, message)];
    }
  }

  private async bookHead(item: Item, mark: Mark): Promise<Booked | undefined> {
    const { book } = this;
    const { snapshot } = await book.contracts.open(item);
    if (
      this.plan.mode === 'recalculate' &&
      mark.sequence === 0 &&
      !(await book.contracts.postings(item.sk).last())
    ) {
      // Nothing of it is booked, so there is nothing to correct. The next run takes it.
      return undefined;
    }
    return bookContract(book, snapshot, this.outside, this.request, mark.sequence);
  }
}

async function work(
  worker: ShardWorker,
  partitions: readonly number[],
  options: ShardOptions,
): Promise<Cursor | null> {
  const resumed = options.cursor;
  let hasWorked = false;
  for (const partition of partitions.filter((number) => number >= (resumed?.partition ?? 0))) {
    const marks = await worker.marksOf(partition);
    let cursor: Cursor | undefined =
      resumed?.partition === partition ? resumed : { partition, page: 0, afterId: null };
    while (cursor) {
      if (hasWorked && options.isShortOfTime?.()) {
        return cursor;
      }
      const afterId: string | undefined = await worker.page(cursor, marks);
      cursor = afterId === undefined ? undefined : { partition, page: cursor.page + 1, afterId };
      hasWorked = true;
    }
    options.onPartitionDone?.();
  }
  return null;
}

/** Books a shard's contracts, writes their documents, and leaves parts for the publishing step. */
export async function accrueShard(
  book: Book,
  plan: RunPlan,
  shard: Shard,
  options: ShardOptions = {},
): Promise<ShardResult> {
  try {
    const { marks } = await readState(book, plan.base);
    const worker = new ShardWorker(book, plan, await loadOutside(book), marks);
    const cursor = await work(worker, partitionsOf(shard, plan), options);
    return { cursor, contracts: worker.contracts, failed: worker.failed };
  } catch (error) {
    // The publishing step finds the same, and has the run begin again.
    if (error instanceof OvertakenError) {
      return { cursor: null, contracts: 0, failed: 0 };
    }
    throw error;
  }
}
