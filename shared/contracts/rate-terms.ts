import * as z from 'zod';
import type { Day } from '../basics/day.js';
import {
  day,
  type Field,
  name,
  rate,
  signedRate,
  type Written,
  wholeNumber,
} from '../basics/fields.js';
import type { Rate } from '../basics/rate.js';
import { issueText } from '../basics/schema-issue.js';
import { hasTenors, indexField, tenorField } from '../market/indices.js';
import { message } from '../messages/message.js';

export function isAscending(values: readonly number[]): boolean {
  return values.every((value, at) => at === 0 || value > (values[at - 1] as number));
}

function stepsOf(
  figure: Field<Rate>,
): z.ZodType<{ from: Day; rate: Rate }[], { from: Written; rate: Written }[]> {
  return z
    .array(z.strictObject({ from: day, rate: figure }))
    .min(1)
    .refine((steps) => new Set(steps.map((step) => step.from)).size === steps.length, {
      error: issueText(message('steps.same-date')),
    });
}

const datedSteps = stepsOf(signedRate);

/** One number, or dated steps. An amendment is a new step. */
export const stepsSchema = z.union([signedRate, datedSteps]);
export type Steps = z.output<typeof stepsSchema>;

/** The same for a fee, which is never negative. */
export const feeStepsSchema = z.union([rate, stepsOf(rate)]);

const spread = z.union([signedRate, datedSteps, z.strictObject({ premiumOf: name })]);
export type Spread = z.output<typeof spread>;

const lag = z.union([
  z.strictObject({ days: wholeNumber(0, 366) }),
  z.strictObject({ businessDays: wholeNumber(0, 250) }),
]);
export type Lag = z.output<typeof lag>;

const fallbackIndex = z.strictObject({
  index: indexField,
  tenor: tenorField.optional(),
  addSpread: signedRate.optional(),
});

const fallback = z.union([
  z.literal('last-published'),
  fallbackIndex,
  z.array(fallbackIndex).min(1),
]);

const indexTerms = {
  indexFloor: stepsSchema.optional(),
  cap: stepsSchema.optional(),
  lag: lag.optional(),
  fallback: fallback.optional(),
  fallbackFrom: day.optional(),
};

const fixedRate = z.strictObject({ type: z.literal('fixed'), rate: stepsSchema });

const floatingRate = z.strictObject({
  type: z.literal('floating'),
  index: indexField,
  tenor: tenorField.optional(),
  spread,
  reset: z.enum(['daily', 'period-start']).default('daily'),
  ...indexTerms,
});

const perTrancheRate = z.strictObject({
  type: z.literal('per-tranche'),
  index: indexField.optional(),
  tenor: tenorField.optional(),
  maxFixed: rate.optional(),
  maxSpread: rate.optional(),
  maxPrepaymentFee: rate.optional(),
  ...indexTerms,
});

const tenorRows = z
  .array(z.strictObject({ upToDays: wholeNumber(1, 36_600).optional(), tenor: tenorField }))
  .min(1)
  .refine((rows) => isAscending(rows.map((row) => row.upToDays ?? Number.POSITIVE_INFINITY)), {
    error: issueText(message('tenors.out-of-order')),
  });

const byTenorRate = z.strictObject({
  type: z.literal('by-tenor'),
  index: indexField,
  provisionalTenor: tenorField.default('ON'),
  unpublishedTenor: z.literal('interpolate').optional(),
  spread,
  tenors: tenorRows,
  ...indexTerms,
});

export type FloatingRate = z.output<typeof floatingRate>;
export type PerTrancheRate = z.output<typeof perTrancheRate>;
export type ByTenorRate = z.output<typeof byTenorRate>;
export type IndexedRate = FloatingRate | PerTrancheRate | ByTenorRate;
export type RateTerms = z.output<typeof fixedRate> | IndexedRate;

function checkIndex(terms: RateTerms, context: z.RefinementCtx): void {
  if (terms.type === 'fixed') {
    return;
  }
  const namesTenor = terms.type === 'by-tenor' || terms.tenor !== undefined;
  if (namesTenor && terms.index !== undefined && !hasTenors(terms.index)) {
    context.addIssue({
      code: 'custom',
      path: ['index'],
      message: issueText(message('index.has-no-tenors', { index: terms.index })),
    });
  }
  if (terms.fallbackFrom !== undefined && terms.fallback === undefined) {
    context.addIssue({
      code: 'custom',
      path: ['fallbackFrom'],
      message: issueText(message('index.needs-fallback')),
    });
  }
}

export const bondRateSchema = z
  .discriminatedUnion('type', [fixedRate, floatingRate])
  .superRefine(checkIndex);

export const loanRateSchema = z
  .discriminatedUnion('type', [fixedRate, floatingRate, perTrancheRate, byTenorRate])
  .superRefine(checkIndex);

export function fallbackIndices(terms: IndexedRate): z.output<typeof fallbackIndex>[] {
  return terms.fallback === undefined || terms.fallback === 'last-published'
    ? []
    : [terms.fallback].flat();
}

/** The company whose credit premium is the spread, if the terms name one. */
export function premiumCompany(terms: RateTerms): string | undefined {
  const own = 'spread' in terms ? terms.spread : undefined;
  return typeof own === 'object' && 'premiumOf' in own ? own.premiumOf : undefined;
}
