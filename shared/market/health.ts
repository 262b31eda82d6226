import type { Calendar } from '../basics/calendar.js';
import { type Day, dayOf, endOfSpan, formatDay, isWeekend, NEVER } from '../basics/day.js';
import { compareText, lastAtOrBefore } from '../basics/lists.js';
import { formatRate, ONE_PERCENT, type Rate } from '../basics/rate.js';
import { type Message, message } from '../messages/message.js';
import {
  CURVE_INDEX,
  ceasedAfter,
  isKnownIndex,
  KEY_RATE,
  RUONIA_INDEX,
  seriesLabel,
  type Tenor,
  tenorLength,
  tenorOrDefault,
} from './indices.js';
import type { Market } from './market.js';
import type { Fixing } from './records.js';

export interface SeriesHealth {
  readonly index: string;
  readonly tenor: Tenor;
  readonly label: string;
  readonly firstDate: Day;
  readonly lastDate: Day;
  readonly count: number;
  /** A later value should have been published before the day in question. */
  readonly stale: boolean;
  /** The holes between the first value and the last, up to the day in question. */
  readonly missing: Day[];
  /** The days that are declared to have no fixing. */
  readonly unfixed: Day[];
}

type DayRange = readonly [first: Day, last: Day];

const TRADING_SUSPENDED: DayRange = [dayOf(2022, 2, 28), dayOf(2022, 3, 18)];

/** The first presidential non-working week: the banks were open, but fixed no rates. */
const FIXINGS_SUSPENDED: DayRange = [dayOf(2020, 3, 30), dayOf(2020, 4, 3)];

/** The key rate has moved by more only three times: in 2014, 2022 and 2023. */
const LARGEST_USUAL_MOVE: Rate = 3n * ONE_PERCENT;

/** The index never falls, and this growth in a day would take a RUONIA of 73%. */
const INDEX_DAILY_GROWTH_DIVISOR = 500n;

/** By a series' records, which all views of one market share. */
const knownHoles = new WeakMap<object, readonly Day[]>();

function isWithin(day: Day, [first, last]: DayRange): boolean {
  return day >= first && day <= last;
}

function isSkipped(calendar: Calendar, index: string, tenor: Tenor, day: Day): boolean {
  const yearEnd = endOfSpan(day, 12);
  const closesYear = day === calendar.preceding(yearEnd);
  switch (index) {
    case CURVE_INDEX:
      return day === yearEnd || isWithin(day, TRADING_SUSPENDED);
    case KEY_RATE:
      return isWeekend(day);
    case 'RUSFAR':
      return closesYear || isWeekend(day);
    default:
      return (closesYear && tenor === 'ON') || isWithin(day, FIXINGS_SUSPENDED);
  }
}

/** Whether the publisher gives a value for the day. Nothing is expected of a user's own index. */
export function isFixingDay(market: Market, index: string, tenor: Tenor, day: Day): boolean {
  const calendar = market.calendar('RU');
  return (
    (index === CURVE_INDEX || isKnownIndex(index)) &&
    day <= (ceasedAfter(index) ?? NEVER) &&
    calendar.isBusinessDay(day) &&
    !isSkipped(calendar, index, tenor, day) &&
    !market.unfixedDays(index, tenor).has(day)
  );
}

function recordsOf(market: Market, index: string, tenor: Tenor): readonly { date: Day }[] {
  return (index === CURVE_INDEX ? market.curves : market.series(index, tenor)?.fixings) ?? [];
}

function datesOf(market: Market, index: string, tenor: Tenor): Day[] {
  return recordsOf(market, index, tenor).map((record) => record.date);
}

function fixingDaysBetween(market: Market, index: string, tenor: Tenor, range: DayRange): Day[] {
  const [first, last] = range;
  const days = Array.from({ length: Math.max(0, last - first + 1) }, (_, at) => first + at);
  return days.filter((day) => isFixingDay(market, index, tenor, day));
}

function findHoles(market: Market, index: string, tenor: Tenor): Day[] {
  // A key rate stands until it is changed, and its files list only the changes.
  const dates = index === KEY_RATE ? [] : datesOf(market, index, tenor);
  return dates.flatMap((date, at) =>
    fixingDaysBetween(market, index, tenor, [(dates[at - 1] ?? date) + 1, date - 1]),
  );
}

