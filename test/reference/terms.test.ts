import { readFileSync } from 'node:fs';
import { parse as parseCsv } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { calculate } from '../../shared/library.js';
import { addedByDateAndKind, calculateNaively } from '../accrual/naive/calculate.js';
import type { PlainFixing } from '../contracts/generated/plain.js';
import { referencePath } from './reference-folder.js';

const cases = JSON.parse(readFileSync(referencePath('cases/terms.json'), 'utf8'));

const fixings = parseCsv<PlainFixing>(readFileSync(referencePath('data/fixings/key-rate.csv')), {
  columns: true,
}).map(({ date, index, rate }) => ({ date, index, rate }));

function figures({ principal, earned, dues }) {
  return { principal, earned: { interest: '0.00', ...earned }, dues: addedByDateAndKind(dues) };
}

it('has every small loan', () => {
  expect(cases).toHaveLength(35);
});

describe.each(cases)('$contract.id', ({ contract, events, date, expected }) => {
  const rows = events.map((row) => ({ ...row, contract: contract.id }));
  const plain = { contract, events: rows, fixings };

  it('matches to the kopeck', () => {
    expect(figures(calculate(plain, date))).toEqual(figures(expected));
  });

  it('also bears out the naive calculation that the property tests trust', () => {
    expect(figures(calculateNaively(plain, date).closing)).toEqual(figures(expected));
  });
});
