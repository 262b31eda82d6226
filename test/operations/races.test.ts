import { describe, expect, it } from 'vitest';
import { parseDay } from '../../shared/basics/day.js';
import { planRun } from '../../shared/operations/pipeline/plan.js';
import { accrueBook } from '../../shared/operations/pipeline/run-book.js';
import { publishRun } from '../../shared/operations/publishing/publish-run.js';
import { bookFor, useBothStores } from '../support/test-book.js';
import { accountBalances } from './journal-balances.js';
import { CORRECTED_RATE, events, keyRates, lineFiles } from './key-rate-line.js';
import { intercepted } from './stored-files.js';

const DATE = '2024-07-30';

const STORES = useBothStores();

describe.each(STORES)('a publishing step that runs twice at once, on %s', (_, newBook) => {
  it('begins again if its twin had nothing to publish and has removed the parts', async () => {
    const { book, import: store, run } = await newBook();
    await store(lineFiles());
    await run(DATE);
    const plan = await planRun(book, { mode: 'run', date: parseDay(DATE) });
    await accrueBook(book, plan);
    const work = intercepted(book.work, (method, key, call) =>
      method === 'get' && key.startsWith('parts/') ? publishRun(book, plan).then(call) : call(),
    );
    expect(await publishRun({ ...book, work }, plan)).toBeUndefined();
  });
});

describe.each(STORES)('a run that stalls, is overtaken, and then dies, on %s', (_, newBook) => {
  it.each([`runs/${DATE}/manifest.json`, 'index.html'])('leaves the newer %s', async (copy) => {
    const book = await newBook();
    const stores = book.book;
    await book.import(lineFiles());
    await book.run(DATE);
    await book.import(CORRECTED_RATE);
    let newer = '';
    const stall = async (write) => {
      await book.import(lineFiles());
      await book.run(DATE);
      newer = String(await stores.reports.get(copy));
      await write();
      throw new Error('killed');
    };
    const reports = intercepted(stores.reports, (method, key, call) =>
      method !== 'get' && key === copy ? stall(call) : call(),
    );
    await expect(bookFor({ ...stores, reports }, stores).run(DATE)).rejects.toThrow('killed');
    expect(String(await stores.reports.get(copy)) === newer).toBe(true);
    await book.run('2024-07-31');
    expect(await book.mismatches()).toEqual([]);
  });
});

describe.each(STORES)('writers at once, on %s', (_, newBook) => {
  it('book and journal each day once', async () => {
    const book = await newBook();
    await book.import(lineFiles());
    await Promise.all(
      ['2024-07-10', '2024-07-11', '2024-07-11'].map((date) => bookFor(book.book).run(date)),
    );
    expect((await book.ledger()).totals).toEqual({ interest: '1800000.00' });
    expect(await accountBalances(book)).toMatchObject({ '66.04 RUB': '-1800000.00' });
    expect(await book.mismatches()).toEqual([]);
  });

  it('keep each other’s events and fixings', async () => {
    const book = await newBook();
    await book.import(lineFiles());
    const files = (day: string) => ({
      [`${day}.csv`]: events(`2024-07-${day},prepayment,${day}`),
      'rates.csv': keyRates(`2024-07-${day},16`),
    });
    await Promise.all(['10', '11', '12'].map((day) => bookFor(book.book).import(files(day))));
    expect((await book.history()).at(-1).events).toHaveLength(4);
    expect((await book.ask('fixings')).series).toMatchObject([{ count: 7 }]);
  });
});
