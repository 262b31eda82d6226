import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { eventSchema } from '../../shared/contracts/event.js';
import { readInput } from '../../shared/intake/read-input.js';
import { readRecords } from '../../shared/intake/read-records.js';
import { mergeEvents } from '../../shared/ledger/event-merge.js';
import { CURVE_PARAMETERS } from '../../shared/market/records.js';
import { csv, described, file, LOAN, like, read, values } from './files.js';

const loan = parse(LOAN, { schema: 'failsafe' });
const payment = { contract: 'a', date: '2024-02-01', type: 'payment', amount: '100.50' };
const fixing = { date: '2024-02-01', index: 'KEY_RATE', rate: '16' };
const curve = Object.fromEntries(CURVE_PARAMETERS.map((name) => [name, '1.5']));

function refusalOf(records) {
  try {
    readRecords(records);
  } catch (error) {
    return error.problems;
  }
  return [];
}

function tableOf(rows) {
  const names = [...new Set(rows.flatMap(Object.keys))];
  return csv(names.join(';'), ...rows.map((row) => names.map((name) => row[name]).join(';')));
}

const contentOf = ({ warnings: _, ...lists }) => Object.values(lists).map(values);

test.each([
  ['events', [payment, { ...payment, type: 'Выдача', amount: 5, tranche: '', note: null }]],
  [
    'events',
    [
      { ...payment, void: true },
      { contract: 'a', id: 7, void: 'да' },
    ],
  ],
  [
    'fixings',
    [
      fixing,
      fixing,
      { ...fixing, index: 'РУОНИА' },
      { ...fixing, index: 'RUSFAR', tenor: '3 месяца' },
    ],
  ],
  [
    'fixings',
    [
      { ...fixing, index: 'MOSPRIME', rate: 0 },
      { ...fixing, void: true },
    ],
  ],
  ['calendarDays', [{ date: '2030-01-09', kind: 'holiday', calendar: 'RU-DECREE' }]],
  ['curves', ['12:00:00', '13:00:00'].map((time) => ({ date: '2024-02-01', time, ...curve }))],
  ['quotes', [{ date: '2024-02-01', currency: 'usd', kind: 'yield', rating: 'Baa3', rate: '5.5' }]],
  ['bills', [{ contract: 'a', date: '01.02.2024', kind: 'interest', amount: '1 000,50' }]],
])('%s give what their table gives: %#', async (list, rows) => {
  const content = contentOf(readRecords({ [list]: rows }));
  expect(content.flat()).not.toEqual([]);
  expect(content).toEqual(contentOf(await read(tableOf(rows))));
});

test('documents give what their JSON file gives', async () => {
  const documents = [
    { ...loan, title: null },
    { kind: 'settings' },
    { kind: 'bond', id: 'b', void: true },
  ];
  expect(contentOf(readRecords({ documents }))).toEqual(
    contentOf(await read(file('a.json', JSON.stringify(documents)))),
  );
});

test('an amount is read by itself, and not guessed from the other items', () => {
  const events = ['1.500', '2,50'].map((amount) => ({ ...payment, amount }));
  expect(values(readRecords({ events }).events).map(({ amount }) => amount)).toEqual([150n, 250n]);
});

test('two equal events in one list are two events', () => {
  const rows = readRecords({ events: [payment, payment] }).events.map(({ value, origin }) => ({
    value: eventSchema.encode(value),
    origin,
  }));
  const incoming = { rows, voidedIds: [], voidedRows: [] };
  expect(mergeEvents({ events: [], voidedEvents: [] }, incoming, 'strict').events).toHaveLength(2);
});

test('every problem is reported at once, at the place that a program knows', () => {
  expect(
    refusalOf({
      contract: { ...loan, start: 'x' },
      documents: [{ kind: 'settings' }, 7],
      events: [payment, { ...payment, amount: 0.1 }],
      fixings: [{ ...fixing, rate: undefined }],
    }).map(({ file, row, field, code }) => [file, row, field, code]),
  ).toEqual([
    ['contract', undefined, 'start', 'date.unreadable'],
    ['documents[1]', undefined, undefined, expect.any(String)],
    ['events[1]', undefined, 'amount', 'number.float'],
    [undefined, undefined, 'fixings.0.rate', 'field.missing'],
  ]);
});

test.each([
  [{ fixing: [] }, 'fixing: is an unknown field; did you mean "fixings"?'],
  [{ events: {} }, 'events: found a set of fields, expected a list'],
  [{ events: [null] }, 'events[0]: found "null", expected a set of fields'],
  [{ events: [{ ...payment, tranch: 'x' }] }, 'events[0], tranch: is an unknown field; did you'],
  [{ events: [{ ...payment, amount: [1] }] }, 'events[0], amount: found a list'],
  [{ fixings: [{ ...fixing, index: null }] }, 'fixings.0.index: is missing'],
  [{ fixings: [{ ...fixing, tenor: '3M' }] }, 'fixings.0.tenor: "3M" does not apply'],
  [
    { fixings: [fixing, { ...fixing, rate: 17 }] },
    'fixings.1: KEY_RATE on 2024-02-01 is 17.00 here, and 16.00 in fixings.0; keep one of them',
  ],
  [
    { events: [1, 2].map((amount) => ({ ...payment, amount, id: 'p' })) },
    'events[1]: the event "p" of "a" differs from the one in events[0]',
  ],
  [{ contract: loan, documents: [{ ...loan, void: true }] }, 'is void here, and given in contract'],
])('refuses records: %#', (records, fault) => {
  expect(described(refusalOf(records))).toEqual(like(fault));
});

test('a document that holds itself is refused', () => {
  const contract = { ...loan };
  Object.assign(contract, { lender: contract, borrower: contract });
  expect(refusalOf({ contract })).not.toEqual([]);
});

test("a list's problems are counted after the first hundred", () => {
  const problems = refusalOf({ events: Array(150).fill({ ...payment, date: 'x' }) });
  expect(described(problems.slice(99))).toEqual(like('events[99], date', 'events: and 50 more'));
});

test('a rate that looks like a fraction is warned of', () => {
  const { warnings } = readRecords({ fixings: [{ ...fixing, rate: '0.16' }] });
  expect(warnings).toMatchObject([{ field: 'fixings', code: 'fixings.rates-as-fractions' }]);
});

test('files and records are checked against each other', async () => {
  const files = [file('a.yaml', `${LOAN}title:`)];
  expect((await readInput({ files, records: { contract: loan } })).contracts).toHaveLength(1);
  await expect(
    readInput({ files, records: { contract: { ...loan, title: 'x' } } }),
  ).rejects.toThrow('contract: the contract "a" differs from the one in a.yaml, row 1');
});
