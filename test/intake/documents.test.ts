import { expect, test } from 'vitest';
import { readDocument } from '../../shared/basics/schema-faults.js';
import { contractSchema } from '../../shared/contracts/contract.js';
import { faultsOf, file, LOAN, like, read, values } from './files.js';

const yaml = (text) => file('a.yaml', text);
const contractIn = async (files) => (await read(files)).contracts[0].value;
const withRate = (rate) => yaml(LOAN.replace('{ type: fixed, rate: 16.5 }', rate));

test.each([
  ['utf8', true],
  ['utf16le', true],
  ['win1251', false],
])('Russian forms in %s give the plain contract', async (encoding, bom) => {
  const plain = `${LOAN}title: Заём № 1\nlimit: { amount: 1234567.89, revolving: true }`;
  const written = plain
    .replace('2024-01-15', '15.01.24')
    .replace('2025-01-15', '15 января 2025 г.')
    .replace('16.5', '16,5%')
    .replace('1234567.89', '1 234 567,89 руб.')
    .replace('true', 'да')
    .replace('  schedule: ', '\u00a0\u00a0schedule:\u00a0')
    .replaceAll('\n', '\r\n');
  expect(await contractIn(file('a.yaml', written, encoding, bom))).toEqual(
    await contractIn(yaml(plain)),
  );
});

test('a number between braces keeps its commas', async () => {
  const { limit } = await contractIn(
    yaml(`${LOAN}limit: {amount: 1,234,567.89,minimumDrawdown: 0,5}`),
  );
  expect(limit).toMatchObject({ amount: 123_456_789n, minimumDrawdown: 50n });
});

test('numbers never pass through a float', async () => {
  const json = `{"kind":"loan","id":7.10,"settlement":"assumed","start":"2024-01-15","maturity":"2025-01-15",
    "title":null,"lender":{"name":"no","account":40702810900000012345},
    "limit":{"amount":9007199254740993.01,"minimumDrawdown":2.5e6},
    "interest":{"schedule":{"every":"month"},"rate":{"type":"fixed","rate":16.500}}}`;
  expect(await contractIn(file('a.json', json))).toMatchObject({
    id: '7.10',
    lender: { name: 'no', account: '40702810900000012345' },
    limit: { amount: 900_719_925_474_099_301n, minimumDrawdown: 250_000_000n },
    interest: { rate: { rate: 1_650_000_000_000_000n } },
  });
  expect((await contractIn(yaml(`${LOAN}lender: { name: Б, bic: 044525225 }`))).lender.bic).toBe(
    '044525225',
  );
});

test('a file may hold several documents, or a list that shares terms', async () => {
  const list = `- &first\n${LOAN.replace(/^(?=.)/gm, '  ')}- { <<: *first, id: b }`;
  const batch = await read(
    yaml(`${list}\n---\nkind: settings\n---\n{ kind: bond, id: c, void: yes }\n---\n`),
  );
  expect(batch.contracts.map(({ value, origin }) => [value.id, origin.row])).toEqual([
    ['a', 2],
    ['b', 10],
  ]);
  expect(values(batch.voidedContracts)).toEqual(['c']);
  expect(batch.settings).toHaveLength(1);
});

const floating = (more) => `{ type: floating, index: RUONIA, ${more} }`;
test.each([
  [
    '{ type: fixd, rate: 1 }',
    'type: "fixd" is not one of fixed, floating, per-tranche, by-tenor; did you mean "fixed"?',
  ],
  ['{ type: fixed }', 'rate: is missing'],
  ['{ type: fixed, rate: "1,234" }', 'rate: "1,234" is ambiguous'],
  [
    '{ type: fixed, rate: { a: 1 } }',
    'rate: found a set of fields, expected a single value or a list',
  ],
  ['{ type: fixed, rate: [{ from: 2024-01-15, rate: x }] }', 'rate.0.rate: "x" is not a number'],
  [floating('spred: 1'), 'spred: is an unknown field; did you mean "spread"?'],
  [
    floating('spread: 1, lag: { businessDay: 1 }'),
    'lag.businessDay: is an unknown field; did you mean "businessDays"?',
  ],
  [
    floating('spread: 1, lag: { businessDays: 1.5 }'),
    'lag.businessDays: "1.5" is not a whole number',
  ],
  [floating('spread: 1, lag: 7'), 'lag: found "7", expected a set of fields'],
  [floating('spread: 1, fallback: last'), 'fallback: "last" is not one of last-published'],
  [floating('spread: 1, fallback: { tenor: 3M }'), 'fallback.index: is missing'],
])('the fault in %s is put on the branch that was meant', async (rate, fault) => {
  expect(await faultsOf(withRate(rate))).toEqual(like(`a.yaml, row 8, interest.rate.${fault}`));
});

test.each([
  [LOAN.replace('kind: loan', ''), 'kind: is missing; expected one of loan, bond'],
  [`${LOAN}id: b`, 'row 9: the field "id" is given twice'],
  [`${LOAN}__proto__: { title: x }`, 'the field "__proto__" is unknown'],
  [`${LOAN}lender: { name: Банк, Москва }`, 'row 9: "Москва" stands alone between braces'],
  [`${LOAN}limit: { amount: 16, 5 }`, '"5" stands alone'],
  [LOAN.replace('  schedule', '\tschedule'), 'row 7: is not valid YAML'],
  [`${LOAN}lender: &a { name: *a }`, 'no finished anchor'],
  [LOAN.replace('2025', '2125'), 'row 5, maturity: the term is longer than the limit of 100 years'],
  [
    `${LOAN}---\n${LOAN.replace('16.5', '17')}`,
    'row 10: the contract "a" differs from the one in a.yaml, row 1',
  ],
  [`${LOAN}---\n${LOAN}void: yes`, 'is void here, and given in'],
  ['# nothing', 'holds no document'],
])('refuses a document: %#', async (text, fault) => {
  expect(await faultsOf(yaml(text))).toEqual(like(fault));
});

test("a program's own value gets the same messages", () => {
  expect(() => readDocument(contractSchema, { kind: 'laon' }, { file: 'input' })).toThrow(
    'input, kind: "laon" is not one of loan, bond; did you mean "loan"?',
  );
});
