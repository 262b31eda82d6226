import type { JournalLine } from '../../accounting/journal.js';
import type { Message } from '../../messages/wording.js';
import { partitionOf } from '../../storage/contract-store.js';
import type { StoredObject } from '../../storage/objects/object-store.js';
import { getExpected, parseJson } from '../../storage/objects/object-store.js';
import { PARTS_FOLDER } from '../../storage/stores.js';
import type { Book } from '../core/book.js';
import type { Correction } from '../posting/correction-summary.js';
import { OvertakenError } from '../publishing/publication.js';
import type { PublishedContract, QuarterSlot } from '../publishing/published-state.js';
import type { RunPlan } from './plan.js';

/** All that is new about one contract since the last publication. */
export interface ContractPart {
  readonly published: PublishedContract;
  readonly journal: readonly JournalLine[];
  readonly corrections: readonly Correction[];
  readonly files: readonly StoredObject[];
  /** By the quarter's last day. */
  readonly quarters: Readonly<Record<string, QuarterSlot>>;
  readonly warnings: readonly Message[];
}

/** One page of a partition, as a shard hands it to the publishing step. */
export interface Part {
  /** Set when another page may follow. */
  readonly lastId?: string | undefined;
  readonly contracts: readonly ContractPart[];
}

export function partsFolder(runId: string): string {
  return `${PARTS_FOLDER}${runId}/`;
}

export function partKey(runId: string, partition: number, page: number): string {
  return `${partsFolder(runId)}${partition}-${String(page).padStart(6, '0')}.json`;
}

/** Whether a run books any contract of a partition. */
export function isCovered({ contract, repairs }: RunPlan, partition: number): boolean {
  const only = contract === null ? repairs : [contract];
  return only?.some((id) => partitionOf(id) === partition) ?? true;
}

async function hasHeads(book: Book, partition: number, afterId?: string): Promise<boolean> {
  for await (const _ of book.contracts.headItems(partition, afterId, 1)) {
    return true;
  }
  return false;
}

/** Follows a partition's pages to their end, so that a lost part cannot leave a contract out. */
export async function* partsOf(
  book: Book,
  plan: RunPlan,
  partition: number,
): AsyncIterable<ContractPart> {
  let afterId: string | undefined;
  for (let page = 0; isCovered(plan, partition); page += 1) {
    if (!(await hasHeads(book, partition, afterId))) {
      return;
    }
    const content = await getExpected(book.work, partKey(plan.runId, partition, page));
    if (!content) {
      throw new OvertakenError('a part is lost, or a contract has come since the shard was done');
    }
    const { contracts, lastId } = parseJson<Part>(content);
    yield* contracts;
    if (lastId === undefined) {
      return;
    }
    afterId = lastId;
  }
}