/**
 * The days that should have a value and have none, in order. Days before a series' first value or
 * after its last are not holes.
 */
export function holesOf(market: Market, index: string, tenor: Tenor): readonly Day[] {
  return knownHoles.getOrInsertComputed(recordsOf(market, index, tenor), () =>
    findHoles(market, index, tenor),
  );
}

/** Those from `from` to `to`, both included. */
export function holesIn(
  market: Market,
  index: string,
  tenor: Tenor | undefined,
  from: Day,
  to: Day,
): Day[] {
  const holes = holesOf(market, index, tenorOrDefault(index, tenor));
  return holes.slice(lastAtOrBefore(holes, from - 1) + 1, lastAtOrBefore(holes, to) + 1);
}

/** Whether any index has one. */
export function hasHoles(market: Market): boolean {
  return market
    .indices()
    .some((index) =>
      market.tenors(index).some((tenor) => holesOf(market, index, tenor).length > 0),
    );
}

/** A value that comes out on `asOf` itself is not yet late. RUONIA comes out a business day on. */
function isStale(market: Market, index: string, tenor: Tenor, lastDate: Day, asOf: Day): boolean {
  if (asOf > (ceasedAfter(index) ?? NEVER)) {
    return false;
  }
  const lagDays = index === 'RUONIA' && tenor === 'ON' ? 1 : 0;
  const lastDue = market.calendar('RU').addBusinessDays(asOf, -1 - lagDays);
  return fixingDaysBetween(market, index, tenor, [lastDate + 1, lastDue]).length > 0;
}

function healthOf(market: Market, index: string, tenor: Tenor, asOf: Day): SeriesHealth[] {
  const dates = datesOf(market, index, tenor);
  const [firstDate, lastDate] = [dates[0], dates.at(-1)];
  if (firstDate === undefined || lastDate === undefined) {
    return [];
  }
  const label = seriesLabel(index, tenor);
  const stale = isStale(market, index, tenor, lastDate, asOf);
  const missing = holesIn(market, index, tenor, firstDate, asOf);
  const unfixed = [...market.unfixedDays(index, tenor)].sort((a, b) => a - b);
  const count = dates.length;
  return [{ index, tenor, label, firstDate, lastDate, count, stale, missing, unfixed }];
}

function roughDays(tenor: Tenor): number {
  const { count, unit } = tenorLength(tenor);
  return unit === 'month' ? count * 30 : count;
}

/** Every stored series, by index and then from the shortest tenor, with the curve last. */
export function seriesHealth(market: Market, asOf: Day): SeriesHealth[] {
  const series = market
    .indices()
    .sort(compareText)
    .flatMap((index) =>
      market
        .tenors(index)
        .sort((a, b) => roughDays(a) - roughDays(b))
        .flatMap((tenor) => healthOf(market, index, tenor, asOf)),
    );
  return [...series, ...healthOf(market, CURVE_INDEX, '', asOf)];
}

function isJump(earlier: Fixing, later: Fixing): boolean {
  const move = later.rate - earlier.rate;
  if (later.index === RUONIA_INDEX) {
    const days = BigInt(later.date - earlier.date);
    return move < 0n || move * INDEX_DAILY_GROWTH_DIVISOR > earlier.rate * days;
  }
  return move > LARGEST_USUAL_MOVE || -move > LARGEST_USUAL_MOVE;
}

function describeJump(earlier: Fixing, later: Fixing): Message {
  return message('fixing.jumps', {
    series: seriesLabel(later.index, later.tenor),
    from: formatRate(earlier.rate),
    fromDate: formatDay(earlier.date),
    to: formatRate(later.rate),
    toDate: formatDay(later.date),
  });
}

/** One warning for each jump next to one of `fixings`, in a market that already holds them. */
export function outliers(market: Market, fixings: readonly Fixing[]): Message[] {
  const bySeries = Map.groupBy(fixings, ({ index, tenor }) => market.series(index, tenor));
  return [...bySeries].flatMap(([series, own]) => {
    const dates = new Set(own.map((fixing) => fixing.date));
    return (series?.fixings ?? []).flatMap((later, at, all) => {
      const earlier = all[at - 1];
      const isNew = earlier && (dates.has(earlier.date) || dates.has(later.date));
      return isNew && isJump(earlier, later) ? [describeJump(earlier, later)] : [];
    });
  });
}
