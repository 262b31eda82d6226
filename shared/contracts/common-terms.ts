import * as z from 'zod';
import { DAY_OFF_RULES } from '../basics/calendar.js';
import { currency, day, flag, money, name, text, wholeNumber } from '../basics/fields.js';
import { issueText } from '../basics/schema-issue.js';
import { LANGUAGES } from '../messages/locale.js';
import { message } from '../messages/message.js';
import { partySchema } from '../parties/party.js';
import { penaltiesSchema } from './penalty-terms.js';
import { repaymentsSchema } from './schedule-terms.js';

export const DUE_KINDS = [
  'principal',
  'interest',
  'commitment-fee',
  'arrangement-fee',
  'prepayment-fee',
  'servicing-fee',
  'penalty',
  'fine',
  'cost',
] as const;
export type DueKind = (typeof DUE_KINDS)[number];

export const PAYMENT_CLASSES = ['costs', 'fees', 'interest', 'principal', 'penalties'] as const;
export type PaymentClass = (typeof PAYMENT_CLASSES)[number];

/** The dues of a class that are dated before the payment's day. */
const OVERDUE_CLASSES = ['overdue-fees', 'overdue-interest', 'overdue-principal'] as const;

const dayOfYear = z.strictObject({ month: wholeNumber(1, 12), day: wholeNumber(1, 31) });

const deadline = z.union([
  z.strictObject({ title: text, date: day }),
  z.strictObject({ title: text, yearly: z.array(dayOfYear).min(1) }),
  z.strictObject({
    title: text,
    after: z.enum(['quarter', 'half-year', 'year']),
    days: wholeNumber(0, 366),
  }),
]);

/** What loans and bonds have in common. */
export const commonTerms = {
  $schema: text.optional(),
  id: name,
  title: text.optional(),
  /** The agreement's own number, as a payment's purpose text cites it. */
  number: text.optional(),
  currency: currency.default('RUB'),
  side: z.enum(['borrower', 'lender']).default('borrower'),
  lender: partySchema.optional(),
  borrower: partySchema.optional(),
  calendar: name.default('RU'),
  dayOff: z.enum(DAY_OFF_RULES).default('following'),
  signed: day.optional(),
  start: day,
  repayments: repaymentsSchema.optional(),
  penalties: penaltiesSchema.optional(),
  paymentOrder: z
    .array(z.enum([...PAYMENT_CLASSES, ...OVERDUE_CLASSES]))
    .refine((order) => new Set(order).size === order.length, {
      error: issueText(message('terms.payment-class-twice')),
    })
    .optional(),
  /** A payment that misses its day's dues by no more than this closes them. Overrides the settings. */
  tolerance: money.optional(),
  deadlines: z.array(deadline).optional(),
  /** Overrides the book's settings for this contract. */
  documents: z
    .strictObject({
      language: z.enum(LANGUAGES).optional(),
      noticeBusinessDays: wholeNumber(0, 40).optional(),
      from: day.optional(),
    })
    .optional(),
  void: flag.optional(),
};
