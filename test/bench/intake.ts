// Time and peak memory of reading one file, each in a fresh process: npx tsx test/bench/intake.ts
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import ExcelJS from 'exceljs';
import iconv from 'iconv-lite';

const RUNS = 3;
const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [20_000, 200_000];
const folder = mkdtempSync(join(tmpdir(), 'kopeck-bench-'));
const reader = join(folder, 'reader.cjs');

const READER = `
import { readInput } from './shared/intake/read-input.js';
import { filesAt } from './shared/intake/read-paths.js';
const started = performance.now();
filesAt([process.argv[2]]).then((files) => readInput({ files })).then(({ events, fixings }) => {
  const seconds = (performance.now() - started) / 1000;
  const megabytes = process.resourceUsage().maxRSS / 1024;
  console.log(JSON.stringify({ records: events.length + fixings.length, seconds, megabytes }));
});`;

function events(count) {
  return Array.from({ length: count }, (_, at) => ({
    contract: `loan-${at % 2000}`,
    date: new Date(Date.UTC(2015, 0, 1 + (at % 3650))),
    amount: 1_000_000.25 + at * 7,
    id: `e-${at}`,
  }));
}

const iso = (date) => date.toISOString().slice(0, 10);

const WRITERS = {
  'Events, plain CSV': (path, rows) => {
    const lines = rows.map(
      (row) => `${row.contract},${iso(row.date)},payment,${row.amount},${row.id}`,
    );
    writeFileSync(path, ['contract,date,type,amount,id', ...lines].join('\n'));
  },
  'Events, CSV from Russian Excel': (path, rows) => {
    const money = new Intl.NumberFormat('ru-RU');
    const lines = rows.map(({ contract, date, amount, id }) =>
      [contract, iso(date).split('-').reverse().join('.'), 'Платёж', money.format(amount), id].join(
        ';',
      ),
    );
    const text = ['Операции по договорам', 'Договор;Дата;Тип;Сумма;Код', ...lines].join('\r\n');
    writeFileSync(path, iconv.encode(text, 'win1251'));
  },
  'Events, XLSX': async (filename, rows) => {
    const options = { filename, useSharedStrings: true, useStyles: true };
    const workbook = new ExcelJS.stream.xlsx.WorkbookWriter(options);
    const sheet = workbook.addWorksheet('Операции');
    sheet.addRow(['Договор', 'Дата', 'Тип', 'Сумма', 'Код']).commit();
    for (const { contract, date, amount, id } of rows) {
      sheet.addRow([contract, date, 'Платёж', amount, id]).commit();
    }
    await workbook.commit();
  },
  'Fixings, plain CSV': (path, rows) => {
    const lines = rows.map(
      (row, at) => `${iso(row.date)},OWN-${Math.floor(at / 3650)},3M,7.${at % 100}`,
    );
    writeFileSync(path, ['date,index,tenor,rate', ...lines].join('\n'));
  },
};

function measure(path, size) {
  const runs = Array.from({ length: RUNS }, () =>
    JSON.parse(String(execFileSync(process.execPath, [reader, path]))),
  );
  if (runs.some(({ records }) => records !== size)) {
    throw new Error(`${path} did not give ${size} records`);
  }
  const median = (key) => runs.map((run) => run[key]).sort((a, b) => a - b)[RUNS >> 1];
  return `${median('seconds').toFixed(2)} s, ${Math.round(median('megabytes'))} MB`;
}

try {
  const resolveDir = fileURLToPath(new URL('../..', import.meta.url));
  await build({
    stdin: { contents: READER, resolveDir },
    bundle: true,
    platform: 'node',
    outfile: reader,
  });
  for (const [form, write] of Object.entries(WRITERS)) {
    for (const size of sizes) {
      const path = join(folder, form.endsWith('XLSX') ? 'table.xlsx' : 'table.csv');
      await write(path, events(size));
      const megabytes = (statSync(path).size / 2 ** 20).toFixed(1);
      console.log(`${form}, ${size} rows (${megabytes} MB): ${measure(path, size)}`);
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
