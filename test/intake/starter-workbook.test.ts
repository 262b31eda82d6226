import { expect, test } from 'vitest';
import { starterFiles } from '../../shared/intake/starter.js';
import { readWorkbook } from '../support/read-documents.js';

test('a starter workbook is formatted ahead for what is typed into it', async () => {
  const { bytes } = (await starterFiles('ru')).find(({ name }) => name === 'register.xlsx');
  const [table, , , , help] = (await readWorkbook(bytes)).worksheets;
  const formats = new Set(table.columns.map((_, at) => table.getCell(300, at + 1).numFmt));
  expect(formats).toEqual(new Set(['@', 'dd.mm.yyyy', '#,##0.00', '0.00##']));
  expect(table.views[0]).toMatchObject({ state: 'frozen', ySplit: 1 });
  expect(help.getRow(1).values.slice(1)).toEqual(['Столбец', 'Что указать']);
  expect(['A2', 'B2'].map((cell) => help.getCell(cell).font.bold)).toEqual([true, undefined]);
});
