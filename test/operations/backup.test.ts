import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseDay } from '../../shared/basics/day.js';
import { planRun } from '../../shared/operations/pipeline/plan.js';
import { accrueBook } from '../../shared/operations/pipeline/run-book.js';
import { memoryStores } from '../../shared/storage/stores.js';
import { scratchFolder } from '../support/cli.js';
import { bookFor, driving, PLAIN_RENDERERS, plainBook } from '../support/test-book.js';
import { CORRECTED_RATE, events, lineFiles } from './key-rate-line.js';

async function exported() {
  const book = await plainBook();
  await book.import(lineFiles());
  await book.run('2024-09-30');
  await book.import({ ...CORRECTED_RATE, 'late.csv': events('2024-09-02,prepayment,1000000') });
  await book.run('2024-10-01');
  const folder = scratchFolder();
  await book.ask('export', { folder });
  return { book, folder, copy: await plainBook() };
}

describe('a backup', () => {
  it('restores the same ledger, history and reports, and the next run goes on from them', async () => {
    const { book, folder, copy } = await exported();
    expect(readFileSync(join(folder, 'contracts/loan/entries.csv'), 'utf8')).toContain(
      '2024-07-02,2024-09-30,2024-07-02,accrual,interest,180000.00',
    );
    await copy.ask('restore', { folder });
    expect(await copy.history()).toEqual(await book.history());
    await Promise.all([book.run('2024-10-02'), copy.run('2024-10-02')]);
    expect(await copy.ledger()).toEqual(await book.ledger());
    expect(await copy.report('runs/2024-10-02/r1.json')).toEqual(
      await book.report('runs/2024-10-02/r1.json'),
    );
    expect(await copy.keys()).toEqual(await book.keys());
    expect(await copy.mismatches()).toEqual([]);
  });

  it('goes only into an empty folder, and only into an empty book', async () => {
    const { book, folder } = await exported();
    await expect(book.ask('export', { folder })).rejects.toThrow('must be empty');
    await expect(book.ask('restore', { folder })).rejects.toThrow('only into an empty');
  });

  it('is refused whole when one of its files has changed', async () => {
    const { folder, copy } = await exported();
    appendFileSync(join(folder, 'reports/index.html'), ' ');
    await expect(copy.ask('restore', { folder })).rejects.toThrow(
      'reports/index.html: was changed after the export',
    );
    await expect(copy.ledger()).rejects.toThrow('no contract "loan"');
  });

  it('blocks runs while it is half restored, and is finished by restoring again', async () => {
    const { book, folder, copy } = await exported();
    const dying = { ...copy.book, reports: { create: () => Promise.reject(new Error('killed')) } };
    await expect(driving(dying).ask('restore', { folder })).rejects.toThrow('killed');
    await expect(copy.run('2024-10-02')).rejects.toThrow('has not finished');
    await copy.ask('restore', { folder });
    expect(await copy.ledger()).toEqual(await book.ledger());
    expect(await copy.mismatches()).toEqual([]);
  });
});

describe('a backup that is taken while a run goes on', () => {
  const open = (stores) => bookFor(stores, { renderers: PLAIN_RENDERERS });
  const accrue = async ({ book }) =>
    accrueBook(book, await planRun(book, { mode: 'run', date: parseDay('2024-10-31') }));

  it.each([
    ['publishes', 'PUBLICATIONS', (book) => book.run('2024-10-31')],
    ['publishes', 'RETIRED', (book) => book.run('2024-10-31')],
    ['publishes', 'REFERENCE', (book) => book.run('2024-10-31')],
    ['issues documents', 'HEADS#00', accrue],
    ['issues documents', 'REFERENCE', accrue],
  ])('is sound if that %s just as %s is read', async (_, partition, overtake) => {
    const stores = memoryStores();
    const book = open(stores);
    await book.import(lineFiles());
    await book.run('2024-09-23');
    let isPending = true;
    const table = Object.create(stores.table);
    table.query = async function* (pk, range) {
      if (pk === partition && isPending) {
        isPending = false;
        await overtake(book);
      }
      yield* stores.table.query(pk, range);
    };
    const folder = scratchFolder();
    await open({ ...stores, table }).ask('export', { folder });
    expect(isPending).toBe(false);

    const copy = open(memoryStores());
    await copy.ask('restore', { folder });
    expect(await copy.mismatches()).toEqual([]);
    expect((await copy.run('2024-11-01')).failed).toEqual([]);
    expect(await copy.mismatches()).toEqual([]);
  });
});
