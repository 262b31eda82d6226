import { describe, expect, it } from 'vitest';
import { loanDocument } from '../support/contracts.js';
import { plainBook, total } from '../support/test-book.js';
import { csv, DRAWDOWN, keyRates, line, lineFiles } from './key-rate-line.js';

describe('the daily run', () => {
  it('books each day, and the days add up to the bill', async () => {
    const book = await plainBook();
    await book.import(lineFiles());
    await book.run('2024-09-30');
    const { entries, totals, balances } = await book.ledger();
    const accruals = entries.filter(({ type }) => type === 'accrual');
    expect(accruals).toHaveLength(91);
    expect(accruals[0]).toMatchObject({
      date: '2024-07-02',
      bookedOn: '2024-09-30',
      amount: '180000.00',
    });
    expect(totals).toEqual({ interest: '16380000.00' });
    expect(
      entries.filter(({ type }) => type !== 'accrual').map(({ type, amount }) => [type, amount]),
    ).toEqual([
      ['drawdown', '366000000.00'],
      ['due', '16380000.00'],
      ['settlement', '16380000.00'],
    ]);
    expect(balances).toEqual({ principal: '366000000.00' });
    expect(await book.mismatches()).toEqual([]);
  });

  it('changes nothing when it is repeated, and never un-books a day', async () => {
    const book = await plainBook();
    await book.import(lineFiles());
    await book.run('2024-09-30');
    const before = [await book.ledger(), await book.keys()];
    expect((await book.run('2024-09-30')).published).toBe(false);
    expect([await book.ledger(), await book.keys()]).toEqual(before);
    await book.run('2024-08-01');
    expect(await book.ledger()).toEqual(before[0]);
  });

  it('refuses a date that has not come in Moscow', async () => {
    const book = await plainBook();
    await expect(book.run('2025-07-01')).rejects.toThrow(/2025-07-01.*future/);
  });

  it('names a contract that fails, books the rest, and fills its gap once it can', async () => {
    const book = await plainBook();
    const rate = { type: 'floating', index: 'RUONIA', spread: '1' };
    await book.import({
      ...lineFiles(),
      'other.json': line({ id: 'other', interest: { rate } }),
      'other.csv': csv('contract,date,type,amount', `other,${DRAWDOWN}`),
    });
    const { contracts, failed } = await book.run('2024-09-30');
    expect(contracts).toBe(1);
    expect(failed).toMatchObject([
      { id: 'other', error: expect.stringContaining('no RUONIA ON fixing') },
    ]);
    expect(await book.report('statements/2024-Q3/r1.json')).toMatchObject({
      gaps: [{ id: 'other', error: failed[0].error }],
      totals: [{ complete: false }],
    });

    await book.import({ 'ruonia.csv': csv('date,index,rate', '2024-07-01,RUONIA,15') });
    expect((await book.run('2024-10-01')).failed).toEqual([]);
    expect(await book.report('statements/2024-Q3/r2.json')).toMatchObject({
      gaps: [],
      totals: [{ contracts: 2, accrued: '30940000.00' }],
    });
  });

  it('issues a notice five business days ahead, once, and again when it is final', async () => {
    const book = await plainBook();
    await book.import(lineFiles());
    await book.run('2024-09-22');
    expect(await book.keys('notices/')).toEqual([]);
    for (const date of ['2024-09-23', '2024-09-24', '2024-09-27', '2024-09-30', '2024-10-01']) {
      await book.run(date);
    }
    const folder = 'notices/loan/2024-09-30/';
    expect(await book.keys('notices/')).toEqual(
      ['r1.json', 'r1.pdf', 'r2.json', 'r2.pdf'].map((name) => folder + name),
    );
    expect(await book.report(`${folder}r1.json`)).toMatchObject({
      status: 'estimated',
      issuedOn: '2024-09-23',
      total: '16380000.00',
    });
    expect(await book.report(`${folder}r2.json`)).toMatchObject({
      status: 'final',
      replaces: { revision: 1, difference: '0.00' },
    });
  });

  it('reissues a coming notice for new bank details, and leaves a past one alone', async () => {
    const book = await plainBook();
    await book.import(lineFiles());
    await book.run('2024-09-30');
    await book.run('2024-12-24');
    await book.import({
      'loan.json': line({ lender: { name: 'Банк', account: '40702810000000000001' } }),
    });
    await book.run('2024-12-24');
    expect((await book.keys('notices/')).filter((key) => key.endsWith('.json'))).toEqual([
      'notices/loan/2024-09-30/r1.json',
      'notices/loan/2024-12-28/r1.json',
      'notices/loan/2024-12-28/r2.json',
    ]);
  });

  it('catches up after an outage, with the documents that fell due meanwhile', async () => {
    const book = await plainBook();
    await book.import({
      ...lineFiles(),
      'fund.json': { kind: 'fund', id: 'fund', holdings: ['loan'] },
    });
    await book.run('2024-12-26');
    await book.run('2025-01-12');
    const folders = (await book.keys()).map((key) => key.slice(0, key.lastIndexOf('/')));
    expect(
      [...new Set(folders)].filter((folder) => /^(nav|statements|reconciliation)/.test(folder)),
    ).toEqual([
      ...['2024-12-26', '2024-12-27', '2024-12-28', '2025-01-09', '2025-01-10', '2025-01-12'].map(
        (date) => `nav/fund/${date}`,
      ),
      ...['2024-10', '2024-11', '2024-12'].map((month) => `reconciliation/loan/${month}`),
      'statements/2024-Q4',
    ]);
    expect(await book.report('notices/loan/2024-12-28/r2.json')).toMatchObject({ status: 'final' });
    expect((await book.ledger()).entries.filter(({ type }) => type === 'accrual')).toHaveLength(
      195,
    );
  });

  it('gives an old contract documents from the current quarter on, unless asked for more', async () => {
    const book = await plainBook();
    await book.import(lineFiles());
    await book.run('2025-01-15');
    expect(await book.keys('notices/')).toEqual([]);
    await book.ask('run', { date: '2025-01-15', offline: true, documentsFrom: '2024-10-01' });
    expect(await book.keys('notices/')).toEqual([
      'notices/loan/2024-12-28/r1.json',
      'notices/loan/2024-12-28/r1.pdf',
    ]);
    expect(await book.report('statements/2024-Q4/r1.json')).toMatchObject({
      totals: [{ accrued: '16560000.00' }],
    });
  });

  it('marks days that rest on a stale fixing, and says which series it is', async () => {
    const book = await plainBook();
    await book.import({ ...lineFiles(), 'rates.csv': keyRates('2023-12-18,16', '2024-09-20,16') });
    const { stale } = await book.run('2024-09-30');
    const marked = (await book.ledger()).entries.filter(({ provisional }) => provisional);
    expect(marked[0]?.date).toBe('2024-09-23');
    expect(total(marked)).toBe('1440000.00');
    expect(stale).toEqual([{ label: 'KEY_RATE', lastDate: '2024-09-20' }]);
    expect(await book.report('notices/loan/2024-09-30/r1.json')).toMatchObject({
      status: 'estimated',
    });

    await book.import({ 'more.csv': keyRates('2024-09-30,16') });
    expect((await book.run('2024-09-30')).corrections).toEqual([]);
    expect(await book.report('notices/loan/2024-09-30/r2.json')).toMatchObject({ status: 'final' });
  });

  it('keeps an id that looks like a path inside its own folder', async () => {
    const book = await plainBook();
    const ids = ['../x', '№ 12/2024', '__proto__'];
    for (const id of ids) {
      await book.import({
        'loan.json': loanDocument({ id }),
        'events.csv': csv('contract,date,type,amount', `${id},2024-01-10,drawdown,1000`),
      });
    }
    expect((await book.run('2024-01-31')).failed).toEqual([]);
    const keys = (await book.keys('notices/')).filter((key) => key.endsWith('.json'));
    expect(keys.map((key) => key.split('/').length)).toEqual([4, 4, 4]);
    const notices = await Promise.all(keys.map(book.report));
    expect(notices.map((notice) => notice.contract).sort()).toEqual(ids.toSorted());
  });
});
