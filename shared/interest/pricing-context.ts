import type { Calendar } from '../basics/calendar.js';
import type { Day } from '../basics/day.js';
import type { DayCount } from '../basics/day-count.js';
import type { Rate } from '../basics/rate.js';
import type { Market } from '../market/market.js';
import type { Rerating, Segment } from './segments.js';

/** The part of a replay that pricing sees. It holds no contract, so contracts can import rates. */
export interface PricingContext {
  readonly market: Market;
  readonly calendar: Calendar;
  readonly dayCount: DayCount;
  /** Fixings dated later are ignored. */
  readonly asOf: Day;
  readonly keyRateShift: Rate;
  readonly premiumOn?: (termStart: Day) => Rate;
  /** Pricing adds to these two lists as the days pass. */
  readonly segments: Segment[];
  readonly reratings: Rerating[];
}
