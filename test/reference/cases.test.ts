import { readFileSync } from 'node:fs';
import { parse as parseCsv } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { summarise } from '../../shared/accrual/summary.js';
import { calendarNamed } from '../../shared/basics/calendars.js';
import { formatDay, isWeekend, parseDay } from '../../shared/basics/day.js';
import { formatRate } from '../../shared/basics/rate.js';
import { contractSchema } from '../../shared/contracts/contract.js';
import { eventSchema } from '../../shared/contracts/event.js';
import { readInput } from '../../shared/intake/read-input.js';
import { filesAt } from '../../shared/intake/read-paths.js';
import { Market } from '../../shared/market/market.js';
import { addedByDateAndKind, calculateNaively } from '../accrual/naive/calculate.js';
import type { PlainCase } from '../contracts/generated/plain.js';
import { replayOn } from '../support/contracts.js';
import { referencePath } from './reference-folder.js';

const CASES = {
  'term-line': ['contract.yaml', 'events.csv'],
  'term-line-arrears': ['contract.yaml', 'events.csv'],
  revolver: ['contract.yaml', 'events.csv'],
  'group-loan': ['contract.yaml', 'events.csv'],
  floater: ['contract.yaml'],
};

const calendarRows = parseCsv<{ date: string; kind: string }>(
  readFileSync(referencePath('data/calendar/calendar-ru.csv')),
  { columns: true },
);

async function readCase(name: string, files: string[]) {
  const batch = await readInput({
    files: await filesAt([
      ...files.map((file) => referencePath('cases', name, file)),
      referencePath('data/fixings', name === 'group-loan' ? 'mosprime.csv' : 'key-rate.csv'),
    ]),
  });
  const [contract] = batch.contracts.map(({ value }) => value);
  if (!contract) {
    throw new Error(`${name} holds no contract`);
  }
  const fixings = batch.fixings.map(({ value }) => value);
  return { contract, events: batch.events.map(({ value }) => value), fixings };
}

function expectedOf(name: string) {
  const rows = JSON.parse(readFileSync(referencePath('cases', name, 'expected.json'), 'utf8'));
  expect(rows.length).toBeGreaterThan(0);
  return rows;
}

function figures({ principal, earned, dues, accruedPerBond }: ReturnType<typeof summarise>) {
  return { principal, earned, dues: addedByDateAndKind(dues), accruedPerBond };
}

describe.each(Object.entries(CASES))('%s', (name, files) => {
  it('matches to the kopeck', async () => {
    const { fixings, ...given } = await readCase(name, files);
    for (const expected of expectedOf(name)) {
      const history = replayOn({ ...given, market: new Market({ fixings }) }, expected.date);
      expect(history.breaches).toEqual([]);
      expect(figures(summarise(history))).toEqual(figures(expected));
    }
  });

  it('also bears out the naive calculation that the property tests trust', async () => {
    const { contract, events, fixings } = await readCase(name, files);
    const plain = {
      contract: z.encode(contractSchema, contract),
      events: events.map((event) => z.encode(eventSchema, event)),
      fixings: fixings.map((row) => ({
        ...row,
        date: formatDay(row.date),
        rate: formatRate(row.rate),
      })),
    } as PlainCase;
    const exceptions = calendarRows
      .filter(
        ({ date, kind }) => kind === (isWeekend(parseDay(date)) ? 'working-weekend' : 'holiday'),
      )
      .map(({ date }) => date);
    for (const expected of expectedOf(name)) {
      const { closing } = calculateNaively(plain, expected.date, new Set(exceptions));
      expect(closing).toMatchObject(figures(expected));
    }
  });
});

it.each([
  ['RU', ['holiday']],
  ['RU-DECREE', ['holiday', 'presidential-non-working']],
])('the built-in %s calendar agrees with the published one from 2013 to 2027', (name, daysOff) => {
  const calendar = calendarNamed(name);
  const kinds = new Map(calendarRows.map(({ date, kind }) => [date, kind]));
  const wrong = [];
  for (let day = parseDay('2013-01-01'); day <= parseDay('2027-12-31'); day += 1) {
    const kind = kinds.get(formatDay(day)) ?? '';
    const worked = isWeekend(day) ? kind === 'working-weekend' : !daysOff.includes(kind);
    if (calendar.isBusinessDay(day) !== worked || !calendar.isOfficial(day)) {
      wrong.push(formatDay(day));
    }
  }
  expect(wrong).toEqual([]);
});
