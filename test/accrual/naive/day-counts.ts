import { addDays, earlier, isMonthEnd, parts, yearLength } from './dates.js';
import { fraction } from './fractions.js';

/** The dates that some day counts turn on. */
export interface Landmarks {
  periodStart: string;
  maturity: string;
}

/** A date's place in a calendar of 30-day months, were it that day of its month. */
function place(date: string, day: number) {
  const { year, month } = parts(date);
  return year * 360 + month * 30 + day;
}

function endsFebruary(date: string) {
  return parts(date).month === 2 && isMonthEnd(date);
}

function european(date: string) {
  return place(date, Math.min(parts(date).day, 30));
}

function german(date: string, maturity?: string) {
  return endsFebruary(date) && date !== maturity ? place(date, 30) : european(date);
}

function american(date: string, start: string) {
  const { day } = parts(date);
  const startsOn30th = endsFebruary(start) || parts(start).day >= 30;
  const is30th = (day === 31 && startsOn30th) || (endsFebruary(date) && endsFebruary(start));
  return place(date, is30th ? 30 : day);
}

/** The share of a year that a charged day is worth. */
export function shareOfYear(dayCount: string | undefined, date: string, marks: Landmarks) {
  const eve = addDays(date, -1);
  switch (dayCount) {
    case 'ACT/365':
      return fraction(1, 365);
    case 'ACT/360':
      return fraction(1, 360);
    case '30E/360':
      return fraction(european(date) - european(eve), 360);
    case '30E/360-ISDA':
      return fraction(german(date, marks.maturity) - german(eve), 360);
    case '30/360-US': {
      // A loan's first day may be charged, though no period holds it.
      const start = earlier(marks.periodStart, eve);
      return fraction(american(date, start) - american(eve, start), 360);
    }
    case 'ACT/ACT-ISDA':
      return fraction(1, yearLength(eve));
    default:
      return fraction(1, yearLength(date));
  }
}
