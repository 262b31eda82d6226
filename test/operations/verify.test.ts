import { appendFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { headsPartition, partitionOf } from '../../shared/storage/contract-store.js';
import { FORMAT_VERSION, type Item, makeItem, sortKey } from '../../shared/storage/table/table.js';
import { plainBook, type TestBook } from '../support/test-book.js';
import { CORRECTED_RATE, lineFiles } from './key-rate-line.js';

const POSTINGS = 'POSTINGS#loan';

async function threeRuns() {
  const book = await plainBook();
  await book.import(lineFiles());
  for (const date of ['2024-07-29', '2024-07-30', '2024-07-31']) {
    await book.run(date);
  }
  return book;
}

async function tamper({ book }: TestBook, pk: string, sk: string, change: (item: Item) => Item) {
  const item = await book.table.get(pk, sk);
  await book.table.put(change(item), item.hash);
}

function remove({ folder }: TestBook, pk: string, sk: string) {
  const database = new Database(join(folder, 'book.sqlite'));
  database.prepare('DELETE FROM items WHERE pk = ? AND sk = ?').run(pk, sk);
  database.close();
}

const aKopeckMore = ({ body }: Item) => body.replace('"180000.00"', '"180000.01"');
const rehashed = (item: Item) => makeItem(item.pk, item.sk, aKopeckMore(item));

describe('verify', () => {
  it.each([
    [
      'an altered item',
      2,
      (item: Item) => ({ ...item, body: aKopeckMore(item) }),
      /0000000002 does not match its hash/,
    ],
    ['an item altered with its hash', 2, rehashed, /hash chain .* breaks after item 2/],
    [
      'the last item altered with its hash',
      3,
      rehashed,
      /replay differs .* accrual of interest on 2024-07-31, by -0.01/,
    ],
    [
      'an item of a newer format',
      3,
      (item: Item) => ({ ...item, format: FORMAT_VERSION + 1 }),
      /format version 3.*upgrade Kopeck/,
    ],
  ])('finds %s', async (_, sequence, change, message) => {
    const book = await threeRuns();
    expect(await book.mismatches()).toEqual([]);
    await tamper(book, POSTINGS, sortKey(sequence), change);
    expect((await book.mismatches()).join('\n')).toMatch(message);
  });

  it.each([
    ['a posting in the middle', POSTINGS, sortKey(2), /0000000002 is missing/],
    ['the last posting', POSTINGS, sortKey(3), /3 postings were published, and only 2 are left/],
    ['a head', headsPartition(partitionOf('loan')), 'loan', /its head is missing/],
  ])('finds that %s is gone', async (_, pk, sk, message) => {
    const book = await threeRuns();
    remove(book, pk, sk);
    expect((await book.mismatches()).join('\n')).toMatch(message);
  });

  it('finds each report that was altered or removed', async () => {
    const book = await threeRuns();
    const path = (key: string) => join(book.folder, 'reports', key);
    appendFileSync(path('reconciliation/loan/2024-07/r1.pdf'), ' ');
    appendFileSync(path('runs/2024-07-30/r1.json'), ' ');
    rmSync(path('journal/2024-07-30/r1.csv'));
    expect((await book.mismatches()).sort()).toEqual([
      'journal/2024-07-30/r1.csv is missing',
      'reconciliation/loan/2024-07/r1.pdf does not match its recorded hash',
      'runs/2024-07-30/r1.json does not match its recorded hash',
    ]);
  });

  it('says so when a correction has not been booked yet', async () => {
    const book = await threeRuns();
    await book.import(CORRECTED_RATE);
    expect((await book.mismatches())[0]).toMatch(
      /first the accrual of interest on 2024-07-29, by 20000.00.*recalculate/,
    );
  });
});

describe('a run', () => {
  it('refuses a contract stored by a newer release, and writes nothing for it', async () => {
    const book = await threeRuns();
    await tamper(book, POSTINGS, sortKey(3), (item) => ({ ...item, format: FORMAT_VERSION + 1 }));
    expect((await book.run('2024-08-01')).failed).toMatchObject([
      { id: 'loan', error: expect.stringContaining('upgrade Kopeck') },
    ]);
    expect(await book.book.table.get(POSTINGS, sortKey(4))).toBeUndefined();
  });

  it('books nothing on a ledger whose published end has been removed', async () => {
    const book = await threeRuns();
    remove(book, POSTINGS, sortKey(3));
    expect((await book.run('2024-08-01')).failed).toMatchObject([
      { id: 'loan', error: expect.stringContaining('missing') },
    ]);
    expect(await book.book.table.get(POSTINGS, sortKey(3))).toBeUndefined();
  });
});
