import * as z from 'zod';
import { positiveRate, rate, signedRate, wholeNumber } from '../basics/fields.js';
import { issueText } from '../basics/schema-issue.js';
import { gradeField } from '../market/ratings.js';
import { message } from '../messages/message.js';

export const RATIOS = ['fr1', 'fr2', 'fr3', 'fr4', 'fr5', 'fr6', 'fr7'] as const;
export type RatioName = (typeof RATIOS)[number];

/** Less is better in these, so a band is reached at or below its figure. */
export const DEBT_RATIOS: readonly RatioName[] = ['fr6', 'fr7'];

export function forEachRatio<T>(make: (ratio: RatioName) => T): Record<RatioName, T> {
  return Object.fromEntries(RATIOS.map((ratio) => [ratio, make(ratio)])) as Record<RatioName, T>;
}

const band = z.strictObject({
  grade: gradeField,
  score: wholeNumber(2, 1000),
  ...forEachRatio(() => signedRate),
});
export type Band = z.output<typeof band>;

function checkBands(bands: readonly Band[], context: z.RefinementCtx): void {
  for (const [at, row] of bands.entries()) {
    const above = bands[at - 1];
    if (above === undefined) {
      continue;
    }
    const harder = RATIOS.filter((ratio) =>
      DEBT_RATIOS.includes(ratio) ? row[ratio] < above[ratio] : row[ratio] > above[ratio],
    );
    for (const column of row.score >= above.score ? ['score', ...harder] : harder) {
      const fault = message('company.bands-out-of-order');
      context.addIssue({ code: 'custom', path: [at, column], message: issueText(fault) });
    }
  }
}

const levelPoints = z.strictObject({
  high: wholeNumber(0, 1000).optional(),
  middle: wholeNumber(0, 1000).optional(),
  low: wholeNumber(0, 1000).optional(),
});

/** Whatever is left out keeps its default. */
export const scorecardSchema = z.strictObject({
  bands: z.array(band).min(1).superRefine(checkBands).optional(),
  /** In percent. */
  weights: z
    .strictObject({ ...forEachRatio(() => rate.optional()), qualitative: rate.optional() })
    .optional(),
  points: z
    .strictObject({
      independentDirectors: levelPoints.optional(),
      ownershipDisclosure: levelPoints.optional(),
      countryRisk: levelPoints.optional(),
      taxRisk: levelPoints.optional(),
      thirdPartyClaims: levelPoints.optional(),
    })
    .optional(),
  /** The least that earns the high and the middle points. */
  independentDirectors: z
    .strictObject({ high: wholeNumber(0, 100), middle: wholeNumber(0, 100) })
    .optional(),
  countryRisk: z.strictObject({ high: gradeField, middle: gradeField }).optional(),
});

const multiples = z.strictObject({
  target: positiveRate.optional(),
  maximum: positiveRate.optional(),
});
const leastRatings = z.strictObject({
  national: gradeField.optional(),
  international: gradeField.optional(),
});

/** Whatever is left out keeps its default. */
export const policyTermsSchema = z.strictObject({
  /** Times equity. */
  borrowedCapital: multiples.optional(),
  /** Times cash-backed EBITDA. */
  netFinancialDebt: multiples.optional(),
  /** How many times cash-backed EBITDA covers debt service. */
  debtServiceCover: multiples.optional(),
  liquidInvestmentRating: leastRatings.optional(),
  safeGuaranteeRating: leastRatings.optional(),
  /** Points over the zero-coupon yield, for the cap of a company with no loans. */
  curveMargin: rate.optional(),
  /** The portfolio's growth, in percent, that the paper for the board flags. */
  growthFlag: rate.optional(),
});
