import { describe, expect, it } from 'vitest';
import { memoryStores } from '../../shared/storage/stores.js';
import { bookFor } from '../support/test-book.js';
import { referencePath } from './reference-folder.js';

function calc(folder: string, ...files: string[]) {
  const paths = files.map((file) => referencePath('faults', folder, file));
  return bookFor(memoryStores()).ask('calc', { paths, date: '2024-07-01' });
}

describe('units', () => {
  it.each([
    ['head-dollar.csv', 'table.other-currency'],
    ['sheet-thousand.xlsx', 'file.name-scaled', 'sheet.name-scaled'],
    ['title-tys.csv', 'table.title-scaled'],
    ['title-usd.csv', 'table.title-scaled'],
  ])('%s is refused', async (file, ...codes) => {
    await expect(calc('units', 'loan.yaml', 'kr.csv', file)).rejects.toMatchObject({
      problems: codes.map((code) => ({ code })),
    });
  });
});

describe('damaged values', () => {
  it('an account that became a number is refused', async () => {
    await expect(calc('damaged-values', 'acc.csv')).rejects.toMatchObject({
      problems: [{ code: 'code.became-number', row: 2, field: 'Счёт кредитора' }],
    });
  });

  it.each([
    ['xp100.xlsx', 'Ставка: is read as 1850%'],
    ['rg-250.csv', 'Спред: is read as 250%'],
    ['rg-frac.csv', 'Спред: "0.025" is read as 0.025%'],
  ])('%s is warned of', async (file, warning) => {
    const { warnings } = await calc('damaged-values', 'kr.csv', file);
    expect(warnings).toEqual([expect.stringContaining(warning)]);
  });

  it('RUR is RUB', async () => {
    const { contracts } = await calc('damaged-values', 'rur.csv');
    expect(contracts.map(({ currency }) => currency)).toEqual(['RUB', 'RUB']);
  });
});

describe('ordinary files', () => {
  it.each([
    ['group.csv', '1500000.00', 0],
    ['sign.csv', '1500000.00', 0],
    ['sign2.csv', '1500000.00', 0],
    ['formula-3rd.xlsx', '333333.33', 1],
  ])('%s is read', async (file, principal, warned) => {
    const { contracts, warningDetails } = await calc(
      'ordinary-refused',
      'loan.yaml',
      'kr.csv',
      file,
    );
    expect(contracts).toMatchObject([{ principal }]);
    // The loan is recorded, and these files pay none of its interest.
    expect(warningDetails.filter(({ code }) => code !== 'import.never-paid')).toHaveLength(warned);
  });

  it('"руб." is a currency', async () => {
    const { contracts } = await calc('ordinary-refused', 'rg-rub.csv');
    expect(contracts).toMatchObject([{ currency: 'RUB', principal: '1000000.00' }]);
  });
});
