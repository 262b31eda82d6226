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
  expect(await book.codes(dated('s2.csv', 'Ставка', '01.05.2024;13'))).toEqual([
    'sheet.row-of-other-file',
  ]);
  const amendment = dated('a2.csv', 'Номер;База', '01.06.2024;2;ACT/365');
  expect(await book.codes(amendment)).toEqual([]);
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

test('a second amendment of one date, from a file of the same name in another folder', async () => {
  const book = await bookWith(register(), dated('01/a.csv', 'Номер;База', '01.06.2024;1;ACT/360'));
  await expect(book.import(dated('02/a.csv', 'Номер;Ставка', '01.06.2024;2;9'))).rejects.toThrow(
    'two amendments are from',
  );
});

const EARLIER = {
  ...dated('steps.csv', 'Ставка', '01.03.2024;12'),
  ...dated('a1.csv', 'Номер;База', '01.04.2024;1;ACT/360'),
  ...plan('plan.csv', '15.07.2024'),
};

test.each([
  ['the next amendment', dated('a2.csv', 'Номер;База', '01.06.2024;2;ACT/365'), []],
  ['a step of another figure', dated('fee.csv', 'Комиссия за обслуживание', '01.06.2024;1'), []],
  ['the next step', dated('s2.csv', 'Ставка', '01.06.2024;13'), ['sheet.row-of-other-file']],
  [
    "an amendment's own instalments",
    { 'new.csv': 'contract,amendmentFrom,date,instalment\nloan,2024-04-01,2025-03-10,5' },
    [],
  ],
  [
    "another contract's file of the same name",
    { 'b/steps.csv': 'Договор;Действует с;Ставка\nother;01.06.2024;21' },
    ['sheet.row-of-other-file'],
  ],
])('--replace removes nothing of other files for %s', async (_, files, codes) => {
  const book = await bookWith(register(), other, EARLIER);
  expect(await book.codes(files, { replace: true })).toEqual(codes);
  const { interest, amendments, repayments } = await book.terms();
  expect([interest.rate.rate[1].from, amendments[0].number, repayments[0].date]).toEqual([
    '2024-03-01',
    '1',
    '2024-07-15',
  ]);
});

test('a workbook says nothing of a step that came in a file of its own', async () => {
  const book = await bookWith();
  const own = await bookFile('book.xlsx', '01.06.2024;21');
  await book.ask('import', own);
  await book.import(dated('next.csv', 'Ставка', '01.09.2024;22'));
  expect(await book.ask('import', { ...own, replace: true })).toMatchObject({
    voided: 0,
    warnings: [],
  });
});

test("a contract's last row is named when the next month's register and sheet lack it", async () => {
  const book = await bookWith(other, { ...register(), ...plan('01/plan.csv', '15.07.2024') });
  const moved = { '02/plan.csv': 'Договор;Дата погашения;Сумма\nother;15.07.2024;5' };
  expect(await book.codes({ ...register(), ...moved }, { replace: true })).toEqual([
    'sheet.row-of-other-file',
  ]);
});
