import * as z from 'zod';
import type { Calendar } from '../basics/calendar.js';
import { type Day, NEVER } from '../basics/day.js';
import { wholeNumber } from '../basics/fields.js';

export const lagSchema = z.union([
  z.strictObject({ days: wholeNumber(0, 366) }),
  z.strictObject({ businessDays: wholeNumber(0, 250) }),
]);
export type Lag = z.output<typeof lagSchema>;

export interface LagRule {
  /** The date whose fixing a charged day reads. */
  readonly lookupDay: (day: Day) => Day;
  /** The last charged day that reads a date on or before this one. */
  readonly lastDayReading: (lookupDay: Day) => Day;
}

export function lagRule(lag: Lag | undefined, calendar: Calendar): LagRule {
  if (lag && 'businessDays' in lag && lag.businessDays > 0) {
    const count = lag.businessDays;
    return {
      lookupDay: (day) => calendar.addBusinessDays(day, -count),
      lastDayReading: (day) => (day >= NEVER ? NEVER : calendar.addBusinessDays(day, count)),
    };
  }
  const days = lag && 'days' in lag ? lag.days : 0;
  return { lookupDay: (day) => day - days, lastDayReading: (day) => day + days };
}
