import * as z from 'zod';
import { day, flag, rate, text, wholeNumber } from '../basics/fields.js';
import { issueText } from '../basics/schema-issue.js';
import { ratingField } from '../market/ratings.js';
import { type Message, message } from '../messages/message.js';
import { figure, signedFigure } from './figure.js';

export const GROUPS = ['A', 'B', 'C'] as const;
export type Group = (typeof GROUPS)[number];

export const qualitativeSchema = z.strictObject({
  independentDirectors: wholeNumber(0, 100).optional(),
  ownershipDisclosure: z.enum(['full', 'partial', 'none']).optional(),
  taxRisk: z.enum(['low', 'medium', 'high']).optional(),
  thirdPartyClaims: z.enum(['none', 'immaterial', 'material']).optional(),
});

/** A national grade is several notches above the same letters on the international scale. */
export const internationalRating = ratingField.refine(({ scale }) => scale === 'international', {
  error: issueText(message('company.rating-not-international')),
});

/** Whoever owes the company or stands surety, and how creditworthy they are. */
const obligor = {
  name: text.optional(),
  /** Only for a company of the same group of companies. */
  group: z.enum(GROUPS).optional(),
  nationalRating: ratingField.optional(),
  internationalRating: internationalRating.optional(),
};

export const obligorSchema = z.strictObject(obligor);
export type Obligor = z.output<typeof obligorSchema>;

const investment = z.strictObject({
  title: text,
  amount: figure,
  due: day.optional(),
  /** The company can demand it back within 12 months. */
  callable: flag.optional(),
  debtor: obligorSchema.optional(),
  /** Left out, `amount` is the whole investment and `until` its whole term. */
  guarantor: z
    .strictObject({ ...obligor, amount: figure.optional(), until: day.optional() })
    .optional(),
});
export type Investment = z.output<typeof investment>;

const guarantee = z
  .strictObject({
    title: text,
    debt: figure.optional(),
    maximum: figure.optional(),
    debtor: obligorSchema.optional(),
  })
  .refine((given) => given.debt !== undefined || given.maximum !== undefined, {
    error: issueText(message('company.guarantee-without-amount')),
  });
export type Guarantee = z.output<typeof guarantee>;

/** None of the profits includes extraordinary items. */
const ifrs = z.strictObject({
  /** Before interest, tax, interest income and associates' profit. */
  operatingProfit: signedFigure.optional(),
  interestIncome: figure.optional(),
  associatesProfit: signedFigure.optional(),
  depreciation: figure.optional(),
  /** Without the capitalised part. */
  interestPaid: figure.optional(),
  capitalisedInterest: figure.optional(),
  netProfit: signedFigure.optional(),
  otherNonCashCharges: signedFigure.optional(),
  capitalSpending: figure.optional(),
  workingCapitalGrowth: signedFigure.optional(),
  debt: figure.optional(),
  /** Without minority interest. */
  equity: signedFigure.optional(),
  minorityInterest: signedFigure.optional(),
  deferredTax: figure.optional(),
});
export type IfrsFigures = z.output<typeof ifrs>;

const lineCode = z
  .string()
  .regex(/^\d{4}$/, { error: issueText(message('company.bad-line-code')) });

const yearFigures = z.strictObject({
  lines: z.record(lineCode, signedFigure).default({}),
  depreciation: figure.optional(),
  provisionsCharged: signedFigure.optional(),
  /** Of quoted investments; a gain is positive. */
  revaluation: signedFigure.optional(),
  /** Paid in, and left out of line 1300. */
  unregisteredCapital: figure.optional(),
  /** The part of it that is held in liabilities. Left out, all of it. */
  unregisteredCapitalInLiabilities: figure.optional(),
  guaranteesLikelyCalled: figure.optional(),
  guarantees: z.array(guarantee).optional(),
  otherFinancialDebt: figure.optional(),
  overduePayables: figure.optional(),
  deferredPayments: figure.optional(),
  liquidInvestments: figure.optional(),
  investments: z.array(investment).optional(),
  debtService: figure.optional(),
  averageLoanRate: rate.optional(),
});
export type YearFigures = z.output<typeof yearFigures>;

function checkFigures(figures: YearFigures, context: z.RefinementCtx): void {
  const fault = (path: string[], what: Message): void =>
    context.addIssue({ code: 'custom', path, message: issueText(what) });
  if (figures.guarantees && figures.guaranteesLikelyCalled !== undefined) {
    fault(['guarantees'], message('company.list-and-total', { total: 'guaranteesLikelyCalled' }));
  }
  if (figures.investments && figures.liquidInvestments !== undefined) {
    fault(['investments'], message('company.list-and-total', { total: 'liquidInvestments' }));
  }
  for (const line of ['1410', '1510'].filter((code) => (figures.lines[code] ?? 0n) < 0n)) {
    fault(['lines', line], message('company.borrowings-negative'));
  }
}

export const statementsSchema = yearFigures
  .extend({
    /** Left out, 31 March of the next year. */
    availableFrom: day.optional(),
    /** Starts the count to the yearly report's due date. Left out, `availableFrom`. */
    signed: day.optional(),
    /** Overrides the company's own answers for this year. */
    qualitative: qualitativeSchema.optional(),
    ifrs: ifrs.optional(),
  })
  .superRefine(checkFigures);
export type Statements = z.output<typeof statementsSchema>;

/** Its debt service is given: one taken from the books would move with every fixing. */
export const forecastSchema = yearFigures.extend({ debtService: figure }).superRefine(checkFigures);
