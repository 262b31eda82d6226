import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MemoryTable } from '../../shared/storage/table/memory-table.js';
import type { Table } from '../../shared/storage/table/table.js';

export interface OpenTable {
  readonly table: Table;
  close(): Promise<void> | void;
}

/** Makes an empty table. */
export type TableMaker = () => Promise<OpenTable>;

/** A flush costs nothing there. */
const RAM_DISK = '/dev/shm';

async function memoryTable(): Promise<OpenTable> {
  return { table: new MemoryTable(), close: () => undefined };
}

async function sqliteTable(): Promise<OpenTable> {
  const { BookFile } = await import('../../shared/storage/home/book-file.js');
  const { SqliteTable } = await import('../../shared/storage/table/sqlite-table.js');
  const folder = mkdtempSync(join(existsSync(RAM_DISK) ? RAM_DISK : tmpdir(), 'kopeck-test-'));
  const file = new BookFile(join(folder, 'book.sqlite'), { isReadOnly: false, waitMs: 0 });
  const close = () => {
    file.close();
    rmSync(folder, { recursive: true, force: true });
  };
  return { table: new SqliteTable(file), close };
}

/** Most calls read a partition that is empty. The server is asked once, and again after a put. */
function sparingEmptyReads(table: Table): Table {
  const empty = new Set<string>();
  return {
    get: (pk, sk) => table.get(pk, sk),
    put(item, replacesHash) {
      empty.delete(item.pk);
      return table.put(item, replacesHash);
    },
    async *query(pk, range) {
      let isEmpty = range?.after === undefined;
      for await (const item of empty.has(pk) ? [] : table.query(pk, range)) {
        isEmpty = false;
        yield item;
      }
      if (isEmpty) {
        empty.add(pk);
      }
    },
  };
}

async function dynamoTable(): Promise<OpenTable> {
  const { DynamoTable } = await import('../../shared/storage/table/dynamo-table.js');
  const { createTable, startDatabase } = await import('../support/dynamo-server.js');
  const { client, close } = await startDatabase();
  await createTable(client, 'book');
  return { table: sparingEmptyReads(new DynamoTable(client, 'book')), close };
}

export const TABLES = { memory: memoryTable, sqlite: sqliteTable, dynamodb: dynamoTable };

export type StoreName = keyof typeof TABLES;
