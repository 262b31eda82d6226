import type { ObjectStore } from '../../../shared/storage/objects/object-store.js';
import type { Item, Table } from '../../../shared/storage/table/table.js';

const ATTRIBUTE_NAME_BYTES = 'pkskformathashbody'.length;
const REPLY_BYTES = 1024 * 1024;

/** As DynamoDB sizes an item: each attribute's name and value, in UTF-8. */
function itemBytes(item: Item | undefined) {
  return item
    ? ATTRIBUTE_NAME_BYTES +
        1 +
        item.hash.length +
        Buffer.byteLength(item.pk + item.sk) +
        Buffer.byteLength(item.body)
    : 0;
}

/** Counts the requests that DynamoDB would get for the same calls, in the units that it charges for. */
export function meteredTable(inner: Table) {
  const use = {
    requests: 0,
    readUnits: 0,
    writeUnits: 0,
    bytesWritten: 0,
    largestPosting: 0,
    finishedWrites: 0,
  };
  const countRead = (bytes: number) => {
    use.requests += 1;
    use.readUnits += Math.max(1, Math.ceil(bytes / 4096));
  };
  const table: Table = {
    async get(pk, sk) {
      const item = await inner.get(pk, sk);
      countRead(itemBytes(item));
      return item;
    },
    async *query(pk, range) {
      let page = { items: 0, bytes: 0 };
      try {
        for await (const item of inner.query(pk, range)) {
          if (page.items === range?.pageSize || page.bytes >= REPLY_BYTES) {
            countRead(page.bytes);
            page = { items: 0, bytes: 0 };
          }
          page = { items: page.items + 1, bytes: page.bytes + itemBytes(item) };
          yield item;
        }
      } finally {
        countRead(page.bytes);
      }
    },
    put(item, replacesHash) {
      const bytes = itemBytes(item);
      use.requests += 1;
      use.writeUnits += Math.ceil(bytes / 1024);
      use.bytesWritten += bytes;
      if (item.pk.startsWith('POSTINGS#')) {
        use.largestPosting = Math.max(use.largestPosting, bytes);
        use.finishedWrites += Number(item.pk.startsWith('POSTINGS#finished-'));
      }
      return inner.put(item, replacesHash);
    },
  };
  return { table, use };
}

export function countingObjects(
  store: ObjectStore,
  counts: { puts: number; gets: number; putBytes: number },
): ObjectStore {
  const put = (bytes: Uint8Array) => {
    counts.puts += 1;
    counts.putBytes += bytes.length;
    return bytes;
  };
  return {
    get(key) {
      counts.gets += 1;
      return store.get(key);
    },
    create: (key, bytes) => store.create(key, put(bytes)),
    replace: (key, bytes, expected) => store.replace(key, put(bytes), expected),
    list: (folder) => store.list(folder),
    remove: (key) => store.remove(key),
  };
}
