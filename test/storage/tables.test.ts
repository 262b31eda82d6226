import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { sha256 } from '../../shared/basics/digest.js';
import { Archive, archivePartition } from '../../shared/storage/table/archive.js';
import { blobPartition, getBlob, putBlob } from '../../shared/storage/table/blobs.js';
import { Chain } from '../../shared/storage/table/chain.js';
import { MemoryTable } from '../../shared/storage/table/memory-table.js';
import { Register } from '../../shared/storage/table/register.js';
import {
  bodyOf,
  FORMAT_VERSION,
  type Item,
  makeItem,
  type Range,
  sortKey,
  type Table,
} from '../../shared/storage/table/table.js';
import { homeBook, useDynamoBooks } from '../support/test-book.js';

const dynamoBook = useDynamoBooks();
const sqliteTable = async () => (await homeBook()).book.table;

async function itemsOf(table: Table, range?: Range, pk = 'p') {
  const items: Item[] = [];
  for await (const item of table.query(pk, range)) {
    items.push(item);
  }
  return items;
}

const sortKeys = async (table: Table, range?: Range, pk?: string) =>
  (await itemsOf(table, range, pk)).map(({ sk }) => sk);

const putAll = (table: Table, keys: string[], body = '{}') =>
  Promise.all(keys.map((sk) => table.put(makeItem('p', sk, body))));

const withPut = (table: Table, put: Table['put']): Table => ({
  get: (pk, sk) => table.get(pk, sk),
  query: (pk, range) => table.query(pk, range),
  put,
});

/** Sends each put twice, as a client does that has lost the first reply. */
const retrying = (table: Table) =>
  withPut(table, (item, hash) => table.put(item, hash).then(() => table.put(item, hash)));

/** Bytes that do not compress. */
const noise = (length: number) =>
  createHash('shake256', { outputLength: length }).update('seed').digest();

const code = (name: string) => ({ reason: { code: name } });

