import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { homeBook, PLAIN_RENDERERS, total } from '../support/test-book.js';
import { referencePath } from './reference-folder.js';

async function imported(fault: string) {
  const book = await homeBook({ renderers: PLAIN_RENDERERS });
  await book.ask('import', { paths: [referencePath('faults', fault)] });
  return book;
}

it('a planned prepayment is in the schedule', async () => {
  const book = await imported('planned-prepayment-ignored');
  await book.run('2025-03-31');
  expect(total((await book.ask('schedule', { date: '2025-03-31' })).rows)).toBe('62320000.00');
});

it('a negative last bill lessens the last payment everywhere', async () => {
  const book = await imported('negative-last-bill');
  const date = '2024-09-02';
  await book.run('2024-09-30');
  const { rows } = await book.ask('schedule', { date: '2024-09-01' });
  const lines = parse(await book.book.reports.get('journal/2024-09-30/r1.csv'), { columns: true });
  expect([
    (await book.report(`notices/G/${date}/r1.json`)).payable,
    total(rows),
    total(lines.filter((line) => line.date === date && line.credit === '51')),
  ]).toEqual(Array(3).fill('99803278.69'));
  expect((await book.ledger('G')).balances).toEqual({});
});

it('a long period is explained with its later prepayment', async () => {
  const book = await imported('explain-long-period');
  const { amounts } = await book.ask('explain', { id: 'oak', date: '2021-12-01' });
  expect(amounts.find(({ kind }) => kind === 'interest').amount).toBe('912484.97');
});
