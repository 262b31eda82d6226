import * as z from 'zod';
import { type Day, formatDay } from '../basics/day.js';
import { MissingInputError } from '../basics/errors.js';
import { dateText, moneyText } from '../basics/json-fields.js';
import { formatMoney } from '../basics/money.js';
import { messageKey } from '../messages/message.js';
import { adjustmentsOn } from './board.js';
import { ADJUSTABLE_FIGURES } from './board-terms.js';
import { companyName } from './company.js';
import { borrowingsIn } from './debt-book.js';
import { growingExcesses, growingExcessSchema } from './growing-excess.js';
import { isWithin, limitTestSchema } from './limits.js';
import { CEILING_SOURCES, ceilingOn, type LoanCeiling } from './loan-cap.js';
import { loansOn, quarterEnds } from './loans.js';
import { causedBy, type Note, note, noteSchema } from './notes.js';
import { policyGaps } from './policy-figures.js';
import { portfolioOn, portfolioSchema } from './portfolio.js';
import { type ReportSpan, reportSpan } from './report-periods.js';
import { lastYearOn } from './statements.js';
import {
  forecastStanding,
  type PolicyInputs,
  standingOf,
  type YearStanding,
} from './year-standing.js';

export { policyReportPeriods } from './report-periods.js';

const capTestSchema = z.object({
  date: dateText,
  /** Of the statements that governed that day. Null if the file has too few figures for them. */
  year: z.int().nullable(),
  loans: moneyText,
  approvedSeparately: moneyText,
  /** Less those approved separately, and with the board's adjustments. */
  counted: moneyText,
  ceiling: moneyText.nullable(),
  ceilingSource: z.enum(CEILING_SOURCES).nullable(),
  headroom: moneyText.nullable(),
  within: z.boolean().nullable(),
});
type CapTest = z.output<typeof capTestSchema>;

/** Nothing in it depends on the day on which it is made. Amounts are roubles unless a currency is beside them. */
export const policyReportSchema = z.object({
  company: z.string(),
  name: z.string(),
  period: z.string(),
  from: dateText,
  to: dateText,
  dueDate: dateText,
  /** Of the statements that the group and the limits come from. */
  year: z.int(),
  ...limitTestSchema.shape,
  /** The cap or credit plan in force on the first day that the report can be made. */
  ceiling: z
    .object({
      amount: moneyText,
      source: z.enum(CEILING_SOURCES),
      date: dateText,
    })
    .nullable(),
  /** The cap or the credit plan against fact, at each quarter end of the period. */
  capTests: z.array(capTestSchema),
  portfolio: portfolioSchema,
  borrowings: z.array(
    z.object({
      date: dateText,
      contract: z.string(),
      kind: z.enum(['loan', 'bond']),
      lender: z.string().nullable(),
      currency: z.string(),
      amount: moneyText,
      roubles: moneyText,
    }),
  ),
  forecast: limitTestSchema.extend({ year: z.int() }).nullable(),
  /** Null when the file lacks the five years of figures that the test needs. */
  growingExcesses: z.array(growingExcessSchema).nullable(),
  adjustments: z.array(
    z.object({
      figure: z.enum(ADJUSTABLE_FIGURES),
      date: dateText,
      amount: moneyText,
      decision: z.string(),
    }),
  ),
  notes: z.array(noteSchema),
});
export type PolicyReport = z.output<typeof policyReportSchema>;

/** A cap that lacks its rate should not hold back the rest of a report that has a due date. */
function knownCeiling(
  inputs: PolicyInputs,
  year: number | undefined,
  day: Day,
): { ceiling?: LoanCeiling | undefined; notes: Note[] } {
  try {
    return {
      ceiling: year === undefined ? undefined : ceilingOn(inputs, standingOf(inputs, year), day),
      notes: [],
    };
  } catch (error) {
    if (error instanceof MissingInputError) {
      return { notes: [note('cap-unknown', causedBy(error.reason))] };
    }
    throw error;
  }
}

function testCap(inputs: PolicyInputs, day: Day): { test: CapTest; notes: readonly Note[] } {
  const { company, book } = inputs;
  const last = lastYearOn(company, day);
  const year = last !== undefined && policyGaps(company, last).length === 0 ? last : undefined;
  const { ceiling, notes } = knownCeiling(inputs, year, day);
  const loans = loansOn(company, book, day);
  const test = {
    date: formatDay(day),
    year: year ?? null,
    loans: formatMoney(loans.total),
    approvedSeparately: formatMoney(loans.approvedSeparately),
    counted: formatMoney(loans.counted),
    ceiling: ceiling?.amount.asMoney() ?? null,
    ceilingSource: ceiling?.source ?? null,
    headroom: ceiling ? formatMoney(ceiling.amount.rounded() - loans.counted) : null,
    within: ceiling ? isWithin(loans.counted, ceiling.amount) : null,
  };
  return { test, notes: [...notes, ...loans.notes] };
}

function borrowingsOfSpan(
  { company, book }: PolicyInputs,
  span: ReportSpan,
): PolicyReport['borrowings'] {
  return borrowingsIn(company, book, span.from, span.to).map(
    ({ contract, date, amount, roubles }) => ({
      date: formatDay(date),
      contract: contract.id,
      kind: contract.kind,
      lender: contract.lender?.name ?? null,
      currency: contract.currency,
      amount: formatMoney(amount),
      roubles: formatMoney(roubles),
    }),
  );
}

function adjustmentsOfSpan(
  { company }: PolicyInputs,
  span: ReportSpan,
  { figures }: YearStanding,
): PolicyReport['adjustments'] {
  return [
    ...figures.sums.flatMap((sum) => sum.adjustments),
    ...quarterEnds(span.from, span.to).flatMap((end) => adjustmentsOn(company, 'loans', end)),
  ].map((own) => ({ ...own, date: formatDay(own.date), amount: formatMoney(own.amount) }));
}

function withoutRepeats(notes: readonly Note[]): Note[] {
  return [...new Map(notes.map((own) => [messageKey(own), own])).values()];
}

export function policyReport(inputs: PolicyInputs & { readonly period: string }): PolicyReport {
  const { company, book } = inputs;
  const span = reportSpan(inputs, inputs.period);
  const standing = standingOf(inputs, span.year);
  const { ceiling, notes: ceilingNotes } = knownCeiling(inputs, span.year, span.availableOn);
  const capTests = quarterEnds(span.from, span.to).map((end) => testCap(inputs, end));
  const ahead = forecastStanding(inputs, span.forecastYear);
  return {
    company: company.id,
    name: companyName(company),
    period: span.period,
    from: formatDay(span.from),
    to: formatDay(span.to),
    dueDate: formatDay(span.dueDate),
    year: span.year,
    ...standing.test,
    ceiling: ceiling
      ? {
          amount: ceiling.amount.asMoney(),
          source: ceiling.source,
          date: formatDay(span.availableOn),
        }
      : null,
    capTests: capTests.map(({ test }) => test),
    portfolio: portfolioOn(company, book, span.to, loansOn(company, book, span.to)),
    borrowings: borrowingsOfSpan(inputs, span),
    forecast: ahead.standing ? { year: ahead.standing.year, ...ahead.standing.test } : null,
    growingExcesses: growingExcesses(inputs, span.year),
    adjustments: adjustmentsOfSpan(inputs, span, standing),
    notes: withoutRepeats([
      ...standing.figures.service.notes,
      ...ceilingNotes,
      ...capTests.flatMap(({ notes }) => notes),
      ...ahead.notes,
    ]),
  };
}
