import {
  addMonths,
  civilOf,
  type Day,
  endOfMonth,
  formatDay,
  startOfMonth,
  tryParseDay,
} from '../../basics/day.js';
import { NONE } from '../../contracts/amendment.js';
import { MONTHS_IN } from '../../contracts/schedule-dates.js';
import { type Fields, mappingOf, without } from './fields.js';

/** No field of a contract: it says that instalments fall with the interest, unless dated otherwise. */
export const WITH_INTEREST = 'repayments.withInterest';

/** Nor are these. One says that a sheet lists the instalments, and one that `due` is filled. */
export const LISTED = 'listed';
export const OF_DUE_COLUMN = 'ofDueColumn';

const MONTH_END = 31;

/** An interest schedule and a series of instalments. Either may be absent, or `none`. */
export interface Periods {
  readonly schedule?: unknown;
  readonly repayments?: unknown;
}

/** What a newly stated key ends, of a series that is in force. */
const ENDED: Readonly<Record<string, readonly string[]>> = {
  every: ['everyDays', 'ends'],
  everyDays: ['every', 'ends', 'due', 'from', 'endOfMonth', 'annuity'],
  from: ['due', 'ends', 'endOfMonth'],
  due: ['from', 'endOfMonth'],
  annuity: ['amount'],
  amount: ['annuity'],
};

function changed(before: unknown, own: Fields): Fields {
  const ended = Object.keys(without(own)).flatMap((key) => ENDED[key] ?? []);
  const ofPeriods = own.every === 'maturity' ? ['due', 'from', 'endOfMonth'] : [];
  return without({ ...without(mappingOf(before), ...ended, ...ofPeriods), ...own });
}

function monthsIn(every: unknown): number | undefined {
  return Object.entries(MONTHS_IN).find(([name]) => name === every)?.[1];
}

function dayOfMonth(due: unknown): number | undefined {
  const day = Number(due === 'period-end' ? MONTH_END : mappingOf(due).day);
  return day >= 1 && day <= MONTH_END ? day : undefined;
}

function onDay(month: Day, day: number): Day {
  return Math.min(startOfMonth(month) + day - 1, endOfMonth(month));
}

/** A series on one day of the month, from a date. Empty if a short month would hide that day. */
function seriesFrom(first: Day, day: number): Fields {
  if (day < MONTH_END && civilOf(first).dayOfMonth !== day) {
    return {};
  }
  const staysOnDay = day < MONTH_END && first === endOfMonth(first);
  return { from: formatDay(first), ...(staysOnDay && { endOfMonth: false }) };
}

/** One period after the start: on the day that interest is due, or else on the start's own day. */
function firstDate(start: Day, every: unknown, due: unknown): Fields {
  const months = monthsIn(every);
  const day = due === undefined ? civilOf(start).dayOfMonth : dayOfMonth(due);
  return months && day ? seriesFrom(onDay(addMonths(start, months), day), day) : {};
}

/** Interest is paid on the same dates before a late first instalment, as often as the row says. */
function earliestDate(start: Day, every: unknown, series: Fields): Fields {
  const [first, months] = [tryParseDay(String(series.from)), monthsIn(every)];
  const { from, endOfMonth: keepsToEnd } = series;
  if (first === undefined || months === undefined) {
    return { from };
  }
  const day =
    keepsToEnd !== false && first === endOfMonth(first) ? MONTH_END : civilOf(first).dayOfMonth;
  let earliest = { from, endOfMonth: keepsToEnd } as Fields;
  for (let count = months; ; count += months) {
    const date = onDay(addMonths(first, -count), day);
    if (date < addMonths(start, months)) {
      return earliest;
    }
    const earlier = seriesFrom(date, day);
    earliest = earlier.from === undefined ? earliest : earlier;
  }
}

/** A day of the month that only repeats the first date is dropped, and any other is left to be refused. */
function withoutRepeatedDue(schedule: Fields): Fields {
  const [first, day] = [tryParseDay(String(schedule.from)), dayOfMonth(schedule.due)];
  const series =
    first !== undefined && day && onDay(first, day) === first ? seriesFrom(first, day) : {};
  return series.from ? { ...without(schedule, 'due'), ...series } : schedule;
}

