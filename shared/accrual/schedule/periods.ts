import { addMonths, type Day, endOfMonth, NEVER, startOfMonth } from '../../basics/day.js';
import type { Bond } from '../../contracts/bond.js';
import type { Contract } from '../../contracts/contract.js';
import { statedMaturity } from '../../contracts/maturity.js';
import { isBilledAtMaturity, statedEnds } from '../../contracts/schedule-dates.js';
import type { Schedule } from '../../contracts/schedule-terms.js';
import { versionsIn } from '../../contracts/timeline.js';
import type { Context } from '../context.js';

/** It is charged from the day after the previous period's end, through its own. */
export interface Period {
  /** The end as the terms give it, before any day off has moved it. */
  readonly stated: Day;
  readonly end: Day;
  readonly payDay: Day;
}

/** No run of days off is longer, so no end moves back further than this. */
export const LONGEST_MOVE_DAYS = 45;

/** A pay day that moves back to Friday ends the period on Friday too: later days are not yet known. */
export function periodEnding({ calendar, terms }: Context, stated: Day): Period {
  const payDay = calendar.move(stated, terms.dayOff);
  return { stated, end: Math.min(stated, payDay), payDay };
}

/** The first such day of a month on or after `day`. A shorter month's last day stands in for it. */
function dayOfMonthFrom(day: Day, dayOfMonth: number): Day {
  const inMonthOf = (first: Day): Day => Math.min(first + dayOfMonth - 1, endOfMonth(first));
  const own = inMonthOf(startOfMonth(day));
  return own >= day ? own : inMonthOf(addMonths(startOfMonth(day), 1));
}

function statedPayDay({ calendar }: Context, pay: NonNullable<Schedule['pay']>, end: Day): Day {
  if (pay === 'last-business-day') {
    return Math.max(end, calendar.preceding(endOfMonth(end)));
  }
  if ('day' in pay) {
    return dayOfMonthFrom(end, pay.day);
  }
  return 'afterDays' in pay
    ? end + pay.afterDays
    : calendar.addBusinessDays(end, pay.afterBusinessDays);
}

/** The period that a schedule states to end on a day. A `pay` of its own is never after `maturity`. */
export function periodOf(context: Context, schedule: Schedule, stated: Day, maturity: Day): Period {
  const { calendar, terms } = context;
  const due = 'due' in schedule ? schedule.due : undefined;
  const end = due === 'last-business-day' ? calendar.preceding(stated) : stated;
  if (schedule.pay !== undefined) {
    const moved = calendar.move(statedPayDay(context, schedule.pay, end), terms.dayOff);
    const payDay = moved < end ? calendar.following(end) : moved;
    return { stated, end, payDay: Math.min(payDay, maturity) };
  }
  if (typeof due === 'object' && 'businessDayOfNextMonth' in due) {
    return { stated, end, payDay: calendar.addBusinessDays(end, due.businessDayOfNextMonth) };
  }
  return due === 'last-business-day' ? { stated, end, payDay: end } : periodEnding(context, stated);
}

/** The scheduled periods that end before a day. The caller adds the last one, to maturity. */
export function periodsBefore(
  context: Context,
  schedule: Schedule,
  before: Day,
  maturity: Day = NEVER,
): Period[] {
  const { start } = context.terms;
  const isListed = 'ends' in schedule;
  return statedEnds(schedule, start, before + LONGEST_MOVE_DAYS)
    .map((stated) => periodOf(context, schedule, stated, maturity))
    .filter(({ stated, end }) => (isListed ? stated : end) >= start && end < before);
}

/** A period by months is at most a year, and its bill is drawn up when it ends. */
const LONGEST_RECURRING_DAYS = 400;

/** A day that the period which holds `day` does not outlast by more than a year. */
function lateEnd(terms: Contract, day: Day): Day {
  const schedule: Schedule =
    terms.kind === 'bond' ? { ends: couponEnds(terms) } : terms.interest.schedule;
  const maturity = statedMaturity(terms);
  if ('ends' in schedule || isBilledAtMaturity(schedule)) {
    const ends = [...statedEnds(schedule, terms.start, NEVER), maturity];
    return ends.find((end) => end >= day && end < NEVER) ?? day;
  }
  return Math.max(schedule.from ?? day, day + ('everyDays' in schedule ? schedule.everyDays : 0));
}

/** A day by which the period that holds `day` has ended and been billed. */
export function billedBy(contract: Contract, day: Day): Day {
  let last = day;
  for (const { from, terms } of versionsIn(contract, day, NEVER)) {
    // An amendment that comes while the period may still run can put off its end.
    if (from <= last) {
      last = Math.max(last, lateEnd(terms, Math.max(day, from)) + LONGEST_RECURRING_DAYS);
    }
  }
  return last;
}

export function couponEnds(bond: Bond): Day[] {
  const { start, coupons } = bond;
  return 'ends' in coupons
    ? coupons.ends
    : Array.from({ length: coupons.count }, (_, at) => start + (at + 1) * coupons.everyDays);
}
