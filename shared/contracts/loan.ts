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
import { commonTerms } from './common-terms.js';
import { openingSchema } from './opening.js';
import { dayOrOffset, MAXIMUM_TERM_DAYS, scheduleSchema } from './schedule-terms.js';

const limitSteps = z
  .array(z.strictObject({ from: day, amount: money }))
  .min(1)
  .refine((steps) => isAscending(steps.map((step) => step.from)), {
    error: issueText(message('terms.dates-out-of-order')),
  });

const limit = z.strictObject({
  amount: z.union([positiveMoney, limitSteps]),
  revolving: flag.default(false),
  minimumDrawdown: money.optional(),
  availableUntil: dayOrOffset.optional(),
  trancheDays: wholeNumber(1, MAXIMUM_TERM_DAYS).optional(),
});

const fees = z.strictObject({
  commitment: z
    .strictObject({
      rate: feeStepsSchema,
      due: z.enum(['availability-end', 'with-interest']).default('availability-end'),
    })
    .optional(),
  arrangement: z
    .strictObject({
      amount: money.optional(),
      percent: rate.optional(),
      of: z.enum(['limit', 'drawdown']).optional(),
      minimum: money.optional(),
      withinBusinessDays: wholeNumber(0, 250).default(0),
    })
    .optional(),
  servicing: z
    .strictObject({ rate: feeStepsSchema, on: z.enum(['balance', 'limit']).default('balance') })
    .optional(),
});

const prepaymentFee = z.strictObject({
  fromDay: wholeNumber(0, MAXIMUM_TERM_DAYS),
  percent: rate.optional(),
  percentPerYear: rate.optional(),
});

const prepayment = z.strictObject({
  bannedThroughDay: wholeNumber(0, MAXIMUM_TERM_DAYS).optional(),
  noticeBusinessDays: wholeNumber(0, 250).optional(),
  fees: z
    .array(prepaymentFee)
    .refine((steps) => isAscending(steps.map((step) => step.fromDay)), {
      error: issueText(message('terms.fee-steps-out-of-order')),
    })
    .optional(),
  withInterest: z.union([flag, z.literal('on-amount')]).optional(),
  applyTo: z.enum(['nearest', 'last', 'pro-rata']).optional(),
  freeWithinDays: wholeNumber(0, 366).optional(),
  /** What a part that is withdrawn early earns, for its whole life. */
  rerateAt: rate.optional(),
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

/** A loan's terms on one day. Its amendments give it others on later days. */
export const loanTerms = z.strictObject({
  kind: z.literal('loan'),
  ...commonTerms,
  settlement: z.enum(['assumed', 'recorded']),
  /** Picks the journal's sub-accounts. Left out, a lender with "bank" in its name is one. */
  bankCredit: flag.optional(),
  product: z.enum(['loan', 'deposit']).optional(),
  maturity: z.union([...dayOrOffset.options, z.literal('on-demand')]),
  extension: z.literal('yearly').optional(),
  limit: limit.optional(),
  interest: z.strictObject({
    dayCount: z.enum(DAY_COUNTS).default('ACT/ACT'),
    countDrawdownDay: flag.default(false),
    rounding: z.enum(['per-period', 'cumulative']).default('per-period'),
    schedule: scheduleSchema,
    rate: loanRateSchema,
    capitalise: z.union([flag, z.strictObject({ until: day })]).optional(),
    finalWaitsForPrincipal: flag.optional(),
    accrueToMovedMaturity: flag.optional(),
  }),
  fees: fees.optional(),
  prepayment: prepayment.optional(),
  excessPayment: z.enum(['credit', 'prepay']).optional(),
  sweep: z.strictObject({ threshold: rate, tests: z.array(halfYearTest).default([]) }).optional(),
  opening: openingSchema.optional(),
});

export type LoanTerms = z.output<typeof loanTerms>;
