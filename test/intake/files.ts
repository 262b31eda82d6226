import ExcelJS from 'exceljs';
import iconv from 'iconv-lite';
import { expect } from 'vitest';
import * as z from 'zod';
import { formatDay } from '../../shared/basics/day.js';
import { InputError, withPlace } from '../../shared/basics/errors.js';
import { formatRate } from '../../shared/basics/rate.js';
import { eventSchema } from '../../shared/contracts/event.js';
import { readInput } from '../../shared/intake/read-input.js';
import { seriesLabel } from '../../shared/market/indices.js';
import { word } from '../../shared/messages/word.js';

export const described = (problems, language = 'en') =>
  problems.map((problem) => word(withPlace(problem), language));

export const file = (name, text, encoding = 'utf8', addBOM = false) => ({
  name,
  bytes: iconv.encode(text, encoding, { addBOM }),
});

export const csv = (...lines) => file('t.csv', lines.join('\n'));

/** `sheets` maps a name to rows. A cell is a value, or `{ value, numFmt }`. */
export async function workbook(sheets, adjust = (_book) => {}) {
  const book = new ExcelJS.Workbook();
  for (const [name, rows] of Object.entries(sheets)) {
    const sheet = book.addWorksheet(name);
    rows.forEach((cells, row) => {
      cells.forEach((cell, column) => {
        Object.assign(sheet.getCell(row + 1, column + 1), cell?.numFmt ? cell : { value: cell });
      });
    });
  }
  adjust(book);
  return { name: 't.xlsx', bytes: new Uint8Array(await book.xlsx.writeBuffer()) };
}

export const read = (files, options = {}) => readInput({ files: [files].flat() }, options);

export const values = (records) => records.map(({ value }) => value);

export async function eventsIn(files) {
  return values((await read(files)).events).map((event) => z.encode(eventSchema, event));
}

export async function fixingsIn(files, options = {}) {
  return values((await read(files, options)).fixings).map(
    ({ date, index, tenor, rate }) =>
      `${formatDay(date)} ${seriesLabel(index, tenor)} ${formatRate(rate)}`,
  );
}

export async function warningsOf(files, options = {}, language = 'en') {
  return described((await read(files, options)).warnings, language);
}

/** The lines of the refusal. */
export async function faultsOf(files, options = {}, language = 'en') {
  const error = await read(files, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return described(error.problems, language);
}

export const like = (...parts) => parts.map((part) => expect.stringContaining(part));

export const LOAN = `kind: loan
id: a
settlement: recorded
start: 2024-01-15
maturity: 2025-01-15
interest:
  schedule: { every: month }
  rate: { type: fixed, rate: 16.5 }
`;
