import { mapConcurrently } from '../../basics/concurrency.js';
import { NEVER, parseDay } from '../../basics/day.js';
import { PARTITION_COUNT, PARTITIONS } from '../../storage/contract-store.js';
import { compactJson, getExpected, parseJson } from '../../storage/objects/object-store.js';
import type { Item } from '../../storage/table/table.js';
import type { Book } from '../core/book.js';
import { type HeadPage, headPage } from '../core/each-head.js';
import { ownFault } from '../core/failures.js';
import { loadReference, type Reference } from '../core/reference.js';
import { type Booked, bookContract } from '../posting/book-contract.js';
import type { BookingRequest } from '../posting/stored-contract.js';
import { OvertakenError, stateAt } from '../publishing/publication.js';
import type { PublishedContract, PublishedState } from '../publishing/published-state.js';
import { neverPublished, publishedContracts } from '../publishing/published-state.js';
import { contractPart, failedPart } from './contract-part.js';
import { type ContractPart, isCovered, type Part, partKey } from './parts.js';
import type { RunPlan } from './plan.js';

const CONTRACTS_AT_ONCE = 16;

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

/** A contract whose reports are ahead of its ledger is booked at least as far as they go. */
function bookingRequest(
  plan: RunPlan,
  state: PublishedState,
  { ahead, lost }: PublishedContract,
): BookingRequest {
  const atLeast = ahead ? parseDay(ahead.through) : -NEVER;
  return {
    through: Math.max(parseDay(plan.through), atLeast),
    bookedOn: Math.max(parseDay(plan.date), atLeast),
    documentsFrom: plan.documentsFrom === null ? undefined : parseDay(plan.documentsFrom),
    isNewDay: plan.isNewDay,
    acceptsNewRules: plan.acceptNewRules,
    found: ahead?.documents,
    lost,
    reserved: state.reserved,
  };
}

function partitionsOf({ index, count }: Shard, plan: RunPlan): number[] {
  return PARTITIONS.filter(
    (partition) =>
      Math.floor((partition * count) / PARTITION_COUNT) === index && isCovered(plan, partition),
  );
}

class ShardWorker {
  contracts = 0;
  failed = 0;

  constructor(
    private readonly book: Book,
    private readonly plan: RunPlan,
    private readonly reference: Reference,
    private readonly state: PublishedState,
  ) {}

  publishedIn(partition: number): Promise<Map<string, PublishedContract>> {
    return publishedContracts(this.book, this.state, partition);
  }

  /** Books one page and writes its part. Returns the id after which the next page begins. */
  async page(
    cursor: Cursor,
    published: ReadonlyMap<string, PublishedContract>,
  ): Promise<string | undefined> {
    const { book, plan } = this;
    const { items, lastId } = await this.heads(cursor);
    if (items.length === 0) {
      return undefined;
    }
    const parts = await mapConcurrently(
      items,
      (item) => this.partOf(item, published.get(item.sk) ?? neverPublished(item.sk)),
      CONTRACTS_AT_ONCE,
    );
    const part: Part = { lastId, contracts: parts.flat() };
    const key = partKey(plan.runId, cursor.partition, cursor.page);
    this.contracts += part.contracts.length;
    // A retried shard may see other heads, so the part that was written first sets the page's end.
    const isFirst = await book.work.create(key, compactJson(part));
    const first = isFirst ? undefined : await getExpected(book.work, key);
    return first ? parseJson<Part>(first).lastId : lastId;
  }

  private async heads({ partition, afterId }: Cursor): Promise<HeadPage> {
    if (this.plan.contract === null) {
      return headPage(this.book, partition, afterId ?? undefined);
    }
    const item = await this.book.contracts.headItem(this.plan.contract);
    return { items: item ? [item] : [], lastId: undefined };
  }

  private async partOf(item: Item, published: PublishedContract): Promise<ContractPart[]> {
    try {
      const booked = await this.bookHead(item, published);
      return booked ? [await contractPart(this.book, this.plan, booked, published)] : [];
    } catch (error) {
      const reason = ownFault(error);
      this.failed += 1;
      this.book.observer.contractFailed?.(item.sk, error);
      return [failedPart(this.plan, published, reason)];
    }
  }

  private async bookHead(item: Item, published: PublishedContract): Promise<Booked | undefined> {
    const { book } = this;
    if (this.plan.repairs?.every((id) => id !== item.sk)) {
      return undefined;
    }
    const { snapshot } = await book.contracts.open(item);
    if (
      this.plan.mode === 'recalculate' &&
      published.sequence === 0 &&
      !(await book.contracts.postings(item.sk).last())
    ) {
      // Nothing of it is booked, so there is nothing to correct. The next run takes it.
      return undefined;
    }
    const request = bookingRequest(this.plan, this.state, published);
    return bookContract(book, snapshot, this.reference, request, published.sequence);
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
    const published = await worker.publishedIn(partition);
    let cursor: Cursor | undefined =
      resumed?.partition === partition ? resumed : { partition, page: 0, afterId: null };
    while (cursor) {
      if (hasWorked && options.isShortOfTime?.()) {
        return cursor;
      }
      const afterId: string | undefined = await worker.page(cursor, published);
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
    const state = await stateAt(book, plan.base.sequence);
    const worker = new ShardWorker(book, plan, await loadReference(book), state);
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
