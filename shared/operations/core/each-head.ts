import { mapConcurrently } from '../../basics/concurrency.js';
import { PARTITION_COUNT, PARTITIONS } from '../../storage/contract-store.js';
import type { Item } from '../../storage/table/table.js';
import type { Book, ProgressStep } from './book.js';

const PAGE_SIZE = 100;

export interface HeadPage {
  readonly items: readonly Item[];
  /** Set when more may follow. */
  readonly lastId: string | undefined;
}

export async function headPage(book: Book, partition: number, afterId?: string): Promise<HeadPage> {
  const items: Item[] = [];
  for await (const item of book.contracts.headItems(partition, afterId, PAGE_SIZE)) {
    if (items.push(item) === PAGE_SIZE) {
      return { items, lastId: item.sk };
    }
  }
  return { items, lastId: undefined };
}

/** Visits every contract's head, a page at a time, and gathers what the visits return. */
export async function flatMapHeads<T>(
  book: Book,
  step: ProgressStep,
  visit: (item: Item) => Promise<readonly T[]>,
): Promise<T[]> {
  const results: (readonly T[])[] = [];
  for (const partition of PARTITIONS) {
    let afterId: string | undefined;
    do {
      const page = await headPage(book, partition, afterId);
      results.push(...(await mapConcurrently(page.items, visit)));
      afterId = page.lastId;
    } while (afterId !== undefined);
    book.observer.progress?.(step, partition + 1, PARTITION_COUNT);
  }
  return results.flat();
}
