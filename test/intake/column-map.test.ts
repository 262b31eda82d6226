import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readMap } from '../../shared/intake/map/read-map.js';
import { memoryStores } from '../../shared/storage/stores.js';
import { scratchFolder } from '../support/cli.js';
import { bookFor } from '../support/test-book.js';
import { csv, faultsOf, file, like, read, values } from './files.js';

const HEADER = 'Сделка;Открыта;Закрыта;Тело, руб.;Цена;Направление;Менеджер';
const ROW = 'a;15.01.2024;15.01.2025;1000;КС+2;Размещение;Иванов';
const OWN = csv(HEADER, ROW);

const PAIRS = [
  ['Сделка', 'contract'],
  ['Открыта', 'start'],
  ['Закрыта', 'Дата погашения'],
  ['Тело, руб.', 'amount'],
  ['Цена', 'rate'],
  ['Направление', 'side'],
];
const REST = `constants: { settlement: assumed, every: Месяц }
words: { side: { Размещение: lender } }
`;
const YAML = `${PAIRS.map((pair) => pair.join(': ')).join('\n')}\nМенеджер: ignore\n${REST}`;
const mapOf = async (text, name = 'map.yaml') => ({ map: await readMap(file(name, text)) });

test.each([
  ['map.yaml', YAML],
  [
    'map.yaml',
    `columns:\n${PAIRS.map(([own, ours]) => `  ${ours}: ${own}`).join('\n')}\nignore: [менеджер]\n${REST}`,
  ],
  [
    'map.csv',
    `Наш заголовок;Столбец\n${PAIRS.map((pair) => pair.join(';')).join('\n')}\nМенеджер;пропустить\n;settlement;assumed\n;every;month\n;side;Размещение;lender`,
  ],
])('a map in %s reads a register of its own: %#', async (name, text) => {
  expect(values((await read(OWN, await mapOf(text, name))).contracts)).toMatchObject([
    {
      id: 'a',
      side: 'lender',
      settlement: 'assumed',
      limit: { amount: 100_000n },
      interest: { rate: { type: 'floating' } },
    },
  ]);
});

test('a blank target in a CSV map leaves the column out', async () => {
  const text = [...PAIRS.slice(0, -1), ['Направление', ''], ['Менеджер', '']].map((pair) =>
    pair.join(';'),
  );
  const map = await mapOf(`${text.join('\n')}\n;settlement;assumed\n;every;month`, 'map.csv');
  expect(values((await read(OWN, map)).contracts)).toMatchObject([{ id: 'a' }]);
});

test("a register's constants amend nothing, and its headings serve other tables", async () => {
  const table = csv('Сделка;Действует с;Номер;Цена', 'a;01.06.2024;1;15');
  const [{ row }] = values((await read(table, await mapOf(YAML))).termRows);
  expect(row.terms).toEqual({ number: '1', 'interest.rate.rate': '15' });
});

test("the user's meaning of a heading goes before Kopeck's", async () => {
  const table = csv(HEADER.replace('Тело, руб.', 'Сумма'), ROW);
  expect((await read(table, await mapOf(`${YAML}Сумма: limit`))).events).toEqual([]);
});

test.each([
  ['Тело, тыс. руб.', 'Тело, руб.', 'amounts are read as whole roubles'],
  ['Цена, б.п.', 'Цена', '"Цена, б.п." gives the values in basis points'],
])('the unit in %s still counts', async (heading, usual, fault) => {
  const table = csv(HEADER.replace(usual, heading), ROW);
  expect(await faultsOf(table, await mapOf(YAML.replace(usual, heading)))).toEqual(
    like(`${heading}: ${fault}`),
  );
});

test.each([
  ['Тело: amuont', 'row 1: "amuont" is not a column of any table; did you mean "amount"?'],
  ['Тело: amount\nтело: limit', 'row 2: "тело" is already given a meaning'],
  ['limit: Сумма', 'row 1: "limit" and "Сумма" are both'],
  ['Тело: [amount]', 'row 1: is not a heading with its column'],
  ['constants:\n  setlement: assumed', 'row 2: "setlement" is not a column'],
  ['# nothing', 'is not a map of columns'],
])('the mistake in %j is named', async (text, fault) => {
  await expect(mapOf(text)).rejects.toThrow(fault);
});

test("a wrong constant is the map's fault, and is told once", async () => {
  const options = await mapOf(YAML.replace('assumed', 'maybe'));
  expect(await faultsOf(csv(HEADER, ROW, ROW.replace('a', 'b')), options)).toEqual(
    like('map.yaml, row 8, settlement: "maybe"'),
  );
});

test('an unknown column points to --map', async () => {
  expect(await faultsOf(csv('Договор;Дата;Тип;Отдел', 'a;01.02.2024;Штраф;5'))).toEqual(
    like('--map'),
  );
});

test('a map may lie in the folder that it describes, and counts in a keyed request', async () => {
  const folder = scratchFolder();
  const map = join(folder, 'map.yaml');
  writeFileSync(join(folder, 'own.csv'), OWN.bytes);
  writeFileSync(map, YAML);
  const { ask } = bookFor(memoryStores());
  expect(await ask('import', { paths: [folder], map, idempotencyKey: 'k' })).toMatchObject({
    added: 2,
  });
  const request = { files: [OWN], map: file('map.yaml', YAML), idempotencyKey: 'm' };
  await ask('import', request);
  await expect(
    ask('import', { ...request, map: file('map.yaml', `${YAML}x: ignore`) }),
  ).rejects.toMatchObject({
    problems: [{ code: 'request.key-reused' }],
  });
});
