import { type Day, NEVER } from '../basics/day.js';
import type { DayFraction } from '../basics/day-count.js';
import { MissingInputError } from '../basics/errors.js';
import { greatest, least } from '../basics/fixed-point.js';
import { lastAtOrBefore } from '../basics/lists.js';
import type { Rate } from '../basics/rate.js';
import type { SteppedTerm } from '../messages/catalogue/rate-terms.js';
import { message } from '../messages/message.js';
import type { IndexValue } from './index-reader.js';
import type { IndexTerms, Spread } from './index-terms.js';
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
  readonly spread: Rate;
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
  return { rate: context.premiumOn(known), until: (termStarts[term + 1] ?? NEVER + 1) - 1 };
}

export function marginsOn(
  context: PricingContext,
  terms: IndexTerms & { readonly spread: Spread },
  termStarts: readonly Day[],
  day: Day,
): Margins {
  const floor = stepOn(terms.indexFloor, day);
  const spread = spreadOn(context, terms.spread, termStarts, day);
  const cap = stepOn(terms.cap, day);
  const until = Math.min(floor.until, spread.until, cap.until);
  return { floor: floor.rate, spread: spread.rate, cap: cap.rate, until };
}

/** max(fixing, floor) + spread, held under the cap. */
export function priceOf(
  value: IndexValue,
  margins: Margins,
  until: Day,
  fraction?: DayFraction,
): Price {
  const { fixing, between, fallbackSpread, provisional } = value;
  const { floor, spread, cap } = margins;
  const index = fallbackSpread === undefined ? fixing.rate : fixing.rate + fallbackSpread;
  const uncapped = (floor === undefined ? index : greatest(index, floor)) + spread;
  const rate = cap === undefined ? uncapped : least(uncapped, cap);
  return {
    rate,
    fixing,
    between,
    fallbackSpread,
    floor,
    spread,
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
