import * as z from 'zod';
import { type Day, formatQuarter, parseQuarter } from '../basics/day.js';
import { day, field, flag, positiveMoney, wholeNumber } from '../basics/fields.js';
import { issueText } from '../basics/schema-issue.js';
import { isAscending } from '../interest/steps.js';
import { message } from '../messages/message.js';

export const MAXIMUM_TERM_YEARS = 100;
export const MAXIMUM_TERM_DAYS = 36_525;

export const dayOrOffset = z.union([
  day,
  z.strictObject({ afterDays: wholeNumber(0, MAXIMUM_TERM_DAYS) }),
]);

export function resolveDay(start: Day, term: z.output<typeof dayOrOffset>): Day {
  return typeof term === 'number' ? term : start + term.afterDays;
}

export const ascendingDays = z
  .array(day)
  .min(1)
  .refine(isAscending, { error: issueText(message('terms.dates-out-of-order')) });

const every = z.enum(['month', 'quarter', 'half-year', 'year']);
const everyDays = wholeNumber(1, MAXIMUM_TERM_DAYS);

/** Whole months from a first date. Interest periods and instalments both recur so. */
const monthlySeries = { every, from: day, endOfMonth: flag.optional() };

const due = z.union([
  z.enum(['last-business-day', 'period-end']),
  z.strictObject({ businessDayOfNextMonth: wholeNumber(1, 23) }),
  z.strictObject({ day: wholeNumber(1, 31) }),
]);

const pay = z
  .union([
    z.literal('last-business-day'),
    z.strictObject({ day: wholeNumber(1, 31) }),
    z.strictObject({ afterDays: wholeNumber(0, 366) }),
    z.strictObject({ afterBusinessDays: wholeNumber(0, 250) }),
  ])
  .optional();

/** A `due` beside `from` or `maturity` is read, so that it can be refused with both fields named. */
export const scheduleSchema = z.union([
  z.strictObject({ every, from: z.never().optional(), due: due.default('last-business-day'), pay }),
  z.strictObject({ ...monthlySeries, due: due.optional(), pay }),
  z.strictObject({ everyDays, from: day.optional(), due: due.optional(), pay }),
  z.strictObject({ every: z.literal('maturity'), from: day.optional(), due: due.optional(), pay }),
  z.strictObject({ ends: ascendingDays, pay }),
]);
export type Schedule = z.output<typeof scheduleSchema>;

/** Decodes to the quarter's last calendar day. */
const quarter = field<Day>((written) => {
  const match = /^(\d{4})-?Q([1-4])$/i.exec(written.trim());
  return match
    ? { value: parseQuarter(`${match[1]}-Q${match[2]}`) }
    : { fault: message('terms.bad-quarter', { text: written }) };
}, formatQuarter);

const instalment = z
  .strictObject({ quarter: quarter.optional(), date: day.optional(), amount: positiveMoney })
  .refine((row) => (row.quarter === undefined) !== (row.date === undefined), {
    error: issueText(message('instalment.needs-one-date')),
  });

const seriesAmounts = {
  /** Left out, the principal is split evenly over these dates and maturity. */
  amount: positiveMoney.optional(),
  annuity: flag.optional(),
};

export const repaymentsSchema = z.union([
  z.array(instalment),
  z.strictObject({ ...monthlySeries, ...seriesAmounts }),
  z.strictObject({ everyDays, from: day.optional(), ...seriesAmounts }),
]);
export type RepaymentTerms = z.output<typeof repaymentsSchema>;
export type InstalmentSeries = Exclude<RepaymentTerms, unknown[]>;

/** Undefined for listed instalments, and for none. */
export function seriesOf(repayments: RepaymentTerms | undefined): InstalmentSeries | undefined {
  return Array.isArray(repayments) ? undefined : repayments;
}
