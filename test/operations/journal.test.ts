import { describe, expect, it } from 'vitest';
import { plainBook } from '../support/test-book.js';
import { accountBalances } from './journal-balances.js';
import { line, lineFiles } from './key-rate-line.js';

describe('the journal of an amended contract', () => {
  it.each([
    [{ maturity: '2026-03-31' }, '67.03 RUB'],
    [{ side: 'lender' }, '58.03 RUB'],
    [{ currency: 'USD' }, '66.03 USD'],
    [{ maturity: '2026-03-31', currency: 'USD' }, '67.03 USD'],
  ])('ends as if %o had been there from the start', async (terms, principalAccount) => {
    const [amended, fresh] = [await plainBook(), await plainBook()];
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
