import {
  type Day,
  formatDay,
  formatQuarter,
  parseQuarter,
  startOfQuarter,
  yearOf,
} from '../basics/day.js';
import { InputError } from '../basics/errors.js';
import { message } from '../messages/message.js';
import { borrowingsIn, historiesOf } from './debt-book.js';
import { loansOn, quarterEnds } from './loans.js';
import { policyGaps } from './policy-figures.js';
import { availableFrom, lastYearOn, requireYearOn, statementYears, yearEnd } from './statements.js';
import { type PolicyInputs, standingOf } from './year-standing.js';

const YEARLY_BUSINESS_DAYS = 20;
const QUARTERLY_DAYS = 50;

export interface ReportPeriod {
  /** `2023` or `2024-Q1`. */
  readonly period: string;
  readonly availableOn: Day;
  readonly dueDate: Day;
}

export interface ReportSpan extends ReportPeriod {
  readonly from: Day;
  readonly to: Day;
  /** Of the statements that the limits are tested on. */
  readonly year: number;
  readonly forecastYear: number;
}

function yearSpan({ company, market }: PolicyInputs, year: number): ReportSpan {
  const signed = company.years[year]?.signed ?? availableFrom(company, year);
  return {
    period: String(year),
    availableOn: signed,
    dueDate: market.calendar('RU').addBusinessDays(signed, YEARLY_BUSINESS_DAYS),
    from: yearEnd(year - 1) + 1,
    to: yearEnd(year),
    year,
    forecastYear: year + 1,
  };
}

function quarterSpan({ company }: PolicyInputs, end: Day): ReportSpan {
  return {
    period: formatQuarter(end),
    availableOn: end,
    dueDate: end + QUARTERLY_DAYS,
    from: startOfQuarter(end),
    to: end,
    year: requireYearOn(company, end),
    forecastYear: yearOf(end),
  };
}

export function reportSpan(inputs: PolicyInputs, period: string): ReportSpan {
  if (!/^\d{4}(-Q[1-3])?$/.test(period)) {
    throw new InputError(message('policy-report.bad-period', { period }));
  }
  const span = period.includes('Q')
    ? quarterSpan(inputs, parseQuarter(period))
    : yearSpan(inputs, Number(period));
  if (span.to > inputs.book.asOf) {
    throw new InputError(
      message('policy-report.period-not-over', { period, date: formatDay(inputs.book.asOf) }),
    );
  }
  return span;
}

function hadDebtOrDeal({ company, book }: PolicyInputs, from: Day, to: Day): boolean {
  const signings = historiesOf(company, book).map(
    ({ contract }) => contract.signed ?? contract.start,
  );
  return (
    signings.some((signed) => signed >= from && signed <= to) ||
    borrowingsIn(company, book, from, to).length > 0 ||
    [from - 1, to].some((day) => loansOn(company, book, day).total > 0n)
  );
}

function callsForReport(inputs: PolicyInputs, end: Day, years: readonly number[]): boolean {
  const year = lastYearOn(inputs.company, end);
  return (
    end !== yearEnd(yearOf(end)) &&
    year !== undefined &&
    years.includes(year) &&
    standingOf(inputs, year).test.group !== 'A' &&
    hadDebtOrDeal(inputs, startOfQuarter(end), end)
  );
}

/** The reports that the policy calls for by the book's date, oldest first. */
export function policyReportPeriods(inputs: PolicyInputs): ReportPeriod[] {
  const { company, book } = inputs;
  const years = statementYears(company).filter((year) => policyGaps(company, year).length === 0);
  const [first] = years;
  if (first === undefined) {
    return [];
  }
  const quarters = quarterEnds(yearEnd(first) + 1, book.asOf).filter((end) =>
    callsForReport(inputs, end, years),
  );
  return [
    ...years.map((year) => yearSpan(inputs, year)),
    ...quarters.map((end) => quarterSpan(inputs, end)),
  ]
    .filter(({ availableOn }) => availableOn <= book.asOf)
    .toSorted((a, b) => a.to - b.to)
    .map(({ period, availableOn, dueDate }) => ({ period, availableOn, dueDate }));
}
