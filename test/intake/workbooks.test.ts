import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { word } from '../../shared/messages/word.js';
import { csv, eventsIn, faultsOf, like, read, warningsOf, workbook } from './files.js';

const HEADER = ['Договор', 'Дата', 'Тип', 'Сумма', 'Ставка', 'Транш'];
const DAY = new Date('2024-01-15');
const ROW = ['a', DAY, 'Выдача', 100];
const EVENT = { contract: 'a', date: '2024-01-15', type: 'drawdown', amount: '100.00' };
const withCell = (at, cell) =>
  workbook({ Лист1: [HEADER, Object.assign([...ROW], { [at]: cell })] });

function edited({ name, bytes }, part, edit) {
  const parts = unzipSync(bytes);
  return { name, bytes: zipSync({ ...parts, [part]: strToU8(edit(strFromU8(parts[part]))) }) };
}

test.each([
  [4, { value: 0.165, numFmt: '0.0%' }, { rate: '16.50' }],
  [4, { value: 0.07, numFmt: '0%' }, { rate: '7.00' }],
  [4, { value: 16.5, numFmt: '0.0"%"' }, { rate: '16.50' }],
  [4, { formula: '17.1-16', result: 17.1 - 16 }, { rate: '1.10' }],
  [3, { formula: '0.1+0.2', result: 0.1 + 0.2 }, { amount: '0.30' }],
  [
    3,
    { value: 1234.5, numFmt: '#,##0.00\\ [$₽-419];[Red]-#,##0.00\\ "руб."' },
    { amount: '1234.50' },
  ],
  [
    1,
    { value: new Date('2024-01-16T23:30:00Z'), numFmt: 'dd\\.mm\\.yyyy\\ h:mm' },
    { date: '2024-01-16' },
  ],
  [1, 45_308, { date: '2024-01-17' }],
  [5, { value: 7, numFmt: '000' }, { tranche: '007' }],
  [
    5,
    { richText: [{ text: 'Пер' }, { text: 'вый', font: { bold: true } }] },
    { tranche: 'Первый' },
  ],
])('column %d reads %j', async (at, cell, fields) => {
  expect(await eventsIn(await withCell(at, cell))).toEqual([{ ...EVENT, ...fields }]);
});

test.each([
  [3, 1.234, 'Сумма: "1.234" is finer than a kopeck'],
  [3, { formula: '100/3', result: 100 / 3 }, 'is finer than a kopeck'],
  [3, { value: 1, numFmt: '0%' }, 'is a percentage'],
  [4, { formula: 'A1*2' }, 'Ставка: is a formula with no saved result'],
  [4, { error: '#DIV/0!' }, "is a spreadsheet's error"],
  [4, new Date('2024-05-16'), 'has made a date of this number'],
  [5, new Date('2024-02-01'), 'has made a date of this text'],
  [0, 4.07028109e19, 'has lost digits'],
])('column %d refuses %j', async (at, cell, fault) => {
  const faults = await faultsOf(await withCell(at, cell));
  expect(faults).toEqual(like(fault));
  expect(faults).toEqual(like('t.xlsx, sheet "Лист1", row 2, '));
});

test('dates count from 1904 where the workbook says so', async () => {
  const mac = await workbook({ a: [HEADER, ROW] }, (book) => {
    book.properties.date1904 = true;
  });
  expect(await eventsIn(mac)).toEqual([EVENT]);
});

test('every table sheet is read, and every other sheet with something on it is named', async () => {
  const table = [HEADER, ROW];
  const sheets = {
    Обложка: [['Отчёт']],
    2023: table,
    2024: table,
    Копия: table,
    '#Черновик': table,
    Пустой: [],
  };
  const book = await workbook(sheets, (own) => {
    own.getWorksheet('Копия').state = 'hidden';
  });
  expect(await eventsIn(book)).toEqual([EVENT, EVENT]);
  expect(await warningsOf(book)).toEqual(
    like('"Обложка": was skipped', '"Копия": was skipped: it is hidden'),
  );
});

test('a sheet that is nearly a table is a fault', async () => {
  const book = await workbook({ a: [HEADER, ROW], b: [ROW], c: [HEADER.slice(1), ROW.slice(1)] });
  expect(await faultsOf(book)).toEqual(
    like('"b": holds events under no header', 'has no column "contract"'),
  );
});

test('a merged name serves each of its rows, and a merged amount is a fault', async () => {
  const merging = (range) =>
    workbook({ a: [HEADER, ROW, ROW] }, (book) => book.getWorksheet('a').mergeCells(range));
  expect(await eventsIn(await merging('A2:A3'))).toEqual([EVENT, EVENT]);
  expect(await faultsOf(await merging('D2:D3'))).toEqual(like('row 3, Сумма: is merged'));
});

test('a file goes by its content, not its name', async () => {
  const book = await workbook({ a: [HEADER, ROW] });
  const table = csv('contract,date,type,amount', 'a,2024-01-15,drawdown,100');
  const zipped = { name: 't.csv.zip', bytes: zipSync({ 't.csv': table.bytes }) };
  expect(await eventsIn([{ ...book, name: 'a.xls' }, { ...table, name: 'b.xls' }, zipped])).toEqual(
    [EVENT, EVENT, EVENT],
  );
});

test('what cannot be read says why', async () => {
  const book = await workbook({ a: [HEADER, ROW] });
  const sheet = 'xl/worksheets/sheet1.xml';
  const files = [
    { name: 'old.xls', bytes: Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0) },
    { name: 'a.ods', bytes: zipSync({ 'content.xml': strToU8('<a/>') }) },
    { name: 'page.xls', bytes: strToU8('<html><table></table></html>') },
    { name: 'cut.xlsx', bytes: book.bytes.subarray(0, 3000) },
    edited(book, sheet, (xml) => xml.slice(0, xml.indexOf('</sheetData>'))),
    edited(book, sheet, (xml) =>
      xml.replace('<worksheet', '<!DOCTYPE a [<!ENTITY b "c">]><worksheet'),
    ),
  ];
  expect(await faultsOf(files)).toEqual(
    like(
      'damaged or incomplete .xls',
      '.ods',
      'web page',
      'damaged or incomplete',
      'unclosed tag',
      'entities are never expanded',
    ),
  );
});

test("a cell's fault has a code, and a Russian wording", async () => {
  const { problems } = await read(await withCell(4, { error: '#DIV/0!' })).catch((error) => error);
  expect(problems).toMatchObject([{ code: 'workbook.error-value', values: { text: '#DIV/0!' } }]);
  expect(word(problems[0], 'ru')).toBe('«#DIV/0!» — ошибка в формуле, а не значение');
});
