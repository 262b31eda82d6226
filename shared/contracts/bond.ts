import * as z from 'zod';
import { DAY_COUNTS } from '../basics/day-count.js';
import { positiveMoney, text, wholeNumber } from '../basics/fields.js';
import { bondRateSchema } from '../interest/registry.js';
import { commonTerms } from './common-terms.js';
import { ascendingDays, dayOrOffset, MAXIMUM_TERM_DAYS } from './schedule-terms.js';

export const MAXIMUM_QUANTITY = 1_000_000_000_000;

export const bondTerms = z.strictObject({
  kind: z.literal('bond'),
  ...commonTerms,
  settlement: z.enum(['assumed', 'recorded']).default('assumed'),
  isin: text.optional(),
  nominal: positiveMoney,
  /** Held from `start`. Later purchases are events. */
  quantity: wholeNumber(0, MAXIMUM_QUANTITY).default(0),
  coupons: z.union([
    z.strictObject({
      count: wholeNumber(1, MAXIMUM_TERM_DAYS),
      everyDays: wholeNumber(1, MAXIMUM_TERM_DAYS),
    }),
    z.strictObject({ ends: ascendingDays }),
  ]),
  /** Defaults to the end of the last coupon period. */
  maturity: dayOrOffset.optional(),
  interest: z.strictObject({
    dayCount: z.enum(DAY_COUNTS).default('ACT/ACT'),
    rounding: z.literal('per-period').optional(),
    rate: bondRateSchema,
  }),
});

export type Bond = z.output<typeof bondTerms>;
