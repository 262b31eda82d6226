import * as z from 'zod';
import { type Day, formatDay } from '../basics/day.js';
import { assert } from '../basics/errors.js';
import { sumOf } from '../basics/fixed-point.js';
import { dateText, moneyText, rateText } from '../basics/json-fields.js';
import { formatMoney } from '../basics/money.js';
import { formatRate, HUNDRED_PERCENT, RATE_PLACES } from '../basics/rate.js';
import { GRADES, type Grade, lowestGrade } from '../market/ratings.js';
import { message } from '../messages/message.js';
import { type Company, companyName, type RatingSteps } from './company.js';
import { Fraction } from './fraction.js';
import { RATIOS } from './method-terms.js';
import { criterionScoreSchema, qualitativeGaps, scoreQualitative } from './qualitative.js';
import { ratingFigureGaps, ratingFigures, STANDARDS, standardOf } from './rating-figures.js';
import { ratioScoreSchema, scoreRatios } from './ratios.js';
import { bandsOf, gradeOfTotal, weightOf } from './scorecard.js';
import { availableFrom, formatParts, requireNoGaps, totalOf } from './statements.js';

const INTERNATIONAL_AGENCIES = ['S&P', "Moody's", 'Fitch'] as const;

export interface AgencyRating {
  readonly source: (typeof INTERNATIONAL_AGENCIES)[number];
  readonly grade: Grade;
}

const gradeText = z.enum(GRADES);

/** The scorecard's fields are null or empty only for an agency-rated company that lacks its figures. */
export const ratingSchema = z.object({
  id: z.string(),
  name: z.string(),
  year: z.int(),
  /** The day on which the agencies' ratings are read. */
  ratedOn: dateText,
  /** After the caps. */
  grade: gradeText,
  source: z.enum([...INTERNATIONAL_AGENCIES, 'scorecard']),
  standard: z.enum(STANDARDS).nullable(),
  figures: z.array(
    z.object({ name: z.string(), parts: z.record(z.string(), moneyText), amount: moneyText }),
  ),
  ratios: z.partialRecord(z.enum(RATIOS), ratioScoreSchema),
  qualitative: z.array(criterionScoreSchema),
  total: rateText.nullable(),
  /** Before the caps. */
  scorecardGrade: gradeText.nullable(),
  qualitativeWeight: rateText,
  caps: z.object({ sovereign: gradeText.nullable(), parent: gradeText.nullable() }),
});
export type CompanyRating = z.output<typeof ratingSchema>;

type Scorecard = Pick<
  CompanyRating,
  'standard' | 'figures' | 'ratios' | 'qualitative' | 'total' | 'scorecardGrade'
>;

const NO_SCORECARD: Scorecard = {
  standard: null,
  figures: [],
  ratios: {},
  qualitative: [],
  total: null,
  scorecardGrade: null,
};

function gradeOn(steps: RatingSteps | undefined, day: Day): Grade | undefined {
  const rating = Array.isArray(steps)
    ? steps.toSorted((a, b) => a.from - b.from).findLast((step) => step.from <= day)?.rating
    : steps;
  return rating && lowestGrade([rating.grade]);
}

/** S&P's rating, or else the lower of Moody's and Fitch's. */
export function agencyRatingOn(company: Company, day: Day): AgencyRating | undefined {
  const sp = gradeOn(company.ratings?.sp, day);
  if (sp) {
    return { source: 'S&P', grade: sp };
  }
  const moodys = gradeOn(company.ratings?.moodys, day);
  const fitch = gradeOn(company.ratings?.fitch, day);
  const grade = lowestGrade([moodys, fitch].filter((given) => given !== undefined));
  return grade && { source: grade === moodys ? "Moody's" : 'Fitch', grade };
}

function fillScorecard(company: Company, year: number, sovereign: Grade): Scorecard {
  const figures = ratingFigures(company, year);
  const ratios = scoreRatios(company, figures);
  const qualitative = scoreQualitative(company, year, sovereign);
  const weighted =
    sumOf(RATIOS, (ratio) => BigInt(ratios[ratio].score) * weightOf(company, ratio)) +
    sumOf(qualitative, ({ points }) => BigInt(points) * weightOf(company, 'qualitative'));
  const total = new Fraction(weighted, HUNDRED_PERCENT);
  return {
    standard: standardOf(company, year),
    figures: Object.entries(figures).map(([name, parts]) => ({
      name,
      parts: formatParts(parts),
      amount: formatMoney(totalOf(parts)),
    })),
    ratios,
    qualitative,
    total: total.asNumber(RATE_PLACES),
    scorecardGrade: gradeOfTotal(bandsOf(company), total),
  };
}

/** From a year's statements, with the agencies' ratings as they stand on `on`. */
export function rateCompany(
  company: Company,
  year: number,
  on: Day = availableFrom(company, year),
): CompanyRating {
  const agency = agencyRatingOn(company, on);
  const sovereign = gradeOn(company.sovereignRating, on);
  const parent = gradeOn(company.parentRating, on);
  const gaps = [
    ...ratingFigureGaps(company, year),
    ...qualitativeGaps(company, year),
    ...(sovereign ? [] : [message('company.sovereign-rating-missing', { date: formatDay(on) })]),
  ];
  if (!agency) {
    requireNoGaps(company, 'rating', year, gaps);
  }
  const scorecard =
    sovereign && gaps.length === 0 ? fillScorecard(company, year, sovereign) : NO_SCORECARD;
  const capped = [scorecard.scorecardGrade ?? undefined, sovereign, parent];
  const grade = agency?.grade ?? lowestGrade(capped.filter((given) => given !== undefined));
  assert(grade, 'an agency or the scorecard gives a grade');
  return {
    id: company.id,
    name: companyName(company),
    year,
    ratedOn: formatDay(on),
    grade,
    source: agency?.source ?? 'scorecard',
    ...scorecard,
    qualitativeWeight: formatRate(weightOf(company, 'qualitative'), 0),
    caps: { sovereign: sovereign ?? null, parent: parent ?? null },
  };
}
