import { type Day, dayOf, formatDay } from '../basics/day.js';
import { MissingInputError } from '../basics/errors.js';
import { formatMoney, type Money } from '../basics/money.js';
import { type Message, message, type ValuesOf } from '../messages/message.js';
import type { Company } from './company.js';
import { moneyOf } from './figure.js';
import type { YearFigures } from './statement-terms.js';

/** Always outflows, which statements print in brackets and users type with either sign. */
const OUTFLOW_LINES: readonly string[] = ['2330', '2350', '4123', '4124', '4221'];

/** Named amounts, each with the sign with which it enters their sum. */
export type Parts = Readonly<Record<string, Money>>;

export function totalOf(parts: Parts): Money {
  return Object.values(parts).reduce((sum, amount) => sum + amount, 0n);
}

export function formatParts(parts: Parts): Record<string, string> {
  return Object.fromEntries(
    Object.entries(parts).map(([part, amount]) => [part, formatMoney(amount)]),
  );
}

/** A line of the Russian statements. An absent one is zero: see `lineGaps` for those that cannot be. */
export function lineOf(company: Company, figures: YearFigures, code: string): Money {
  const amount = moneyOf(company, figures.lines[code]);
  return amount < 0n && OUTFLOW_LINES.includes(code) ? -amount : amount;
}

/** Long-term and short-term borrowings. */
export function borrowingsOf(company: Company, figures: YearFigures): Money {
  return lineOf(company, figures, '1410') + lineOf(company, figures, '1510');
}

export function yearEnd(year: number): Day {
  return dayOf(year, 12, 31);
}

export function statementYears(company: Company): number[] {
  return Object.keys(company.years)
    .map(Number)
    .toSorted((a, b) => a - b);
}

export function availableFrom(company: Company, year: number): Day {
  return company.years[year]?.availableFrom ?? dayOf(year + 1, 3, 31);
}

/** The year of the last statements that are available on `day`. */
export function lastYearOn(company: Company, day: Day): number | undefined {
  return statementYears(company).findLast((year) => availableFrom(company, year) <= day);
}

export function requireYearOn(company: Company, day: Day): number {
  const year = lastYearOn(company, day);
  if (year === undefined) {
    throw new MissingInputError(
      message('company.no-statements', { company: company.id, date: formatDay(day) }),
    );
  }
  return year;
}

/** What a formula needs of a year and does not find. */
export function lineGaps(
  year: number,
  figures: YearFigures | undefined,
  codes: readonly string[],
): Message[] {
  const absent = codes.filter((code) => figures?.lines[code] === undefined);
  if (absent.length === 0) {
    return [];
  }
  return [
    message(figures ? 'company.lines-missing' : 'company.year-missing', { year, lines: absent }),
  ];
}

export function requireNoGaps(
  company: Company,
  purpose: ValuesOf<'company.figures-missing'>['purpose'],
  year: number,
  gaps: readonly Message[],
): void {
  if (gaps.length > 0) {
    throw new MissingInputError(
      message('company.figures-missing', { company: company.id, purpose, year, gaps }),
    );
  }
}