function datesOf({ from, endOfMonth: keepsToEnd }: Fields): Fields | undefined {
  return from === undefined ? undefined : { from, endOfMonth: keepsToEnd };
}

/** An annuity and its interest share their dates, so what the row says of one serves the other. */
function annuityPeriods(
  own: Record<keyof Periods, Fields>,
  schedule: Fields,
  series: Fields,
  start: Day,
): Periods {
  const every = own.repayments.every ?? own.schedule.every ?? series.every ?? schedule.every;
  // The default day of an earlier schedule is no choice of this row's.
  const due = own.schedule.due ?? (dayOfMonth(schedule.due) && schedule.due);
  const kept = own.schedule.due === undefined ? (datesOf(series) ?? datesOf(schedule)) : undefined;
  const dates =
    datesOf(own.repayments) ?? datesOf(own.schedule) ?? kept ?? firstDate(start, every, due);
  const interestEvery = own.schedule.everyDays ? undefined : (own.schedule.every ?? every);
  const followed = withoutRepeatedDue(without({ ...dates, due: own.schedule.due }));
  const ends = datesOf(own.schedule) ?? earliestDate(start, own.schedule.every, followed);
  return {
    repayments: without({
      ...without(series, 'from', 'endOfMonth'),
      every: series.everyDays ? undefined : every,
      ...datesOf(followed),
    }),
    schedule: without({
      ...without(schedule, 'due', 'from', 'endOfMonth', 'ends', 'everyDays'),
      everyDays: own.schedule.everyDays,
      every: interestEvery,
      due: followed.due,
      ...(followed.from !== undefined && ends),
    }),
  };
}

/** Equal shares that are given no dates fall at the ends of the interest periods. */
function withInterestDates(series: Fields, schedule: Fields, start: Day): Fields {
  if (series.everyDays) {
    return series;
  }
  if (series.every === undefined && schedule.everyDays) {
    return without({ everyDays: schedule.everyDays, from: schedule.from, ...series });
  }
  const every = series.every ?? schedule.every;
  const ofInterest = every === schedule.every ? datesOf(schedule) : undefined;
  const dates =
    datesOf(series) ?? ofInterest ?? firstDate(start, every, schedule.due ?? 'last-business-day');
  return without({ ...series, every, ...dates });
}

/** A pay day with no end of its own is for a whole calendar period. */
function withCalendarEnd(schedule: Fields, own: Fields): Fields {
  const hasNoEnd = monthsIn(schedule.every) && schedule.from === undefined && own.due === undefined;
  const isDefault = schedule.due === undefined || schedule.due === 'last-business-day';
  return hasNoEnd && isDefault && without(own).pay ? { ...schedule, due: 'period-end' } : schedule;
}

/** A contract replaces these two whole, so what a row leaves out is taken from those in force. */
export function wholePeriods(stated: Periods, before: Periods, start: Day): Periods {
  const { withInterest, ...ofSeries } = mappingOf(stated.repayments);
  const own = { schedule: mappingOf(stated.schedule), repayments: ofSeries };
  const schedule = changed(before.schedule, own.schedule);
  const isBullet = stated.repayments === NONE || ofSeries.every === 'maturity';
  const series = changed(isBullet ? {} : before.repayments, ofSeries);
  if (series.annuity === true && (stated.schedule ?? stated.repayments)) {
    return annuityPeriods(own, schedule, series, start);
  }
  const whole = withCalendarEnd(withoutRepeatedDue(schedule), own.schedule);
  const shares = without(series, 'annuity');
  const isEmpty = Object.keys(without(shares, ...(isBullet ? ['every'] : []))).length === 0;
  const asStated = isEmpty ? NONE : shares;
  const repayments = withInterest ? withInterestDates(shares, whole, start) : asStated;
  // "No annuity" says nothing against instalments that are listed.
  const isSaid = stated.repayments !== undefined && (repayments !== NONE || isBullet);
  return {
    schedule: stated.schedule === undefined ? undefined : whole,
    repayments: isSaid ? repayments : undefined,
  };
}
