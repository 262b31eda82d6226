// Writes test/fixtures/xls with LibreOffice and Gnumeric: npx tsx test/formats/xls/write-fixtures.ts
import { execFileSync } from 'node:child_process';
import { mkdtempSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import ExcelJS from 'exceljs';

const FIXTURES = fileURLToPath(new URL('../../fixtures/xls', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'kopeck-xls-'));

function addEvents(book) {
  const sheet = book.addWorksheet('Операции');
  const payment = { richText: [{ text: 'Пла' }, { text: 'тёж', font: { bold: true } }] };
  sheet.addRows([
    ['Операции по кредитам'],
    ['Договор', 'Дата', 'Тип', 'Сумма', 'Ставка', 'Транш'],
    ['КД-1', new Date('2024-01-15'), 'Выдача', 7_020_000_000.01, 0.165, 7],
    [null, new Date('2024-02-15'), payment, 1234.56],
    [
      { formula: '"КД-"&2', result: 'КД-2' },
      new Date('2024-03-01'),
      'Выдача',
      { formula: '0.1+0.2', result: 0.1 + 0.2 },
      0.07,
    ],
  ]);
  sheet.getColumn('B').numFmt = 'dd\\.mm\\.yyyy';
  sheet.getColumn('D').numFmt = '#,##0.00\\ "руб."';
  sheet.getColumn('E').numFmt = '0.00%';
  sheet.getCell('F3').numFmt = '000';
  sheet.mergeCells('A3:A4');
  sheet.getRow(4).hidden = true;
  sheet.getColumn('E').hidden = true;
}

/** Its texts fill several records. */
function addOddities(book) {
  book
    .addWorksheet('#Разное')
    .addRows([
      [1, -2, 3.5, -0.07, 536_870_912, 1e-7, 216_666_666.67],
      [true, false, { formula: '1/0', result: { error: '#DIV/0!' } }],
      ...Array.from({ length: 60 }, (_, at) => [
        `${(at % 3 ? 'Договор займа ' : 'Loan agreement ').repeat(8)}${at}`,
      ]),
    ]);
}

function sourceBook(date1904) {
  const book = new ExcelJS.Workbook();
  book.properties.date1904 = date1904;
  addEvents(book);
  if (!date1904) {
    addOddities(book);
    book.addWorksheet('Копия', { state: 'hidden' }).addRow(['Черновик']);
  }
  return book;
}

async function libreOffice(book, name) {
  // LibreOffice saves 0 for a text result that it has loaded, so it must work this one out itself.
  const cell = book.getWorksheet('Операции').getCell('A5');
  cell.value = { formula: cell.formula };
  const source = join(scratch, 'source.xlsx');
  await book.xlsx.writeFile(source);
  const profile = `-env:UserInstallation=${pathToFileURL(join(scratch, 'profile'))}`;
  const convert = ['--headless', '--convert-to', 'xls', '--outdir', FIXTURES];
  execFileSync('soffice', [profile, ...convert, source]);
  renameSync(join(FIXTURES, 'source.xls'), join(FIXTURES, name));
}

function gnumeric(source, name, format) {
  const env = { ...process.env, LC_ALL: 'C.UTF-8', WINDOWS_LANGUAGE: 'ru_RU' };
  execFileSync('ssconvert', ['-T', `Gnumeric_Excel:${format}`, source, join(FIXTURES, name)], {
    env,
  });
}

try {
  const source = join(FIXTURES, 'source.xlsx');
  await sourceBook(false).xlsx.writeFile(source);
  await libreOffice(sourceBook(false), 'libreoffice-97.xls');
  await libreOffice(sourceBook(true), 'libreoffice-1904.xls');
  gnumeric(source, 'gnumeric-97.xls', 'excel_biff8');
  gnumeric(source, 'gnumeric-95.xls', 'excel_biff7');
} finally {
  rmSync(scratch, { recursive: true });
}
