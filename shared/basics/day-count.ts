import { civilOf, type Day, dayOf, daysInMonth, daysInYear, NEVER, yearOf } from './day.js';
import { YEAR_PARTS } from './exact.js';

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

/**
 * A period's charged days run from the day after its start through its end. ACT/ACT puts each in
 * its own year; ISDA counts the start and not the end, so 1 January falls in the old year.
 * ACT/ACT-FIXING is ACT/ACT here: a floating rate brings its fixing's year with it.
 */
export function fractionOn(dayCount: DayCount, day: Day): DayFraction {
  switch (dayCount) {
    case 'ACT/365':
      return OF_365;
    case 'ACT/360':
      return OF_360;
    case '30E/360':
      return of30E360(day);
    case 'ACT/ACT-ISDA':
      return ofYearHolding(day, 1);
    case 'ACT/ACT':
    case 'ACT/ACT-FIXING':
      return ofYearHolding(day, 0);
  }
}

/** The year fraction of the charged days `from` through `to`, in YEAR_PARTS. */
export function yearParts(dayCount: DayCount, from: Day, to: Day): bigint {
  let parts = 0n;
  for (let day = from; day <= to;) {
    const fraction = fractionOn(dayCount, day);
    const last = Math.min(to, fraction.until);
    parts += fraction.parts * BigInt(last - day + 1);
    day = last + 1;
  }
  return parts;
}
