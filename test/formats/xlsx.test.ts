import { strFromU8, unzipSync } from 'fflate';
import { afterEach, expect, it, vi } from 'vitest';
import { type Sheet, xlsxBytes } from '../../shared/formats/xlsx.js';
import { readWorkbook, sheetRows } from '../support/read-documents.js';

const NAMES = ['=1+1', '<f>1</f> & <b>', 'constructor', '__proto__', '_x0041_', '007', ' "a"\n😀 '];
const sheet: Sheet = {
  name: 'A&B: 1/2',
  titles: ['Заголовок'],
  columns: [
    { header: 'Name', type: 'text' },
    { header: 'Amount for the whole of the period', type: 'money', width: 5 },
    { header: 'Rate', type: 'number', places: 4 },
    { header: 'Date', type: 'date' },
  ],
  rows: [
    ...NAMES.map((name) => [name, '-0.10', '16.5', '2024-02-29']),
    { total: ['Total', '123456789012345678.91', { type: 'text', value: 'none' }] },
  ],
};

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

it('holds real numbers and dates, and any name as text', async () => {
  const rows = (await sheetRows(await xlsxBytes([sheet], 'ru')))['A&B  1 2'];
  expect(rows?.slice(2, -1)).toEqual(
    NAMES.map((name) => [name, -0.1, 16.5, new Date('2024-02-29')]),
  );
});

it('writes the very digits that it was given, and no formula', async () => {
  const xml = strFromU8(unzipSync(await xlsxBytes([sheet], 'ru'))['xl/worksheets/sheet1.xml']);
  expect(xml).toContain('<v>123456789012345678.91</v>');
  expect(xml).not.toContain('<f>');
});

it('formats cells, fits them, and freezes and repeats the header', async () => {
  const [read] = (await readWorkbook(await xlsxBytes([sheet], 'ru'))).worksheets;
  expect(['B3', 'C3'].map((cell) => read.getCell(cell).numFmt)).toEqual(['#,##0.00', '#,##0.0000']);
  expect(read.getCell('B10').font.bold).toBe(true);
  expect(read.getColumn(2).width).toBeGreaterThan('123,456,789,012,345,678.91'.length);
  expect(read.getRow(2).height).toBeGreaterThan(25);
  expect(read.views[0]).toMatchObject({ state: 'frozen', ySplit: 2 });
  expect(read.pageSetup).toMatchObject({
    fitToPage: true,
    orientation: 'landscape',
    printTitlesRow: '2:2',
  });
});

it('gives the same bytes at any time and in any time zone', async () => {
  const first = await xlsxBytes([sheet], 'ru');
  vi.useFakeTimers({ toFake: ['Date'], now: new Date('2031-07-01') });
  for (const zone of ['Pacific/Kiritimati', 'America/Los_Angeles']) {
    vi.stubEnv('TZ', zone);
    expect(await xlsxBytes([sheet], 'ru')).toEqual(first);
  }
});
