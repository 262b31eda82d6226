import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { parseDay } from '../../shared/basics/day.js';
import { sumOf } from '../../shared/basics/fixed-point.js';
import { formatMoney, parseMoney } from '../../shared/basics/money.js';
import { readInput } from '../../shared/intake/read-input.js';
import { type Book, openBook } from '../../shared/operations/book.js';
import { calculate } from '../../shared/operations/calculate.js';
import { type ImportOptions, importBatch } from '../../shared/operations/import/import-batch.js';
import { readLedger } from '../../shared/operations/queries/read-ledger.js';
import { runBook } from '../../shared/operations/run/run-book.js';
import { verifyBook } from '../../shared/operations/verify/verify-book.js';
import { FolderStore } from '../../shared/storage/objects/folder-store.js';
import { getJson, listAll } from '../../shared/storage/objects/object-store.js';
import { DynamoTable } from '../../shared/storage/table/dynamo-table.js';
import { scratchFolder } from './cli.js';
import { createTable, type EmbeddedDatabase, startDatabase } from './dynamo-server.js';

export const TODAY = '2025-06-30';

/** File contents by name. An object is written as JSON. */
export type Files = Record<string, string | object>;

export function batchOf(files: Files) {
  return readInput({
    files: Object.entries(files).map(([name, content]) => ({
      name,
      bytes: Buffer.from(typeof content === 'string' ? content : JSON.stringify(content)),
    })),
  });
}

export async function calc(files: Files, date: string) {
  return (await calculate(await batchOf(files), parseDay(date))).contracts[0];
}

export function total(entries: readonly { amount: string }[]) {
  return formatMoney(sumOf(entries, (entry) => parseMoney(entry.amount)));
}

export function driving(book: Book) {
  return {
    book,
    import: async (files: Files, options: Partial<ImportOptions> = {}) =>
      importBatch(book, await batchOf(files), { source: Object.keys(files).join(), ...options }),
    run: (date: string) => runBook(book, { mode: 'run', date: parseDay(date) }),
    ledger: (id = 'loan', knownOn?: string) =>
      readLedger(book, id, knownOn ? parseDay(knownOn) : undefined),
    keys: (folder = '') => listAll(book.reports, folder),
    report: (key: string) => getJson(book.reports, key),
    mismatches: async () => (await verifyBook(book)).mismatches.map(({ message }) => message),
  };
}

/** Starts one database for a test file, and returns a maker of empty books on it. */
export function useBooks() {
  let database: EmbeddedDatabase;
  beforeAll(async () => {
    database = await startDatabase();
  });
  afterAll(() => database.close());
  return async () => {
    const folder = scratchFolder();
    const tableName = randomUUID();
    await createTable(database.client, tableName);
    const stores = {
      table: new DynamoTable(database.client, tableName),
      reports: new FolderStore(join(folder, 'reports'), folder),
      work: new FolderStore(join(folder, 'work'), folder),
    };
    const book = openBook(stores, { now: () => new Date(`${TODAY}T12:00:00Z`) });
    return { ...driving(book), folder, tableName, client: database.client };
  };
}

export type TestBook = Awaited<ReturnType<ReturnType<typeof useBooks>>>;
