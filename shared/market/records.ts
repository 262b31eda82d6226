import type { CalendarDay } from '../basics/calendars.js';
import type { Day } from '../basics/day.js';
import type { Rate } from '../basics/rate.js';
import type { Tenor } from './indices.js';

/** One day of one series. */
export interface FixingDay {
  readonly index: string;
  /** Already defaulted: see `tenorOrDefault`. */
  readonly tenor: Tenor;
  readonly date: Day;
}

/** The first and the last of a series' holes that have no fixing between them. */
export interface HoleSpan extends Omit<FixingDay, 'date'> {
  readonly from: Day;
  readonly to: Day;
}

export interface Fixing extends FixingDay {
  readonly rate: Rate;
  /** Only on the answer to a lookup: the holes that it fell back over. */
  readonly holes?: readonly HoleSpan[];
}

/** Written in place of a rate, to declare that the index was not fixed that day. */
export const NO_FIXING = 'none';

export const CURVE_PARAMETERS = [
  'B1',
  'B2',
  'B3',
  'T1',
  'G1',
  'G2',
  'G3',
  'G4',
  'G5',
  'G6',
  'G7',
  'G8',
  'G9',
] as const;

/** One day's zero-coupon curve of the Moscow Exchange. */
export interface Curve {
  readonly date: Day;
  /** Plain decimal text, in the order of CURVE_PARAMETERS. */
  readonly parameters: readonly string[];
  /** A snapshot taken before the close, which the close will replace. */
  readonly intraday?: boolean;
}

/** A vendor's one-year quote, for the credit premium. A swap has an empty rating. */
export interface CreditQuote {
  readonly date: Day;
  readonly currency: string;
  readonly kind: 'yield' | 'swap';
  readonly rating: string;
  readonly rate: Rate;
}

export interface MarketRecords {
  readonly fixings?: readonly Fixing[];
  /** The days that the user has declared to have no fixing. */
  readonly unfixedDays?: readonly FixingDay[];
  readonly curves?: readonly Curve[];
  readonly calendarDays?: readonly CalendarDay[];
  readonly quotes?: readonly CreditQuote[];
}
