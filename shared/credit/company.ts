import * as z from 'zod';
import { dayOf, formatDay } from '../basics/day.js';
import { currency, day, flag, name, positiveRate, text, wholeNumber } from '../basics/fields.js';
import { issueText } from '../basics/schema-issue.js';
import { message } from '../messages/message.js';
import { boardSchema } from './board-terms.js';
import { figure, LARGEST_UNIT } from './figure.js';
import { policyTermsSchema, scorecardSchema } from './method-terms.js';
import {
  forecastSchema,
  internationalRating,
  qualitativeSchema,
  statementsSchema,
} from './statement-terms.js';

/** One rating, or dated steps, so that a downgrade leaves earlier terms as they were priced. */
const ratingSteps = z.union([
  internationalRating,
  z
    .array(z.strictObject({ from: day, rating: internationalRating }))
    .min(1)
    .refine((steps) => new Set(steps.map((step) => step.from)).size === steps.length, {
      error: issueText(message('company.rating-steps-share-date')),
    }),
]);
export type RatingSteps = z.output<typeof ratingSteps>;

const yearKey = z
  .string()
  .regex(/^(199\d|2[01]\d\d)$/, { error: issueText(message('company.bad-year')) });
const quarterKey = z
  .string()
  .regex(/^(199\d|2[01]\d\d)-Q[1-4]$/, { error: issueText(message('company.bad-quarter')) });

const quarterEnd = z.strictObject({
  loans: figure,
  /** The part of `loans` that the cap leaves out. Left out, it comes from the books. */
  approvedSeparately: figure.optional(),
});

const exchangeRate = z.strictObject({
  date: day,
  currency,
  /** Roubles for one unit of the currency. */
  rate: positiveRate,
});

const companyTerms = z.strictObject({
  $schema: text.optional(),
  kind: z.literal('company'),
  id: name,
  name: text.optional(),
  /** The roubles in one unit of every amount in the file. */
  unit: wholeNumber(1, LARGEST_UNIT).default(1),
  ratings: z
    .strictObject({
      sp: ratingSteps.optional(),
      moodys: ratingSteps.optional(),
      fitch: ratingSteps.optional(),
    })
    .optional(),
  sovereignRating: ratingSteps.optional(),
  parentRating: ratingSteps.optional(),
  qualitative: qualitativeSchema.optional(),
  years: z.record(yearKey, statementsSchema).default({}),
  forecasts: z.record(yearKey, forecastSchema).optional(),
  quarters: z.record(quarterKey, quarterEnd).optional(),
  exchangeRates: z.array(exchangeRate).optional(),
  board: boardSchema.optional(),
  scorecard: scorecardSchema.optional(),
  policy: policyTermsSchema.optional(),
  void: flag.optional(),
});

export type Company = z.output<typeof companyTerms>;

function checkCompany(company: Company, context: z.RefinementCtx): void {
  for (const [year, statements] of Object.entries(company.years)) {
    for (const field of ['availableFrom', 'signed'] as const) {
      const date = statements[field];
      if (date !== undefined && date <= dayOf(Number(year), 12, 31)) {
        const fault = message('company.statements-too-early', {
          date: formatDay(date),
          year: Number(year),
        });
        context.addIssue({
          code: 'custom',
          path: ['years', year, field],
          message: issueText(fault),
        });
      }
    }
  }
  for (const [quarter, { loans, approvedSeparately }] of Object.entries(company.quarters ?? {})) {
    if (approvedSeparately !== undefined && approvedSeparately > loans) {
      const path = ['quarters', quarter, 'approvedSeparately'];
      context.addIssue({
        code: 'custom',
        path,
        message: issueText(message('company.approved-exceeds-loans')),
      });
    }
  }
}

export const companySchema = companyTerms.superRefine(checkCompany);

export function companyName(company: Company): string {
  return company.name ?? company.id;
}
