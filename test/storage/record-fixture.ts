// Records a small book as this release stores it: npx tsx test/storage/record-fixture.ts
// Run it once for each new format version. A fixture that has been released is never recorded again.
import { mkdirSync, writeFileSync } from 'node:fs';
import { ScanCommand } from '@aws-sdk/client-dynamodb';
import { parseDay } from '../../shared/basics/day.js';
import { readInput } from '../../shared/intake/read-input.js';
import { filesAt } from '../../shared/intake/read-paths.js';
import { openBook } from '../../shared/operations/core/book.js';
import { closeBooks } from '../../shared/operations/close.js';
import { importBatch } from '../../shared/operations/importing/import-batch.js';
import { listContracts } from '../../shared/operations/contracts.js';
import { runBook } from '../../shared/operations/pipeline/run-book.js';
import { listAll } from '../../shared/storage/objects/object-store.js';
import { DynamoTable } from '../../shared/storage/table/dynamo-table.js';
import { FORMAT_VERSION } from '../../shared/storage/table/table.js';
import { createTable, startDatabase } from '../support/dynamo-server.js';
import { MemoryObjects } from '../support/memory-stores.js';
import { fixtureFile, ledgerInBrief } from './fixture.js';

const EXAMPLES = ['market', 'loans', 'credit'].map((name) => `examples/${name}`);
const SHORT_LOAN = `kind: loan
id: entered-by-mistake
settlement: assumed
start: 2024-09-02
maturity: 2024-10-02
interest: { schedule: { every: month }, rate: { type: fixed, rate: 20 } }`;

const database = await startDatabase();
await createTable(database.client, 'kopeck');
const stores = {
  table: new DynamoTable(database.client, 'kopeck'),
  reports: new MemoryObjects(),
  work: new MemoryObjects(),
};
let [today, ids] = ['', 0];
// PDFs and sheets are made from the JSON, and Kopeck never reads them back.
const jsonOnly = async () => ({});
const book = openBook(stores, {
  now: () => new Date(`${today}T18:00:00Z`),
  newId: () => `id-${++ids}`,
  renderers: {
    notice: jsonOnly,
    act: jsonOnly,
    statement: jsonOnly,
    nav: jsonOnly,
    credit: jsonOnly,
  },
});

async function importThenRun(date: string, files: Record<string, string>) {
  today = date;
  const named = Object.entries(files).map(([name, text]) => ({ name, bytes: Buffer.from(text) }));
  await importBatch(book, await readInput({ files: named }), { source: Object.keys(files).join() });
  await runBook(book, { mode: 'run', date: parseDay(date) });
}

today = '2024-10-01';
await importBatch(book, await readInput({ files: await filesAt(EXAMPLES) }), {
  source: 'examples',
});
await importThenRun('2024-10-01', {
  'settings.yaml': 'kind: settings\ndocumentsFrom: 2024-09-30',
  'fund.yaml': 'kind: fund\nid: fund\nholdings: [late-loan]',
  'short.yaml': SHORT_LOAN,
  'short.csv': 'contract,date,type,amount\nentered-by-mistake,2024-09-02,drawdown,1000000',
  'calendar.csv': 'date,kind\n2024-12-30,holiday',
});
await closeBooks(book, parseDay('2024-09-30'));
await importThenRun('2024-10-02', {
  'rate.csv': 'date,index,rate\n2024-09-16,KEY_RATE,18.50',
  'short.yaml': `${SHORT_LOAN}\nvoid: yes`,
});

function save(name: string, records: readonly object[]) {
  const lines = records.map((record) => `${JSON.stringify(record)}\n`);
  writeFileSync(fixtureFile(FORMAT_VERSION, name), lines.join(''), { flag: 'wx' });
}

mkdirSync(fixtureFile(FORMAT_VERSION, ''), { recursive: true });
const { Items, LastEvaluatedKey } = await database.client.send(
  new ScanCommand({ TableName: 'kopeck' }),
);
if (LastEvaluatedKey) {
  throw new Error('the book has outgrown one page, and a fixture should be small');
}
save('items.jsonl', Items);
for (const name of ['reports', 'work']) {
  const keys = await listAll(stores[name], '');
  const read = async (key) => ({ key, text: Buffer.from(await stores[name].get(key)).toString() });
  save(`${name}.jsonl`, await Promise.all(keys.map(read)));
}
const contracts = await listContracts(book);
save('ledgers.jsonl', await Promise.all(contracts.map(({ id }) => ledgerInBrief(book, id))));
await database.close();
