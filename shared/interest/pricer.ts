import { type Day, NEVER } from '../basics/day.js';
import type { DayFraction } from '../basics/day-count.js';
import { MissingInputError } from '../basics/errors.js';
import { lastAtOrBefore } from '../basics/lists.js';
import type { Rate } from '../basics/rate.js';
import type { SteppedTerm } from '../messages/catalogue/rate-terms.js';
import { message } from '../messages/message.js';
import type { IndexValue } from './index-reader.js';
import type { IndexTerms, Spread } from './index-terms.js';
import { type ExactRate, FINE_RATE, fineOf, fromFine, multiplied } from './multiples.js';
import type { PricingContext } from './pricing-context.js';
import type { Pricing } from './segments.js';
import { requiredStepOn, type Step, type Steps, stepOn } from './steps.js';

export interface Price extends Pricing {
  /** The last charged day on which it holds. */
  readonly until: Day;
  /** Set where the rate brings its own day count. */
  readonly fraction?: DayFraction | undefined;
}

/** The rate of a charged day. */
export type Pricer = (day: Day) => Price;

/** The dates on which a contract's periods and terms begin, ascending. */
export interface ResetDays {
  /** Each period is charged from the day after its start. */
  readonly periodStarts: readonly Day[];
  readonly termStarts: readonly Day[];
}

/** What the terms add to a fixing on one day. */
export interface Margins {
  readonly floor: Rate | undefined;
  readonly multiplier: Rate | undefined;
  readonly spread: Rate;
  readonly rateFloor: Rate | undefined;
  readonly cap: Rate | undefined;
  readonly until: Day;
}

export function fixedPricer(steps: Steps, term: SteppedTerm = 'rate'): Pricer {
  return (day) => {
    const { rate, until } = requiredStepOn(steps, day, term);
    return { rate, until, provisional: false };
  };
}

function spreadOn(
  context: PricingContext,
  spread: Spread,
  termStarts: readonly Day[],
  day: Day,
): Step<Rate> {
  if (typeof spread !== 'object' || !('premiumOf' in spread)) {
    return requiredStepOn(spread, day, 'spread');
  }
  if (!context.premiumOn) {
    throw new MissingInputError(message('spread.company-missing', { company: spread.premiumOf }));
  }
  const term = Math.max(0, lastAtOrBefore(termStarts, day));
  const known = Math.min(termStarts[term] ?? day, context.asOf);
  return {
    rate: context.premiumOn(known, spread.premiumOf),
    until: (termStarts[term + 1] ?? NEVER + 1) - 1,
  };
}

export function marginsOn(
  context: PricingContext,
  terms: IndexTerms & { readonly spread: Spread },
  termStarts: readonly Day[],
  day: Day,
): Margins {
  const floor = stepOn(terms.indexFloor, day);
  const spread = spreadOn(context, terms.spread, termStarts, day);
  const multiplier = stepOn(terms.multiplier, day);
  const rateFloor = stepOn(terms.floor, day);
  const cap = stepOn(terms.cap, day);
  return {
    floor: floor.rate,
    multiplier: multiplier.rate,
    spread: spread.rate,
    rateFloor: rateFloor.rate,
    cap: cap.rate,
    until: Math.min(floor.until, multiplier.until, spread.until, rateFloor.until, cap.until),
  };
}

function within<T extends bigint>(value: T, floor: T | undefined, cap: T | undefined): T {
  const raised = floor !== undefined && value < floor ? floor : value;
  return cap !== undefined && raised > cap ? cap : raised;
}

function rateOn(index: Rate, { multiplier, spread, rateFloor, cap }: Margins): ExactRate {
  if (multiplier === undefined) {
    return { rate: within<Rate>(index + spread, rateFloor, cap), fine: undefined };
  }
  const fine = fineOf(multiplied({ rate: index }, multiplier)) + fineOf({ rate: spread });
  return fromFine(within(fine, rateFloor && rateFloor * FINE_RATE, cap && cap * FINE_RATE));
}

/** min(max(max(fixing, floor) × multiplier + spread, rateFloor), cap) */
export function priceOf(
  value: IndexValue,
  margins: Margins,
  until: Day,
  fraction?: DayFraction,
): Price {
  const { fixing, between, fallbackSpread, provisional } = value;
  const { floor, multiplier, spread, rateFloor, cap } = margins;
  const index: Rate = fallbackSpread === undefined ? fixing.rate : fixing.rate + fallbackSpread;
  const { rate, fine } = rateOn(within(index, floor, undefined), margins);
  return {
    rate,
    fine,
    fixing,
    between,
    fallbackSpread,
    floor,
    multiplier,
    spread,
    rateFloor,
    cap,
    provisional,
    until,
    fraction,
  };
}

export function highestOf(pricers: readonly Pricer[], day: Day): Price {
  return pricers
    .map((pricer) => pricer(day))
    .reduce((a, b) => ({
      ...(b.rate > a.rate ? b : a),
      provisional: a.provisional || b.provisional,
      until: Math.min(a.until, b.until),
    }));
}
