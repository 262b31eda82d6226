import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { formatMoney, parseMoney } from '../../shared/basics/money.js';
import { type TestBook, useBooks } from '../support/test-book.js';
import { line, lineFiles } from './key-rate-line.js';

const newBook = useBooks();

/** Debit less credit over all the journal's files, leaving out accounts that close on zero. */
async function accountBalances({ book, keys }: TestBook) {
  const balances = new Map<string, bigint>();
  const add = (key: string, amount: bigint) =>
    balances.set(key, (balances.get(key) ?? 0n) + amount);
  for (const key of await keys('journal/')) {
    for (const { debit, credit, amount, currency } of parse(await book.reports.get(key), {
      columns: true,
    })) {
      add(`${debit} ${currency}`, parseMoney(amount));
      add(`${credit} ${currency}`, -parseMoney(amount));
    }
  }
  const open = [...balances].filter(([, amount]) => amount !== 0n);
  return Object.fromEntries(open.map(([key, amount]) => [key, formatMoney(amount)]));
}

describe('the journal of an amended contract', () => {
  it.each([
    [{ maturity: '2026-03-31' }, '67.03 RUB'],
    [{ side: 'lender' }, '58.03 RUB'],
    [{ currency: 'USD' }, '66.03 USD'],
    [{ maturity: '2026-03-31', currency: 'USD' }, '67.03 USD'],
  ])('ends as if %o had been there from the start', async (terms, principalAccount) => {
    const [amended, fresh] = [await newBook(), await newBook()];
    await amended.import(lineFiles());
    await amended.run('2024-09-30');
    await amended.run('2024-10-10');
    await amended.import({ 'loan.json': line(terms) });
    await fresh.import(lineFiles(terms));
    for (const date of ['2024-10-11', '2024-10-12']) {
      await Promise.all([amended.run(date), fresh.run(date)]);
    }
    const balances = await accountBalances(amended);
    expect(balances[principalAccount]).toMatch(/^-?366000000.00$/);
    expect(balances).toEqual(await accountBalances(fresh));
    const pack = (await amended.keys('statements/2024-Q3/')).findLast((key) =>
      key.endsWith('.json'),
    );
    const { side = 'borrower', currency = 'RUB' } = terms;
    expect((await amended.report(pack)).totals).toMatchObject([{ side, currency }]);
  });
});
