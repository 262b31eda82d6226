import { expect, test } from 'vitest';
import { workbook } from '../intake/files.js';
import { bookWith, dated, lines, register, termsOf } from './sheet-files.js';

const plan = (name: string, ...dates: string[]) => ({
  [name]: lines('Договор;Дата погашения;Сумма', ...dates.map((date) => `loan;${date};5`)),
});

const other = {
  'other.csv': register()
    ['register.csv'].replace('loan;', 'other;')
    .replace('10.01.2024', '11.01.2024'),
};

async function bookFile(name: string, ...steps: string[]) {
  const sheets = Object.values({ ...register(), ...dated('s', 'Ставка', ...steps) }).map(
    (text, at) => [`Лист${at}`, text.split('\n').map((row) => row.split(';'))],
  );
  return { files: [{ ...(await workbook(Object.fromEntries(sheets))), name }] };
}

test.each([
  ['25.07.2024', '25.07.2025'],
  ['01.09.2025', '01.10.2025'],
])('a schedule that is moved to %s and %s under a new name', async (...dates) => {
  const book = await bookWith(register(), plan('g1.csv', '15.07.2024', '15.07.2025'));
  const moved = plan('g2.csv', ...dates);
  await expect(book.import(moved)).rejects.toThrow('the instalments of 2024-07-15, 2025-07-15');
  expect(await book.codes(moved, { replace: true })).toEqual(['sheet.rows-removed']);
  expect(await book.terms()).toEqual(await termsOf(register(), moved));
});

test('a later step or amendment comes from a new file, and the earlier ones are named', async () => {
  const book = await bookWith(
    register(),
    dated('s1.csv', 'Ставка', '01.03.2024;12'),
    dated('a1.csv', 'Номер;База', '01.04.2024;1;ACT/360'),
  );
  expect(await book.codes(dated('s2.csv', 'Ставка', '01.05.2024;13'))).toEqual(['sheet.row-kept']);
  const amendment = dated('a2.csv', 'Номер;База', '01.06.2024;2;ACT/365');
  expect(await book.codes(amendment, { append: true })).toEqual([]);
  const { interest, amendments } = await book.terms();
  expect([interest.rate.rate.length, amendments.length]).toEqual([3, 2]);
});

test('a step that is moved to another contract', async () => {
  const book = await bookWith(register(), other, dated('st.csv', 'Ставка', '01.06.2024;21'));
  const moved = { 'st.csv': 'Договор;Действует с;Ставка\nother;01.06.2024;21' };
  expect(await book.codes(moved)).toEqual(['sheet.row-kept']);
  expect(await book.import(moved, { replace: true })).toMatchObject({ voided: 1 });
  expect(await book.codes(moved)).toEqual([]);
});

test("a file of the same name in another contract's folder is another file", async () => {
  const book = await bookWith(register(), other, dated('a/st.csv', 'Ставка', '01.06.2024;21'));
  const own = { 'b/st.csv': 'Договор;Действует с;Ставка\nother;01.06.2024;21' };
  expect(await book.import(own, { replace: true })).toMatchObject({ voided: 0, warnings: [] });
});

test('a step that is moved, and then deleted, in renamed copies of a workbook', async () => {
  const book = await bookWith();
  await book.ask('import', await bookFile('book.xlsx', '01.06.2024;21'));
  const moved = await bookFile('book-02.xlsx', '01.07.2024;21');
  await expect(book.ask('import', moved)).rejects.toThrow('does not list the step from 2024-06-01');
  await book.ask('import', { ...moved, replace: true });
  expect((await book.terms()).interest.rate.rate).toMatchObject([{}, { from: '2024-07-01' }]);
  const deleted = await bookFile('book-03.xlsx');
  expect((await book.ask('import', deleted)).warnings).toHaveLength(1);
  await book.ask('import', { ...deleted, replace: true });
  expect(await book.terms()).toEqual(await termsOf(register()));
});
