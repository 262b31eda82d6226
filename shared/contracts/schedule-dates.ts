import { addMonths, type Day, endOfMonth, endOfSpan, startOfMonth } from '../basics/day.js';
import type { Schedule } from './schedule-terms.js';

export const MONTHS_IN = { month: 1, quarter: 3, 'half-year': 6, year: 12 } as const;

/** Dates that recur from a first one, by whole months or by days. */
export type Series =
  | {
      readonly every: keyof typeof MONTHS_IN;
      readonly from: Day;
      readonly endOfMonth?: boolean | undefined;
    }
  | { readonly everyDays: number; readonly from?: Day | undefined };

export function firstDateOf(series: Series, start: Day): Day {
  return 'every' in series ? series.from : (series.from ?? start + series.everyDays);
}

/** Each date is counted from the first, so that a short month never makes the later ones drift. */
export function seriesDates(series: Series, start: Day, before: Day): Day[] {
  const first = firstDateOf(series, start);
  const keepsToMonthEnd =
    'every' in series && series.endOfMonth !== false && first === endOfMonth(first);
  const dates: Day[] = [];
  for (let date = first; date < before;) {
    dates.push(date);
    const next =
      'every' in series
        ? addMonths(first, dates.length * MONTHS_IN[series.every])
        : date + series.everyDays;
    date = keepsToMonthEnd ? endOfMonth(next) : next;
  }
  return dates;
}

/** The last day of each calendar month, quarter, half-year or year, or a given day of its last month. */
function calendarEnds(months: number, dayOfMonth: number, start: Day, before: Day): Day[] {
  const ends: Day[] = [];
  // The 1st of a month is an anchor that no short month can clamp.
  const anchor = endOfSpan(start, months) + 1;
  for (let count = 0; ; count += 1) {
    const lastDay = addMonths(anchor, count * months) - 1;
    const end = Math.min(startOfMonth(lastDay) + dayOfMonth - 1, lastDay);
    if (end >= before) {
      return ends;
    }
    ends.push(end);
  }
}

/** A schedule's ends before a day, as the terms state them: no day off has moved any. */
export function statedEnds(schedule: Schedule, start: Day, before: Day): Day[] {
  if ('ends' in schedule) {
    return schedule.ends.filter((end) => end < before);
  }
  if ('everyDays' in schedule) {
    return seriesDates(schedule, start, before);
  }
  if (schedule.every === 'maturity') {
    return [];
  }
  if (schedule.from !== undefined) {
    return seriesDates(schedule, start, before);
  }
  const { every, due } = schedule;
  const dayOfMonth = typeof due === 'object' && 'day' in due ? due.day : 31;
  return calendarEnds(MONTHS_IN[every], dayOfMonth, start, before);
}

export function isBilledAtMaturity(schedule: Schedule): boolean {
  return 'every' in schedule && schedule.every === 'maturity';
}
