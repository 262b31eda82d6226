import { describe, expect, it } from 'vitest';
import { formatDay, parseDay } from '../../shared/basics/day.js';
import type { Item, Table } from '../../shared/storage/table/table.js';
import { bookFor, calc, IS_LONG, type TestBook, useBothStores } from '../support/test-book.js';
import { csv, DRAWDOWN, events, line, lineFiles } from './key-rate-line.js';

const STORES = useBothStores();

/** The same book, noting each item that is read and written. */
function watched({ book }: TestBook) {
  const read: Item[] = [];
  const written: Item[] = [];
  const table: Table = {
    get: (pk, sk) => book.table.get(pk, sk),
    put(item, hash) {
      written.push(item);
      return book.table.put(item, hash);
    },
    async *query(pk, range) {
      for await (const item of book.table.query(pk, range)) {
        read.push(item);
        yield item;
      }
    },
  };
  const postings = (items: Item[]) => items.filter(({ pk }) => pk.startsWith('POSTINGS#'));
  return { ...bookFor({ ...book, table }, book), read, written, postings };
}

function bytesOf(item: Item) {
  return Buffer.byteLength(Object.entries(item).flat().join(''));
}

describe.each(STORES)('an ordinary day on %s', (_, newBook) => {
  it('reads one posting and writes one of under 2 KB, though RUONIA arrives a day late', async () => {
    const book = await newBook();
    const ruonia = (day: string) => ({
      'ruonia.csv': csv('date,index,rate', `2024-07-${day},RUONIA,15.${day}`),
    });
    const rate = { type: 'floating', index: 'RUONIA', spread: '1' };
    await book.import({
      'loan.json': line({ interest: { rate } }),
      'events.csv': events(DRAWDOWN),
      ...ruonia('01'),
    });
    for (const [fixed, today] of [
      ['04', '05'],
      ['04', '07'],
    ]) {
      await book.import(ruonia(fixed));
      await book.run(`2024-07-${today}`);
    }
    await book.import(ruonia('05'));
    const { run, read, written, postings } = watched(book);
    expect((await run('2024-07-08')).corrections).toMatchObject([
      { date: '2024-07-05', until: '2024-07-07', amount: '300.00' },
    ]);
    expect(postings(read)).toHaveLength(1);
    expect(postings(written).map((item) => bytesOf(item) <= 2048)).toEqual([true]);
  });

  it('writes nothing for a finished contract', async () => {
    const book = await newBook();
    await book.import(lineFiles());
    await book.run('2025-03-31');
    const { run, written, postings } = watched(book);
    await run('2025-04-01');
    expect(postings(written)).toEqual([]);
  });
});

describe.runIf(IS_LONG).each(STORES)(
  'a contract with 10,000 events and 30 years of history, on %s',
  (_, newBook) => {
    it("imports, runs and is corrected within DynamoDB's item and page limits", async () => {
      const {
        import: store,
        run,
        ledger,
        mismatches,
        written,
        postings,
      } = watched(await newBook());
      const start = parseDay('1995-01-10');
      const rows = Array.from({ length: 10_000 }, (_, at) => {
        const type = at % 2 === 0 ? 'drawdown' : 'prepayment';
        return `loan,${formatDay(start + Math.floor(at * 1.09))},${type},${1_000_000 - (at % 2) * 999}.17,Заявка № ${at}`;
      });
      const files = (firstRate: string) => ({
        'loan.json': line({
          start: '1995-01-10',
          maturity: '2030-01-10',
          limit: { amount: '9000000000', revolving: true },
          interest: { rounding: 'cumulative', schedule: { every: 'month' } },
        }),
        'events.csv': csv('contract,date,type,amount,note', ...rows),
        'rates.csv': csv(
          'date,index,rate',
          `1995-01-01,KEY_RATE,${firstRate}`,
          '2025-06-30,KEY_RATE,20',
        ),
      });
      for (const rate of ['17', '18.25']) {
        await store(files(rate));
        expect((await run('2025-01-10')).failed).toEqual([]);
        expect((await ledger()).totals).toEqual((await calc(files(rate), '2025-01-10')).earned);
      }
      expect(postings(written).length).toBeGreaterThan(10);
      expect(Math.max(...written.map(bytesOf))).toBeLessThan(400 * 1024);
      expect(await mismatches()).toEqual([]);
    });
  },
);
