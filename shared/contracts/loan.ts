import * as z from 'zod';
import { DAY_COUNTS } from '../basics/day-count.js';
import {
  day,
  flag,
  money,
  positiveMoney,
  rate,
  signedMoney,
  wholeNumber,
} from '../basics/fields.js';
import { issueText } from '../basics/schema-issue.js';
import { loanRateSchema } from '../interest/registry.js';
import { feeStepsSchema, isAscending } from '../interest/steps.js';
import { message } from '../messages/message.js';
import { ascendingDays, commonTerms, dayOrOffset, MAXIMUM_TERM_DAYS } from './common-terms.js';
import { openingSchema } from './opening.js';

const schedule = z.union([
  z.strictObject({
    every: z.enum(['month', 'quarter', 'half-year', 'year']),
    due: z
      .union([
        z.enum(['last-business-day', 'period-end']),
        z.strictObject({ businessDayOfNextMonth: wholeNumber(1, 23) }),
        z.strictObject({ day: wholeNumber(1, 31) }),
      ])
      .default('last-business-day'),
  }),
  z.strictObject({ ends: ascendingDays }),
]);

const limit = z.strictObject({
  amount: positiveMoney,
  revolving: flag.default(false),
  minimumDrawdown: money.optional(),
  availableUntil: dayOrOffset.optional(),
});

const fees = z.strictObject({
  commitment: z
    .strictObject({
      rate: feeStepsSchema,
      due: z.enum(['availability-end', 'with-interest']).default('availability-end'),
    })
    .optional(),
  arrangement: z
    .strictObject({ amount: money, withinBusinessDays: wholeNumber(0, 250).default(0) })
    .optional(),
});

const prepayment = z.strictObject({
  bannedThroughDay: wholeNumber(0, MAXIMUM_TERM_DAYS).optional(),
  noticeBusinessDays: wholeNumber(0, 250).optional(),
  fees: z
    .array(z.strictObject({ fromDay: wholeNumber(0, MAXIMUM_TERM_DAYS), percent: rate }))
    .refine((steps) => isAscending(steps.map((step) => step.fromDay)), {
      error: issueText(message('terms.fee-steps-out-of-order')),
    })
    .optional(),
  withInterest: flag.optional(),
});

const halfYearTest = z.strictObject({
  /** The half-year's last day. */
  date: day,
  netDebt: signedMoney,
  ebitda: signedMoney,
  plannedEbitda: signedMoney,
  incomeTax: money,
  /** Swept under that lender's loans which are not on these books. */
  otherSweeps: money.optional(),
});
export type HalfYearTest = z.output<typeof halfYearTest>;

export const loanTerms = z.strictObject({
  kind: z.literal('loan'),
  ...commonTerms,
  settlement: z.enum(['assumed', 'recorded']),
  /** Picks the journal's sub-accounts. Left out, a lender with "bank" in its name is one. */
  bankCredit: flag.optional(),
  maturity: dayOrOffset,
  extension: z.literal('yearly').optional(),
  limit: limit.optional(),
  interest: z.strictObject({
    dayCount: z.enum(DAY_COUNTS).default('ACT/ACT'),
    countDrawdownDay: flag.default(false),
    rounding: z.enum(['per-period', 'cumulative']).default('per-period'),
    schedule,
    rate: loanRateSchema,
  }),
  fees: fees.optional(),
  prepayment: prepayment.optional(),
  sweep: z.strictObject({ threshold: rate, tests: z.array(halfYearTest).default([]) }).optional(),
  opening: openingSchema.optional(),
});

export type Loan = z.output<typeof loanTerms>;
