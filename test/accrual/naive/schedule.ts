import type {
  PlainContract,
  PlainLoan,
  PlainSchedule,
  PlainSeries,
} from '../../contracts/generated/plain.js';
import {
  addDays,
  type BusinessDays,
  dateIn,
  earlier,
  isMonthEnd,
  later,
  parts,
  SPAN_MONTHS,
} from './dates.js';

export interface Period {
  /** The end that the terms give, before a day off moves it. */
  stated: string;
  end: string;
  paid: string;
  isLast?: boolean;
}

/** A payment that moves back takes the period's end with it. */
export function periodTo(stated: string, terms: PlainContract, calendar: BusinessDays): Period {
  const paid = calendar.move(stated, terms.dayOff);
  return { stated, end: earlier(paid, stated), paid };
}

/** A series that starts on a month's last day keeps to month ends, unless it says not to. */
export function seriesDates(series: PlainSeries, start: string, before: string) {
  const { every = 'month', everyDays = 0, endOfMonth = true } = series;
  const { from = addDays(start, everyDays) } = series;
  const { year, month, day } = parts(from);
  const anchor = endOfMonth && isMonthEnd(from) ? 31 : day;
  const dates: string[] = [];
  for (let date = from; date < before;) {
    dates.push(date);
    date = everyDays
      ? addDays(date, everyDays)
      : dateIn(year, month + dates.length * SPAN_MONTHS[every], anchor);
  }
  return dates;
}

function calendarEnds(loan: PlainLoan, months: number, lastYear: number) {
  const { due } = loan.interest.schedule;
  const day = typeof due === 'object' && 'day' in due ? due.day : 31;
  const ends = [];
  for (let year = parts(loan.start).year; year <= lastYear; year += 1) {
    for (let month = months; month <= 12; month += months) {
      ends.push(dateIn(year, month, day));
    }
  }
  return ends;
}

function statedEnds(loan: PlainLoan, maturity: string) {
  const { ends, every, ...series } = loan.interest.schedule;
  if (ends || every === 'maturity') {
    return ends ?? [];
  }
  return every && !series.from
    ? calendarEnds(loan, SPAN_MONTHS[every], parts(maturity).year + 1)
    : seriesDates({ ...series, every }, loan.start, maturity);
}

function payDay(end: string, pay: NonNullable<PlainSchedule['pay']>, calendar: BusinessDays) {
  const { year, month } = parts(end);
  if (pay === 'last-business-day') {
    return later(calendar.onOrBefore(dateIn(year, month, 31)), end);
  }
  if ('day' in pay) {
    const thisMonth = dateIn(year, month, pay.day);
    return thisMonth >= end ? thisMonth : dateIn(year, month + 1, pay.day);
  }
  return 'afterDays' in pay
    ? addDays(end, pay.afterDays)
    : calendar.add(end, pay.afterBusinessDays);
}

export function movedPayDay(
  end: string,
  pay: NonNullable<PlainSchedule['pay']>,
  loan: PlainLoan,
  calendar: BusinessDays,
) {
  const moved = calendar.move(payDay(end, pay, calendar), loan.dayOff);
  return moved < end ? calendar.move(end) : moved;
}

export function interestPeriods(
  loan: PlainLoan,
  calendar: BusinessDays,
  stated: string,
  maturity: string,
): Period[] {
  const { schedule, accrueToMovedMaturity = true } = loan.interest;
  const { every, from, due = every && !from ? 'last-business-day' : undefined, pay } = schedule;
  const periodOf = (end: string): Period => {
    if (pay) {
      return { stated: end, end, paid: earlier(movedPayDay(end, pay, loan, calendar), maturity) };
    }
    return typeof due === 'object' && 'businessDayOfNextMonth' in due
      ? { stated: end, end, paid: calendar.add(end, due.businessDayOfNextMonth) }
      : periodTo(end, loan, calendar);
  };
  const scheduled = statedEnds(loan, stated)
    .map((end) => ({
      ...periodOf(due === 'last-business-day' ? calendar.onOrBefore(end) : end),
      stated: end,
    }))
    .filter(({ end }) => end >= loan.start && end < stated && end < maturity);
  const end = accrueToMovedMaturity ? maturity : earlier(stated, maturity);
  return [...scheduled, { stated, end, paid: maturity, isLast: true }];
}
