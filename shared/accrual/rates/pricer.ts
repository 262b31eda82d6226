import { type Day, NEVER } from '../../basics/day.js';
import { type DayFraction, fractionOn } from '../../basics/day-count.js';
import { MissingInputError } from '../../basics/errors.js';
import { greatest, least } from '../../basics/fixed-point.js';
import { lastAtOrBefore } from '../../basics/lists.js';
import type { Rate } from '../../basics/rate.js';
import type { FloatingRate, IndexedRate, Spread, Steps } from '../../contracts/rate-terms.js';
import type { SteppedTerm } from '../../messages/catalogue/rate-terms.js';
import { message } from '../../messages/message.js';
import type { Context } from '../context.js';
import type { Pricing } from '../history.js';
import { type IndexReader, type IndexValue, indexReader } from './index-reader.js';
import { lagRule } from './lag.js';
import { requiredStepOn, type Step, stepOn } from './steps.js';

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
  context: Context,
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
  context: Context,
  terms: IndexedRate & { readonly spread: Spread },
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

export function floatingPricer(context: Context, terms: FloatingRate, resets: ResetDays): Pricer {
  const { periodStarts, termStarts } = resets;
  const read: IndexReader = indexReader(context, terms, terms.index, terms.tenor);
  const lag = lagRule(terms.lag, context.calendar);
  const daily = terms.reset === 'daily';
  const byFixingYear = context.contract.interest.dayCount === 'ACT/ACT-FIXING';
  let margins: Margins | undefined;
  let marginsFrom = NEVER;
  return (day) => {
    if (!margins || day < marginsFrom || day > margins.until) {
      margins = marginsOn(context, terms, termStarts, day);
      marginsFrom = day;
    }
    const period = daily ? 0 : Math.max(0, lastAtOrBefore(periodStarts, day - 1));
    const lookupDay = lag.lookupDay(daily ? day : (periodStarts[period] ?? day));
    const value = read(lookupDay);
    const year = byFixingYear ? fractionOn('ACT/ACT', lookupDay) : undefined;
    const steadyUntil = daily
      ? lag.lastDayReading(Math.min(value.until, year?.until ?? NEVER))
      : (periodStarts[period + 1] ?? NEVER);
    const until = Math.min(steadyUntil, margins.until);
    return priceOf(value, margins, until, year && { ...year, until });
  };
}

/** The one rate of a bond, or of a loan whose tranches share it. */
export function contractPricer(
  context: Context,
  terms: FloatingRate | { readonly type: 'fixed'; readonly rate: Steps },
  resets: ResetDays,
): Pricer {
  return terms.type === 'fixed' ? fixedPricer(terms.rate) : floatingPricer(context, terms, resets);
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
