import * as z from 'zod';
import { moneyText, rateText } from '../basics/json-fields.js';
import { formatMoney, type Money } from '../basics/money.js';
import { formatRate } from '../basics/rate.js';
import { GRADES } from '../market/ratings.js';
import type { Company } from './company.js';
import { Fraction } from './fraction.js';
import { type Band, forEachRatio, type RatioName } from './method-terms.js';
import type { RatingFigures } from './rating-figures.js';
import { bandReached, bandsOf, LOWEST_GRADE, LOWEST_SCORE, weightOf } from './scorecard.js';
import { totalOf } from './statements.js';

export const ratioScoreSchema = z.object({
  numerator: moneyText,
  denominator: moneyText,
  /** Rounded for reading; the exact ratio is what scores. Null where the divisor is not positive. */
  value: rateText.nullable(),
  band: z.enum(GRADES),
  /** The band's figure, or null past the last band. */
  threshold: rateText.nullable(),
  score: z.int(),
  weight: rateText,
});
type RatioScore = z.output<typeof ratioScoreSchema>;

interface Ratio {
  readonly numerator: Money;
  readonly denominator: Fraction;
  readonly inPercent: boolean;
}

/** These divide by interest or by debt, of which it is best to have none. */
const COVER_RATIOS: readonly RatioName[] = ['fr1', 'fr2', 'fr3', 'fr4'];

function ratiosOf(figures: RatingFigures): Record<RatioName, Ratio> {
  const sum = (name: keyof RatingFigures): Money => totalOf(figures[name]);
  const interest = new Fraction(sum('interest'));
  const debt = new Fraction(sum('debt'));
  const meanCapital = new Fraction(sum('openingCapital') + sum('closingCapital'), 2n);
  return {
    fr1: { numerator: sum('ebit'), denominator: interest, inPercent: false },
    fr2: { numerator: sum('ebitda'), denominator: interest, inPercent: false },
    fr3: { numerator: sum('fundsFromOperations'), denominator: debt, inPercent: true },
    fr4: { numerator: sum('freeOperatingFlow'), denominator: debt, inPercent: true },
    fr5: { numerator: sum('ebit'), denominator: meanCapital, inPercent: true },
    fr6: { numerator: sum('debt'), denominator: new Fraction(sum('ebitda')), inPercent: false },
    fr7: { numerator: sum('debt'), denominator: debt.plus(sum('equity')), inPercent: true },
  };
}

function quotientOf({ numerator, denominator, inPercent }: Ratio): Fraction | undefined {
  return denominator.exceeds(0n)
    ? new Fraction(inPercent ? numerator * 100n : numerator).over(denominator)
    : undefined;
}

function bandOf(bands: readonly Band[], name: RatioName, ratio: Ratio): Band | undefined {
  const value = quotientOf(ratio);
  if (value) {
    return bandReached(bands, name, value);
  }
  return COVER_RATIOS.includes(name) && ratio.numerator > 0n ? bands[0] : undefined;
}

export function scoreRatios(
  company: Company,
  figures: RatingFigures,
): Record<RatioName, RatioScore> {
  const ratios = ratiosOf(figures);
  return forEachRatio((name) => {
    const ratio = ratios[name];
    const band = bandOf(bandsOf(company), name, ratio);
    return {
      numerator: formatMoney(ratio.numerator),
      denominator: ratio.denominator.asMoney(),
      value: quotientOf(ratio)?.asNumber() ?? null,
      band: band?.grade ?? LOWEST_GRADE,
      threshold: band ? formatRate(band[name]) : null,
      score: band?.score ?? LOWEST_SCORE,
      weight: formatRate(weightOf(company, name), 0),
    };
  });
}
