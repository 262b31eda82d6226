import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import * as z from 'zod';
import { summarise } from '../../shared/accrual/summary.js';
import { formatDay } from '../../shared/basics/day.js';
import { formatRate } from '../../shared/basics/rate.js';
import { contractSchema } from '../../shared/contracts/contract.js';
import { eventSchema } from '../../shared/contracts/event.js';
import { readInput } from '../../shared/intake/read-input.js';
import { filesAt } from '../../shared/intake/read-paths.js';
import type { PlainCase } from '../contracts/generated/plain.js';
import { duesOf, replayOn } from '../support/contracts.js';
import { inputsOf } from '../support/generated-contracts.js';
import { interest, less, sum } from './expected.js';
import { addedByDateAndKind, calculateNaively } from './naive/calculate.js';

const DEMO_DATE = '2024-09-30';

async function readExample(id: string) {
  const batch = await readInput({
    files: await filesAt([`examples/${id}`, 'examples/market/key-rate.csv']),
  });
  return {
    contract: batch.contracts.map(({ value }) => z.encode(contractSchema, value))[0],
    events: batch.events.map(({ value }) => z.encode(eventSchema, value)),
    fixings: batch.fixings.map(({ value }) => ({
      ...value,
      date: formatDay(value.date),
      rate: formatRate(value.rate),
    })),
  } as PlainCase;
}

it.each([
  'loans/credit-line',
  'loans/revolving-line',
  'loans/intra-group-loan',
  'loans/floating-bond',
  'loans/late-loan',
  'terms/amended-line',
  'terms/annuity-loan',
  'terms/term-deposit',
])('the example %s keeps to its terms and has final figures on the demo date', async (id) => {
  const plain = await readExample(id);
  const history = replayOn(inputsOf(plain), DEMO_DATE);
  const summary = summarise(history);
  expect(history).toMatchObject({ breaches: [], provisional: false });
  expect({
    accruedPerBond: undefined,
    ...summary,
    dues: addedByDateAndKind(summary.dues),
  }).toMatchObject(calculateNaively(plain, DEMO_DATE).closing);
});

it("the manual's worked bill is the credit line's", async () => {
  const history = replayOn(inputsOf(await readExample('loans/credit-line')), DEMO_DATE);
  const roundedAlone = interest(
    ['3300000000', '18.40', 19, 366],
    ['4500000000', '18.40', 11, 366],
    ['4500000000', '20.40', 3, 366],
    ['4500000000', '20.15', 46, 366],
    ['4500000000', '21.15', 15, 366],
  );
  const billed = less(roundedAlone, '0.01');
  expect(duesOf(history, 'interest').at(-1)).toEqual([DEMO_DATE, billed]);
  expect(readFileSync('docs/calculation.md', 'utf8').replaceAll(',', '')).toContain(`is ${billed}`);
});

it("the manual's annuity and early withdrawal are the examples'", async () => {
  const manual = readFileSync('docs/calculation.md', 'utf8').replaceAll(',', '');
  const annuity = replayOn(inputsOf(await readExample('terms/annuity-loan')), '2024-04-22');
  const payment = sum(...summarise(annuity).dues.map((due) => due.amount));
  expect(manual).toContain(`over 24 months gives ${payment}`);
  const deposit = replayOn(inputsOf(await readExample('terms/term-deposit')), '2024-08-14');
  const [, due] = duesOf(deposit, 'interest').at(-1);
  const earned = interest(['30000000', '0.01', 135, 366]);
  expect(manual).toContain(`earns ${earned} in 135 days`);
  expect(manual).toContain(
    `With ${less(earned, due)} billed on it ${sum('30000000', due)} is returned`,
  );
});
