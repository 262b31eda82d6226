import { addMonths, type Day, endOfSpan, startOfMonth } from '../../basics/day.js';
import type { Bond } from '../../contracts/bond.js';
import type { Contract, Loan } from '../../contracts/contract.js';
import { statedMaturity } from '../../contracts/maturity.js';
import type { Context } from '../context.js';

export const MONTHS_IN = { month: 1, quarter: 3, 'half-year': 6, year: 12 } as const;

/** It is charged from the day after the previous period's end, through its own. */
export interface Period {
  readonly end: Day;
  readonly payDay: Day;
}

type Schedule = Loan['interest']['schedule'];
type Recurring = Extract<Schedule, { every: unknown }>;

/** A pay day that moves back to Friday ends the period on Friday too: later days are not yet known. */
export function periodEnding(context: Context, end: Day): Period {
  const payDay = context.calendar.move(end, context.contract.dayOff);
  return { end: Math.min(end, payDay), payDay };
}

function recurringPeriod(context: Context, due: Recurring['due'], lastDay: Day): Period {
  if (due === 'last-business-day') {
    const end = context.calendar.preceding(lastDay);
    return { end, payDay: end };
  }
  if (due === 'period-end') {
    return periodEnding(context, lastDay);
  }
  if ('day' in due) {
    return periodEnding(context, Math.min(startOfMonth(lastDay) + due.day - 1, lastDay));
  }
  const payDay = context.calendar.addBusinessDays(lastDay, due.businessDayOfNextMonth);
  return { end: lastDay, payDay };
}

function recurringPeriods(context: Context, schedule: Recurring, before: Day): Period[] {
  const months = MONTHS_IN[schedule.every];
  const { start } = context.contract;
  const periods: Period[] = [];
  // The 1st of a month is an anchor that no short month can clamp.
  const anchor = endOfSpan(start, months) + 1;
  for (let count = 0; ; count += 1) {
    const period = recurringPeriod(context, schedule.due, addMonths(anchor, count * months) - 1);
    if (period.end >= before) {
      return periods;
    }
    if (period.end >= start) {
      periods.push(period);
    }
  }
}

/** The scheduled periods that end before a day. The caller adds the last one, to maturity. */
export function periodsBefore(context: Context, schedule: Schedule, before: Day): Period[] {
  if ('every' in schedule) {
    return recurringPeriods(context, schedule, before);
  }
  return schedule.ends
    .filter((end) => end >= context.contract.start)
    .map((end) => periodEnding(context, end))
    .filter((period) => period.end < before);
}

/** A recurring period is at most a year, and its bill comes within some weeks. */
const LONGEST_RECURRING_DAYS = 400;

/** A day by which the period that holds `day` has ended and been billed. */
export function billedBy(contract: Contract, day: Day): Day {
  const schedule =
    contract.kind === 'bond' ? { ends: couponEnds(contract) } : contract.interest.schedule;
  const ends = 'ends' in schedule ? [...schedule.ends, statedMaturity(contract)] : [];
  return (ends.find((end) => end >= day) ?? day) + LONGEST_RECURRING_DAYS;
}

export function couponEnds(bond: Bond): Day[] {
  const { start, coupons } = bond;
  return 'ends' in coupons
    ? coupons.ends
    : Array.from({ length: coupons.count }, (_, at) => start + (at + 1) * coupons.everyDays);
}
