import type { Calendar } from '../basics/calendar.js';
import type { Day } from '../basics/day.js';
import type { Rate } from '../basics/rate.js';
import type { Market } from '../market/market.js';
import type { DayCounter } from './day-counter.js';
import type { Rerating, Segment } from './segments.js';

/** The part of a replay that pricing sees. It holds no contract, so contracts can import rates. */
export interface PricingContext {
  readonly market: Market;
  /** That of the terms in force. */
  readonly calendar: Calendar;
  readonly days: DayCounter;
  /** Fixings dated later are ignored. */
  readonly asOf: Day;
  readonly keyRateShift: Rate;
  readonly premiumOn?: (termStart: Day, company: string) => Rate;
  /** Pricing adds to these two lists as the days pass. */
  readonly segments: Segment[];
  readonly reratings: Rerating[];
}
