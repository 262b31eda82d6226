import { sha256 } from '../../basics/digest.js';
import { KopeckError } from '../../basics/errors.js';
import { message } from '../../messages/message.js';
import { UnreadableError } from '../errors.js';

export const FORMAT_VERSION = 2;

/** DynamoDB's limit is 400 KB, with keys and attribute names counted in. */
const MAXIMUM_BODY_BYTES = 390 * 1024;

/** Every item has this one shape. */
export interface Item {
  readonly pk: string;
  readonly sk: string;
  readonly format: number;
  /** The SHA-256 of the body. */
  readonly hash: string;
  /** JSON, with money as strings. A part of an archived file is base 64. */
  readonly body: string;
}

export interface Range {
  /** Only sort keys beyond this one, in the direction of reading. */
  readonly after?: string | undefined;
  readonly newestFirst?: boolean;
  /** How many items one request may read. The reader goes on to the next page by itself. */
  readonly pageSize?: number;
}

/** All that is asked of the database. Reads are strongly consistent, and nothing is ever deleted. */
export interface Table {
  get(pk: string, sk: string): Promise<Item | undefined>;
  query(pk: string, range?: Range): AsyncIterable<Item>;
  /** Writes if the key is free or, given a hash, still holds that item. Says whether it wrote. */
  put(item: Item, replacesHash?: string): Promise<boolean>;
}

export function makeItem(pk: string, sk: string, body: string): Item {
  const bytes = Buffer.byteLength(body);
  if (bytes > MAXIMUM_BODY_BYTES) {
    throw new KopeckError(message('storage.item-too-large', { item: `${pk} ${sk}`, bytes }));
  }
  return { pk, sk, format: FORMAT_VERSION, hash: sha256(body), body };
}

export function bodyOf(item: Item): string {
  if (item.format > FORMAT_VERSION) {
    const what = message('storage.item', { item: `${item.pk} ${item.sk}` });
    const values = { what, format: item.format, newest: FORMAT_VERSION };
    throw new UnreadableError(message('storage.newer-format', values));
  }
  if (sha256(item.body) !== item.hash) {
    throw new UnreadableError(message('storage.item-altered', { item: `${item.pk} ${item.sk}` }));
  }
  return item.body;
}

/** A put whose reply was lost is sent again and refused by its own first try, so look who won. */
export async function claim(table: Table, item: Item, replacesHash?: string): Promise<boolean> {
  if (await table.put(item, replacesHash)) {
    return true;
  }
  return (await table.get(item.pk, item.sk))?.hash === item.hash;
}

/** Zero-padded, so that text order is number order. */
export function sortKey(sequence: number): string {
  return String(sequence).padStart(10, '0');
}
