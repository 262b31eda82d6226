import * as z from 'zod';
import { formatDay } from '../basics/day.js';
import { day, name, rate, signedRate, text } from '../basics/fields.js';
import { issueText } from '../basics/schema-issue.js';
import { indexField, tenorField } from '../market/indices.js';
import { message } from '../messages/message.js';
import { figure, signedFigure } from './figure.js';

/** A number, or an index's fixing on the day in question plus a spread. */
export const quotedRateSchema = z.union([
  rate,
  z.strictObject({ index: indexField, tenor: tenorField.optional(), spread: signedRate }),
]);
export type QuotedRate = z.output<typeof quotedRateSchema>;

export const ADJUSTABLE_FIGURES = [
  'ebitda',
  'operatingFlow',
  'equity',
  'borrowedCapital',
  'netFinancialDebt',
  'debtService',
  'loans',
] as const;
export type AdjustableFigure = (typeof ADJUSTABLE_FIGURES)[number];

const period = z.strictObject({ from: day, until: day.optional() });
export type BoardPeriod = z.output<typeof period>;

function checkPeriod({ from, until }: BoardPeriod, context: z.RefinementCtx): void {
  if (until !== undefined && until < from) {
    const dates = { from: formatDay(from), until: formatDay(until) };
    const fault = message('company.decision-ends-before-start', dates);
    context.addIssue({ code: 'custom', path: ['until'], message: issueText(fault) });
  }
}

/** The most that loans may come to. Without `until` it holds for a year. */
const allowance = period
  .extend({ amount: figure, decision: text.optional() })
  .superRefine(checkPeriod);
export type Allowance = z.output<typeof allowance>;

/** Without `until` it holds until the next one. */
const costCeiling = period
  .extend({ rate: quotedRateSchema, decision: text.optional() })
  .superRefine(checkPeriod);

/** Added to a figure at each reporting date of its period; without `until`, to the year's end. */
const adjustment = period
  .extend({ figure: z.enum(ADJUSTABLE_FIGURES), amount: signedFigure, decision: text })
  .superRefine(checkPeriod);

/** What the board has decided. */
export const boardSchema = z.strictObject({
  caps: z.array(allowance).optional(),
  creditPlans: z.array(allowance).optional(),
  costCeilings: z.array(costCeiling).optional(),
  /** Contracts that the cap leaves out. */
  approvedLoans: z.array(z.strictObject({ contract: name, decision: text.optional() })).optional(),
  adjustments: z.array(adjustment).optional(),
});
