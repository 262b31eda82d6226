import { sha256 } from '../basics/digest.js';
import { openPosting } from '../ledger/earlier-postings.js';
import type { Posting } from '../ledger/posting.js';
import type { Snapshot } from '../ledger/snapshot.js';
import { getBlob, putBlob } from './table/blobs.js';
import { Chain } from './table/chain.js';
import { bodyOf, claim, type Item, makeItem, type Table } from './table/table.js';

/** Part of the stored format: a head's partition follows from its id. */
export const PARTITION_COUNT = 64;
export const PARTITIONS: readonly number[] = Array.from({ length: PARTITION_COUNT }, (_, at) => at);

const INLINE_BYTES = 32 * 1024;

type HeadBody = { readonly snapshot: Snapshot } | { readonly blob: string };

/** A contract's current inputs. */
export interface Head {
  readonly snapshot: Snapshot;
  readonly itemHash: string;
  /** Set when the snapshot is too large to sit in the head. */
  readonly blob: string | undefined;
}

export function partitionOf(id: string): number {
  return Number.parseInt(sha256(id).slice(0, 2), 16) % PARTITION_COUNT;
}

export function headsPartition(partition: number): string {
  return `HEADS#${String(partition).padStart(2, '0')}`;
}

/** Contracts' inputs and postings. The head is the only item that is ever replaced. */
export class ContractStore {
  constructor(private readonly table: Table) {}

  postings(id: string): Chain<Posting> {
    return new Chain(this.table, `POSTINGS#${id}`, openPosting);
  }

  /** Unopened, so that one unreadable head fails only its own contract. The id is the `sk`. */
  headItems(partition: number, afterId?: string, pageSize?: number): AsyncIterable<Item> {
    return this.table.query(headsPartition(partition), { after: afterId, pageSize });
  }

  headItem(id: string): Promise<Item | undefined> {
    return this.table.get(headsPartition(partitionOf(id)), id);
  }

  async open(item: Item): Promise<Head> {
    const body = JSON.parse(bodyOf(item)) as HeadBody;
    return 'blob' in body
      ? { snapshot: await getBlob(this.table, body.blob), itemHash: item.hash, blob: body.blob }
      : { snapshot: body.snapshot, itemHash: item.hash, blob: undefined };
  }

  async head(id: string): Promise<Head | undefined> {
    const item = await this.headItem(id);
    return item && this.open(item);
  }

  /** A snapshot and its predecessors, newest first. */
  async *versions(snapshot: Snapshot): AsyncIterable<Snapshot> {
    let version = snapshot;
    yield version;
    while (version.previous !== null) {
      version = await getBlob<Snapshot>(this.table, version.previous);
      yield version;
    }
  }

  async version(snapshot: Snapshot, wanted: number): Promise<Snapshot | undefined> {
    for await (const version of this.versions(snapshot)) {
      if (version.version === wanted) {
        return version;
      }
    }
    return undefined;
  }

  /** One conditional put commits the new version. False when another writer got there first. */
  async commit(
    replaces: Head | undefined,
    content: Omit<Snapshot, 'version' | 'previous'>,
  ): Promise<boolean> {
    const { id } = content;
    const previous =
      replaces && (replaces.blob ?? (await putBlob(this.table, JSON.stringify(replaces.snapshot))));
    const version = (replaces?.snapshot.version ?? 0) + 1;
    const snapshot: Snapshot = { version, previous: previous ?? null, ...content };
    const json = JSON.stringify(snapshot);
    const body: HeadBody =
      Buffer.byteLength(json) > INLINE_BYTES
        ? { blob: await putBlob(this.table, json) }
        : { snapshot };
    const item = makeItem(headsPartition(partitionOf(id)), id, JSON.stringify(body));
    if (await claim(this.table, item, replaces?.itemHash)) {
      return true;
    }
    // The put may have won, lost its reply, and been replaced since.
    const now = await this.head(id);
    const stored = now && (await this.version(now.snapshot, version));
    return JSON.stringify(stored) === json;
  }
}
