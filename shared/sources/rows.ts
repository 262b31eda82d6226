import { type Day, formatDay, tryParseDay } from '../basics/day.js';
import { Decimal, rateOfDecimal } from '../basics/decimal.js';
import { formatRate } from '../basics/rate.js';
import { seriesLabel, type Tenor } from '../market/indices.js';
import type { Fixing } from '../market/records.js';
import { message } from '../messages/message.js';
import { ContentError, excerpt } from './faults.js';

/** One row of a reply, with every cell as the publisher wrote it. */
export type ReplyRow = ReadonlyMap<string, string>;

export interface RateColumn {
  readonly column: string;
  readonly index: string;
  readonly tenor: Tenor;
}

const NUMBER = /^-?\d{1,9}([.,]\d{1,30})?([eE][+-]?\d{1,2})?$/;

export function cellOf(row: ReplyRow, column: string): string {
  const text = row.get(column);
  if (text === undefined) {
    throw new ContentError(message('reply.cell-missing', { column }));
  }
  return text;
}

/** The date as written. Moscow's midnight, taken through UTC, would be the day before. */
export function dayIn(row: ReplyRow, column: string): Day {
  const text = cellOf(row, column);
  const iso = text.replace(/^(\d\d)\.(\d\d)\.(\d{4})$/, '$3-$2-$1').replace(/T\d\d:.*$/, '');
  const day = tryParseDay(iso);
  if (day === undefined) {
    throw new ContentError(message('reply.not-a-date', { column, text: excerpt(text) }));
  }
  return day;
}

export function numberIn(row: ReplyRow, column: string, date: Day): Decimal {
  const text = cellOf(row, column);
  if (!NUMBER.test(text)) {
    const cell = { column, text: excerpt(text), date: formatDay(date) };
    throw new ContentError(message('reply.not-a-number', cell));
  }
  return new Decimal(text.replace(',', '.'));
}

/** A blank or a zero is the publishers' way to say that there was no fixing. */
export function fixingsIn(
  rows: readonly ReplyRow[],
  dateColumn: string,
  columns: readonly RateColumn[],
): Fixing[] {
  const names = columns.map(({ column }) => column);
  if (rows.length > 0 && !rows.some((row) => names.some((name) => row.has(name)))) {
    throw new ContentError(message('reply.columns-missing', { columns: names }));
  }
  return rows.flatMap((row) => {
    const date = dayIn(row, dateColumn);
    return columns
      .filter(({ column }) => row.get(column))
      .map(({ column, index, tenor }) => {
        return { index, tenor, date, rate: rateOfDecimal(numberIn(row, column, date)) };
      })
      .filter(({ rate }) => rate !== 0n);
  });
}

/** Oldest first, and each once. Of two values for one day, neither can be trusted. */
export function distinctFixings(fixings: readonly Fixing[]): Fixing[] {
  const seen = new Map<string, Fixing>();
  for (const fixing of fixings) {
    const series = seriesLabel(fixing.index, fixing.tenor);
    const key = `${series} ${fixing.date}`;
    const other = seen.get(key);
    if (other && other.rate !== fixing.rate) {
      const [first, second] = [formatRate(other.rate), formatRate(fixing.rate)];
      const date = formatDay(fixing.date);
      throw new ContentError(message('reply.two-rates', { series, date, first, second }));
    }
    seen.set(key, fixing);
  }
  return [...seen.values()].sort((a, b) => a.date - b.date);
}