describe.each([
  ['SQLite', sqliteTable],
  ['DynamoDB', async () => (await dynamoBook()).book.table],
  ['memory', async () => new MemoryTable()],
  ['memory laid over SQLite', async () => new MemoryTable(await sqliteTable())],
])('a table in %s', (_, newTable) => {
  it('is empty at first, and then gives back exactly what was put', async () => {
    const table = await newTable();
    expect([await table.get('p', '007'), await itemsOf(table)]).toEqual([undefined, []]);
    const item = { ...makeItem('p', '007', '"Заём \'№\' 😀\u0000\n"'), format: 1 };
    expect(await table.put(item)).toBe(true);
    expect([await table.get('p', '007'), await itemsOf(table)]).toEqual([item, [item]]);
    expect([await table.get('p', '7'), await table.get('P', '007')]).toEqual([
      undefined,
      undefined,
    ]);
  });

  it('lets one of many writers take a key', async () => {
    const table = await newTable();
    const items = ['1', '2', '3', '4'].map((body) => makeItem('p', 'k', body));
    const won = await Promise.all(items.map((item) => table.put(item)));
    expect(await itemsOf(table)).toEqual(items.filter((_, at) => won[at]));
    expect(await table.put(await table.get('p', 'k'))).toBe(false);
  });

  it('replaces only the item that was read, and only once', async () => {
    const table = await newTable();
    const [first, ...others] = ['1', '2', '3', '4'].map((body) => makeItem('p', 'k', body));
    expect(await table.put(first, first.hash)).toBe(false);
    await table.put(first);
    expect(await table.put(others[0], 'another hash')).toBe(false);
    const won = await Promise.all(others.map((item) => table.put(item, first.hash)));
    expect(await itemsOf(table)).toEqual(others.filter((_, at) => won[at]));
  });

  it.each([1, 2, 4, undefined])(
    'reads in UTF-8 order both ways, %s to a page',
    async (pageSize) => {
      const table = await newTable();
      // In UTF-16, which JavaScript sorts by, the last two change places.
      const keys = ['10', '9', 'Z', 'a', 'я', '№ 1', 'Ａ', '😀'];
      await putAll(table, keys.toReversed());
      await table.put(makeItem('p2', 'a', '{}'));
      const read = (range: Range = {}) => sortKeys(table, { pageSize, ...range });
      expect(await read()).toEqual(keys);
      expect(await read({ newestFirst: true })).toEqual(keys.toReversed());
      expect(await read({ after: 'a' })).toEqual(keys.slice(4));
      expect(await read({ after: 'b', newestFirst: true })).toEqual(['a', 'Z', '9', '10']);
      expect(await read({ after: '😀' })).toEqual([]);
    },
  );

  it('takes writes while a query is under way', async () => {
    const table = await newTable();
    await putAll(table, ['1', '2', '3']);
    for await (const item of table.query('p', { pageSize: 2 })) {
      expect(await table.put(makeItem('p', item.sk, 'new'), item.hash)).toBe(true);
    }
    expect((await itemsOf(table)).map(({ body }) => body)).toEqual(['new', 'new', 'new']);
  });

  it('keeps a blob of several parts whole, even where a part would cut a character', async () => {
    const table = await newTable();
    const text = '😀№'.repeat(150_000);
    const hash = await putBlob(table, JSON.stringify(text));
    expect(await sortKeys(table, {}, blobPartition(hash))).toHaveLength(4);
    expect(sha256(await getBlob(table, hash))).toBe(sha256(text));
    await expect(getBlob(table, sha256('never put'))).rejects.toMatchObject(
      code('storage.blob-damaged'),
    );
  });

  describe('as an archive', () => {
    it.each([
      [0, 1],
      [256 * 1024, 1],
      [512 * 1024 + 1, 3],
    ])('keeps a file of %i bytes in %i parts, however often it is put', async (bytes, parts) => {
      const table = await newTable();
      const [archive, content] = [new Archive(table), noise(bytes)];
      const hashes = await Promise.all([archive.put(content), archive.put(content)]);
      expect(hashes).toEqual([sha256(content), sha256(content)]);
      expect(content.equals(await archive.get(hashes[0]))).toBe(true);
      expect(await sortKeys(table, {}, archivePartition(hashes[0]))).toHaveLength(parts);
    });

    it('hides a half-written file until another writer has finished it', async () => {
      const table = await newTable();
      const content = noise(300 * 1024);
      const dying = withPut(table, (item) =>
        item.sk === sortKey(1) ? table.put(item) : Promise.reject(new Error('killed')),
      );
      await expect(new Archive(dying).put(content)).rejects.toThrow('killed');
      const archive = new Archive(table);
      expect(await archive.find(sha256(content))).toBeUndefined();
      await expect(archive.get(sha256(content))).rejects.toMatchObject(
        code('storage.blob-damaged'),
      );
      expect(content.equals(await archive.get(await archive.put(content)))).toBe(true);
    });
  });

  it('as a register, keeps the first record of a name, and takes that one again', async () => {
    const table = await newTable();
    const register = new Register(table, 'p');
    expect(await new Register(retrying(table), 'p').add('b', { day: 1 })).toBe(true);
    expect(await register.add('b', { day: 2 })).toBe(false);
    expect(await register.add('a', { day: 3 })).toBe(true);
    expect([await register.get('b'), await register.get('c')]).toEqual([{ day: 1 }, undefined]);
    expect([...(await register.all()).keys()]).toEqual(['a', 'b']);
  });

  describe('as a chain', () => {
    const days = (links) => links.map(({ value }) => value.day);

    async function chainOf(length: number) {
      const table = await newTable();
      const chain = new Chain<{ day: number }>(table, 'p');
      for (let day = 1; day <= length; day += 1) {
        await chain.append(await chain.last(), { day });
      }
      return { table, chain };
    }

    it('counts a link as won when its reply was lost, and as lost when another took it', async () => {
      const { table, chain } = await chainOf(0);
      const first = await new Chain(retrying(table), 'p').append(undefined, { day: 1 });
      expect(first).toMatchObject({ sequence: 1, previous: null });
      expect(await chain.append(undefined, { day: 2 })).toBeUndefined();
      expect(await chain.read()).toEqual([first]);
    });

    it('reads a span, and back from its end, in the order of numbers', async () => {
      const { chain } = await chainOf(11);
      const last = await chain.last();
      expect(days([last, await chain.at(3)])).toEqual([11, 3]);
      expect(days(await chain.read(8, 10))).toEqual([9, 10]);
      expect(days(await chain.readBack(last, ({ value }) => value.day > 8))).toEqual([9, 10, 11]);
    });

    it('shows a gap, and a link that was written over', async () => {
      const { table, chain } = await chainOf(2);
      await table.put(makeItem('p', sortKey(4), '{"previous":null}'));
      await expect(chain.read()).rejects.toMatchObject(code('storage.item-missing'));
      const other = makeItem('p', sortKey(1), '{"previous":null,"day":9}');
      await table.put(other, (await chain.at(1)).hash);
      await expect(chain.read()).rejects.toMatchObject(code('storage.chain-broken'));
    });
  });
});

describe('memory laid over a table', () => {
  it('merges its own items with those beneath, and leaves those as they were', async () => {
    const beneath = await sqliteTable();
    await putAll(beneath, ['b', 'd', 'f'], 'old');
    const before = await itemsOf(beneath);
    const table = new MemoryTable(beneath);
    expect(await putAll(table, ['a', 'b', 'e', 'g'], 'new')).toEqual([true, false, true, true]);
    expect(await table.put(makeItem('p', 'd', 'new'), sha256('old'))).toBe(true);
    expect(await table.put(makeItem('p', 'd', 'newer'), sha256('old'))).toBe(false);
    const read = async (range: Range) =>
      (await itemsOf(table, range)).map(({ sk, body }) => `${sk} ${body}`).join();
    expect(await read({ pageSize: 1 })).toBe('a new,b old,d new,e new,f old,g new');
    expect(await read({ after: 'e', newestFirst: true })).toBe('d new,b old,a new');
    expect(await itemsOf(beneath)).toEqual(before);
  });
});

describe('an item', () => {
  it('is measured in UTF-8 bytes, and not in characters', () => {
    expect(() => makeItem('p', 'k', 'я'.repeat(210_000))).toThrow('420000 bytes');
  });

  it('is not read if it was altered, or is of a newer format', () => {
    const item = makeItem('p', 'k', '1');
    expect(() => bodyOf({ ...item, body: '2' })).toThrow('it was altered');
    expect(() => bodyOf({ ...item, format: FORMAT_VERSION + 1 })).toThrow('upgrade Kopeck');
  });
});
