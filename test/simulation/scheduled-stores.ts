import type { ObjectStore } from '../../shared/storage/objects/object-store.js';
import type { Stores } from '../../shared/storage/stores.js';
import type { Item, Table } from '../../shared/storage/table/table.js';
import type { CallKind } from './scheduler.js';

/** Makes one storage call wait for its turn. */
export type Gate = <T>(kind: CallKind, label: string, perform: () => Promise<T>) => Promise<T>;

/** Small, so that other writers come between the pages of a read. */
const PAGE_ITEMS = 4;

async function firstOf<T>(all: AsyncIterable<T>, count: number, isWanted = (_: T) => true) {
  const page: T[] = [];
  for await (const one of all) {
    if (isWanted(one) && page.push(one) === count) {
      break;
    }
  }
  return page;
}

function scheduledTable(table: Table, gate: Gate): Table {
  return {
    get: (pk, sk) => gate('read', `get ${pk} ${sk}`, () => table.get(pk, sk)),
    put: (item, replaces) =>
      gate('put', `put ${item.pk} ${item.sk}`, () => table.put(item, replaces)),
    async *query(pk, range = {}) {
      const size = Math.min(range.pageSize ?? PAGE_ITEMS, PAGE_ITEMS);
      let page: Item[] = [];
      do {
        const rest = { ...range, pageSize: size, after: page.at(-1)?.sk ?? range.after };
        page = await gate('read', `query ${pk}`, () => firstOf(table.query(pk, rest), size));
        yield* page;
      } while (page.length === size);
    },
  };
}

export function scheduledObjects(store: ObjectStore, name: string, gate: Gate): ObjectStore {
  return {
    get: (key) => gate('download', `get ${name}/${key}`, () => store.get(key)),
    create: (key, bytes) => gate('write', `create ${name}/${key}`, () => store.create(key, bytes)),
    replace: (key, bytes, expected) =>
      gate(name === 'reports' ? 'rewrite' : 'write', `replace ${name}/${key}`, () =>
        store.replace(key, bytes, expected),
      ),
    remove: (key) => gate('write', `remove ${name}/${key}`, () => store.remove(key)),
    async *list(folder) {
      let page: string[] = [];
      do {
        const after = page.at(-1) ?? '';
        page = await gate('read', `list ${name}/${folder}`, () =>
          firstOf(store.list(folder), PAGE_ITEMS, (key) => key > after),
        );
        yield* page;
      } while (page.length === PAGE_ITEMS);
    },
  };
}

export function scheduledStores(
  { table, reports, work, refusesOverwrites }: Stores,
  gate: Gate,
): Stores {
  return {
    table: scheduledTable(table, gate),
    reports: scheduledObjects(reports, 'reports', gate),
    work: scheduledObjects(work, 'work', gate),
    refusesOverwrites,
  };
}
