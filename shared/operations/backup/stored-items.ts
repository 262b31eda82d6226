import type { Catalogue } from '../../storage/reference-store.js';
import { blobPartition, getBlob, requireWholeBlob } from '../../storage/table/blobs.js';
import type { Item } from '../../storage/table/table.js';
import type { Book } from '../book.js';

/** The table is never scanned, so its items are found by following what names them. */

async function* blobItems(book: Book, hash: string): AsyncIterable<Item> {
  let text = '';
  for await (const item of book.table.query(blobPartition(hash))) {
    text += item.body;
    yield item;
  }
  requireWholeBlob(hash, text);
}

/** Every version of the market data, funds, companies and settings. */
export async function* referenceItems(book: Book): AsyncIterable<Item> {
  const { versions } = book.reference;
  const links = await versions.read();
  const hashes = new Set<string>();
  for (const { value } of links) {
    const { chunks, documents } = await getBlob<Catalogue>(book.table, value.catalogue);
    for (const hash of [
      value.catalogue,
      value.changes,
      ...Object.values(chunks),
      ...Object.values(documents),
    ]) {
      hashes.add(hash);
    }
  }
  for (const hash of hashes) {
    yield* blobItems(book, hash);
  }
  for await (const item of book.table.query(versions.partition)) {
    if (Number(item.sk) <= links.length) {
      yield item;
    }
  }
}

/** A contract's postings and then every version of its inputs, so that none is newer than the head. */
export async function* contractItems(book: Book, id: string): AsyncIterable<Item> {
  yield* book.table.query(book.contracts.postings(id).partition);
  const item = await book.contracts.headItem(id);
  if (item) {
    const { snapshot, blob } = await book.contracts.open(item);
    yield* blob === undefined ? [] : blobItems(book, blob);
    for await (const { previous } of book.contracts.versions(snapshot)) {
      yield* previous === null ? [] : blobItems(book, previous);
    }
    yield item;
  }
}
