import * as z from 'zod';
import { type Day, dayOf, formatDay, NEVER } from '../basics/day.js';
import {
  currency,
  day,
  flag,
  name,
  positiveRate,
  signedRate,
  text,
  wholeNumber,
} from '../basics/fields.js';
import { HUNDRED_PERCENT } from '../basics/rate.js';
import { issueText } from '../basics/schema-issue.js';
import { indexField, RUONIA_INDEX } from '../market/indices.js';
import { message } from '../messages/message.js';
import { debtorSchema } from './debtor.js';
import { eachDateOnce, eachIdOnce, eachValueOnce, filledText, ROUBLES } from './fund-fields.js';
import { holdingFrom, holdingSchema } from './holding.js';
import { tablesSchema } from './tables.js';

export const RATE_DECIMALS = 6;

/** The last day of the depositary exemption, unless the fund sets a later one. */
export const DEPOSITARY_EXEMPTION_END: Day = dayOf(2022, 5, 31);

const rateIndex = indexField.refine((index) => index !== RUONIA_INDEX, {
  error: issueText(message('fund.index-is-level', { index: RUONIA_INDEX })),
});

const adjustment = signedRate.refine(
  (percent) => percent > -HUNDRED_PERCENT && percent < 10n * HUNDRED_PERCENT,
  { error: issueText(message('fund.adjustment-out-of-range')) },
);

const suspension = z
  .strictObject({
    from: day,
    /** Left out while the suspension lasts. */
    to: day.optional(),
    reason: text.optional(),
    longEnd: z.strictObject({ addPercent: adjustment, reason: filledText }).optional(),
  })
  .refine((row) => row.to === undefined || row.to >= row.from, {
    path: ['to'],
    error: issueText(message('fund.suspension-ends-before-start')),
  });
export type Suspension = z.output<typeof suspension>;

const foreignCurrency = z.strictObject({
  currency: currency.refine((code) => code !== ROUBLES, {
    error: issueText(message('fund.index-for-roubles')),
  }),
  index: rateIndex,
  /** Roubles for one unit. */
  exchangeRates: z
    .array(
      z.strictObject({
        date: day,
        rate: positiveRate,
      }),
    )
    .superRefine(eachDateOnce((row) => row.date))
    .optional(),
});

const fundFields = z.strictObject({
  $schema: text.optional(),
  kind: z.literal('fund'),
  id: name,
  title: text.optional(),
  holdings: z.array(holdingSchema).superRefine(eachIdOnce((row) => holdingFrom(row).id)),
  /** No pack is made for an earlier day, except those in `valuationDates`. */
  valuedFrom: day.optional(),
  /** Past dates to value, besides each run's own. */
  valuationDates: z.array(day).optional(),
  shortIndex: rateIndex.default('MOSPRIME'),
  mediumIndex: rateIndex.default('ROISFIX'),
  roundRateTo: wholeNumber(0, RATE_DECIMALS).optional(),
  closedDays: z.array(day).optional(),
  suspensions: z.array(suspension).optional(),
  currencies: z
    .array(foreignCurrency)
    .superRefine(eachValueOnce((row) => [row.currency]))
    .optional(),
  /** Left out, Russian debtors go by national ratings on every date. */
  nationalRatingsFrom: day.optional(),
  defaultAfterDays: wholeNumber(0, 3660).optional(),
  depositaryExemptionUntil: day
    .refine((date) => date >= DEPOSITARY_EXEMPTION_END, {
      error: issueText(
        message('fund.exemption-end-too-early', { earliest: formatDay(DEPOSITARY_EXEMPTION_END) }),
      ),
    })
    .optional(),
  debtors: z
    .array(debtorSchema)
    .superRefine(eachIdOnce((debtor) => debtor.id))
    .optional(),
  tables: tablesSchema.optional(),
  void: flag.optional(),
});

export type Fund = z.output<typeof fundFields>;

function checkDebtorsAreListed(fund: Fund, context: z.RefinementCtx): void {
  const listed = new Set(fund.debtors?.map((debtor) => debtor.id));
  for (const [at, { debtor }] of fund.holdings.map(holdingFrom).entries()) {
    if (debtor !== undefined && !listed.has(debtor)) {
      const fault = message('fund.debtor-unknown', { debtor });
      context.addIssue({
        code: 'custom',
        path: ['holdings', at, 'debtor'],
        message: issueText(fault),
      });
    }
  }
}

function checkSuspensionsAreApart({ suspensions = [] }: Fund, context: z.RefinementCtx): void {
  for (const [at, own] of suspensions.entries()) {
    const other = suspensions.find((row) => row !== own && covers(row, own.from));
    if (other) {
      const fault = message('fund.suspensions-overlap', { from: formatDay(other.from) });
      context.addIssue({
        code: 'custom',
        path: ['suspensions', at, 'from'],
        message: issueText(fault),
      });
    }
  }
}

export const fundSchema = fundFields
  .superRefine(checkDebtorsAreListed)
  .superRefine(checkSuspensionsAreApart);

function covers({ from, to = NEVER }: Suspension, date: Day): boolean {
  return from <= date && date <= to;
}

export function suspensionOn(fund: Fund | undefined, date: Day): Suspension | undefined {
  return fund?.suspensions?.find((row) => covers(row, date));
}

/** The ids of the holdings that are contracts on the books, not plain receivables. */
export function heldContracts(fund: Fund): string[] {
  return fund.holdings
    .map(holdingFrom)
    .filter((holding) => holding.flows === undefined)
    .map((holding) => holding.id);
}

/** Every index that the fund's own rules can read. Its contracts name theirs. */
export function fundIndices(fund: Fund): string[] {
  const inSuspension = fund.suspensions?.length ? [fund.shortIndex, fund.mediumIndex] : [];
  return [...new Set([...inSuspension, ...(fund.currencies ?? []).map((row) => row.index)])];
}
