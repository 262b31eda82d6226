import {
  civilOf,
  type Day,
  dayOf,
  daysInMonth,
  daysInYear,
  endOfMonth,
  NEVER,
  yearOf,
} from './day.js';
import { YEAR_PARTS } from './exact.js';
import { sumOf } from './fixed-point.js';

export const DAY_COUNTS = [
  'ACT/ACT',
  'ACT/365',
  'ACT/360',
  '30E/360',
  'ACT/ACT-ISDA',
  'ACT/ACT-FIXING',
  '30E/360-ISDA',
  '30/360-US',
] as const;
export type DayCount = (typeof DAY_COUNTS)[number];

/** What a charged day is worth: `weight / basis` of a year, for every day through `until`. */
export interface DayFraction {
  readonly weight: number;
  readonly basis: number;
  /** The same fraction, in YEAR_PARTS. */
  readonly parts: bigint;
  readonly until: Day;
}

/** Two of the 30/360 counts look beyond the day itself. */
export interface CountedFrom {
  /** The day before the period's first charged one. */
  readonly periodStart?: Day | undefined;
  readonly maturity?: Day | undefined;
}

export function dayFraction(weight: number, basis: number, until: Day): DayFraction {
  return { weight, basis, parts: BigInt((YEAR_PARTS / basis) * weight), until };
}

const OF_365 = dayFraction(1, 365, NEVER);
const OF_360 = dayFraction(1, 360, NEVER);

/** For a rate quoted per day. */
export const WHOLE_DAY: DayFraction = dayFraction(1, 1, NEVER);

function ofYearHolding(day: Day, shiftDays: number): DayFraction {
  const year = yearOf(day - shiftDays);
  return dayFraction(1, daysInYear(year), dayOf(year, 12, 31) + shiftDays);
}

/** The 31st is worth nothing, and 1 March makes February up to 30 days. */
function of30E360(day: Day): DayFraction {
  const { year, month, dayOfMonth } = civilOf(day);
  if (dayOfMonth === 31) {
    return dayFraction(0, 360, day);
  }
  if (month === 3 && dayOfMonth === 1) {
    return dayFraction(31 - daysInMonth(year, 2), 360, day);
  }
  return dayFraction(1, 360, dayOf(year, month, Math.min(30, daysInMonth(year, month))));
}

function isEndOfFebruary(day: Day): boolean {
  return civilOf(day).month === 2 && day === endOfMonth(day);
}

/** A day's number in a calendar of 30-day months, were it the given day of its month. */
function numberIn360(day: Day, dayOfMonth: number): number {
  const { year, month } = civilOf(day);
  return year * 360 + month * 30 + dayOfMonth;
}

/** A day is worth the step that it makes in a count. Only the days around a month's end differ from 1. */
function ofCount(day: Day, countThrough: (day: Day) => number): DayFraction {
  const { dayOfMonth } = civilOf(day);
  const until = dayOfMonth > 1 && dayOfMonth < 27 ? day + 27 - dayOfMonth : day;
  return dayFraction(countThrough(day) - countThrough(day - 1), 360, until);
}

/** Every month's last day is its 30th, except February's when the loan matures on it. */
function of30E360Isda(day: Day, { maturity }: CountedFrom): DayFraction {
  return ofCount(day, (date) => {
    const isKept =
      date !== endOfMonth(date) || (date === maturity && day === maturity && isEndOfFebruary(date));
    return numberIn360(date, isKept ? civilOf(date).dayOfMonth : 30);
  });
}

/** The 31st counts unless the period began on a 30th, a 31st or the last day of February. */
function of30360Us(day: Day, { periodStart = day - 1 }: CountedFrom): DayFraction {
  const beganInFebruary = isEndOfFebruary(periodStart);
  const beganOn30th = beganInFebruary || civilOf(periodStart).dayOfMonth >= 30;
  return ofCount(day, (date) => {
    const { dayOfMonth } = civilOf(date);
    const is30th = (beganOn30th && dayOfMonth === 31) || (beganInFebruary && isEndOfFebruary(date));
    return numberIn360(date, is30th ? 30 : dayOfMonth);
  });
}

/**
 * A period's charged days run from the day after its start through its end. ACT/ACT puts each in
 * its own year; ISDA counts the start and not the end, so 1 January falls in the old year.
 * ACT/ACT-FIXING is ACT/ACT here: a floating rate brings its fixing's year with it.
 */
export function fractionOn(dayCount: DayCount, day: Day, from: CountedFrom = {}): DayFraction {
  switch (dayCount) {
    case 'ACT/365':
      return OF_365;
    case 'ACT/360':
      return OF_360;
    case '30E/360':
      return of30E360(day);
    case '30E/360-ISDA':
      return of30E360Isda(day, from);
    case '30/360-US':
      return of30360Us(day, from);
    case 'ACT/ACT-ISDA':
      return ofYearHolding(day, 1);
    case 'ACT/ACT':
    case 'ACT/ACT-FIXING':
      return ofYearHolding(day, 0);
  }
}

/** So many days of a year of `basis` days. */
export interface CountedDays {
  readonly days: number;
  readonly basis: number;
}

/** The charged days of some spans, added up for each length of year. */
export function countDays(
  spans: readonly { readonly from: Day; readonly to: Day }[],
  fractionOf: (day: Day) => DayFraction,
): CountedDays[] {
  const daysByBasis = new Map<number, number>();
  for (const { from, to } of spans) {
    for (let day = from; day <= to;) {
      const { weight, basis, until } = fractionOf(day);
      const last = Math.min(to, until);
      daysByBasis.set(basis, (daysByBasis.get(basis) ?? 0) + weight * (last - day + 1));
      day = last + 1;
    }
  }
  return [...daysByBasis].map(([basis, days]) => ({ days, basis }));
}

/** In YEAR_PARTS. */
export function partsOf(counted: readonly CountedDays[]): bigint {
  return sumOf(counted, ({ days, basis }) => BigInt(YEAR_PARTS / basis) * BigInt(days));
}

/** The year fraction of one period's charged days, `from` through `to`, in YEAR_PARTS. */
export function yearParts(dayCount: DayCount, from: Day, to: Day): bigint {
  const counted = { periodStart: from - 1 };
  return partsOf(countDays([{ from, to }], (day) => fractionOn(dayCount, day, counted)));
}
