import { describe, expect, it, onTestFinished } from 'vitest';
import { fixing } from '../support/contracts.js';
import { startRateServer } from '../support/rate-server.js';
import { plainBook } from '../support/test-book.js';
import { csv, keyRates } from './key-rate-line.js';

const date = '2024-07-29';

async function publishing(...fixings: string[]) {
  const book = await plainBook();
  const server = await startRateServer({ fixings: fixings.map(fixing) });
  onTestFinished(() => server.close());
  const fetch = (...source: string[]) => book.ask('fetch', { date, source }, server.env);
  const last = async () =>
    (await book.ask('fixings', { date })).series.map(
      ({ lastRate, source }) => `${lastRate} ${source}`,
    );
  return { ...book, server, fetch, last };
}

describe('fetched fixings', () => {
  it('are stored once, and a revised one replaces the first', async () => {
    const book = await publishing('2024-07-26 KEY_RATE 16', '2024-07-29 KEY_RATE 17');
    expect((await book.fetch('key-rate')).sources).toMatchObject([{ added: 2 }]);
    expect((await book.fetch('key-rate')).sources).toMatchObject([{ added: 0, unchanged: 2 }]);
    expect((await book.book.reference.load()).version).toBe(1);
    book.server.set({ fixings: [fixing('2024-07-29 KEY_RATE 18')] });
    expect((await book.fetch('key-rate')).sources).toMatchObject([{ changed: 1 }]);
    expect(await book.last()).toEqual(['18.00 fetched']);
  });

  it('give way to an imported one with a warning, and stand again when that is voided', async () => {
    const book = await publishing('2024-07-29 KEY_RATE 18');
    await book.import({ 'rates.csv': keyRates('2024-07-29,17') });
    expect((await book.fetch('key-rate')).warnings).toContain(
      'KEY_RATE of 2024-07-29 was imported as 17 and fetched as 18; the imported value is used',
    );
    expect(await book.last()).toEqual(['17.00 imported']);
    await book.import({ 'void.csv': csv('date,index,rate,void', '2024-07-29,KEY_RATE,,yes') });
    expect(await book.last()).toEqual(['18.00 fetched']);
  });

  it('do not come back once they are voided', async () => {
    const book = await publishing('2024-07-26 KEY_RATE 16', '2024-07-29 KEY_RATE 81');
    expect((await book.fetch('key-rate')).warnings.join()).toMatch(/KEY_RATE.*2024-07-29/);
    await book.import({ 'void.csv': csv('date,index,rate,void', '2024-07-29,KEY_RATE,,yes') });
    await book.fetch('key-rate');
    expect(await book.last()).toEqual(['16.00 fetched']);
  });

  it('are stored from one source when another fails', async () => {
    const book = await publishing('2024-07-29 KEY_RATE 18', '2024-07-26 RUONIA 16');
    book.server.fail('ruonia', 403);
    expect((await book.fetch('key-rate', 'ruonia')).sources).toMatchObject([
      { added: 1 },
      { added: 0, error: expect.stringContaining('403') },
    ]);
  });
});
