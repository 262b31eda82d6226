import type { PlainDay } from '../../contracts/generated/plain.js';

/** Dates are ISO text here, which sorts as dates do. */
const DAY_MS = 86_400_000;

export const SPAN_MONTHS = { month: 1, quarter: 3, 'half-year': 6, year: 12 };

export function addDays(date: string, days: number) {
  return new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);
}

export function daysBetween(from: string, to: string) {
  return (Date.parse(to) - Date.parse(from)) / DAY_MS;
}

export function earlier(a: string, b: string) {
  return daysBetween(a, b) > 0 ? a : b;
}

export function later(a: string, b: string) {
  return daysBetween(a, b) > 0 ? b : a;
}

export function parts(date: string) {
  const [year = 0, month = 0, day = 0] = date.split('-').map(Number);
  return { year, month, day };
}

/** That day of the month, or a shorter month's last. Months may run past 12. */
export function dateIn(year: number, month: number, day: number) {
  const length = new Date(Date.UTC(year, month, 0)).getUTCDate();
  return new Date(Date.UTC(year, month - 1, Math.min(day, length))).toISOString().slice(0, 10);
}

export function monthsLater(date: string, months: number) {
  const { year, month, day } = parts(date);
  return dateIn(year, month + months, day);
}

export function yearLength(date: string) {
  return dateIn(parts(date).year, 2, 31).endsWith('29') ? 366 : 365;
}

export function isMonthEnd(date: string) {
  return parts(addDays(date, 1)).day === 1;
}

export function quarterStart(date: string) {
  const { year, month } = parts(date);
  return dateIn(year, month - ((month - 1) % 3), 1);
}

export function resolve(start: string, date: PlainDay) {
  return typeof date === 'string' ? date : addDays(start, date.afterDays);
}

export class BusinessDays {
  /** `exceptions` are the weekdays that are off and the weekend days that are worked. */
  constructor(
    private readonly name: string,
    private readonly exceptions: ReadonlySet<string>,
  ) {}

  has(date: string) {
    const weekday = ![0, 6].includes(new Date(date).getUTCDay());
    const excepted = this.name === 'RU' && this.exceptions.has(date);
    return this.name === 'EVERY-DAY' || weekday !== excepted;
  }

  add(date: string, count: number): string {
    if (count === 0) {
      return date;
    }
    const next = addDays(date, Math.sign(count));
    return this.add(next, this.has(next) ? count - Math.sign(count) : count);
  }

  onOrBefore(date: string) {
    return this.has(date) ? date : this.add(date, -1);
  }

  move(date: string, rule = 'following') {
    if (rule === 'unmoved' || this.has(date)) {
      return date;
    }
    const [before, after] = [this.add(date, -1), this.add(date, 1)];
    const [wanted, other] = rule.endsWith('following') ? [after, before] : [before, after];
    const leavesMonth = parts(wanted).month !== parts(date).month;
    return rule.startsWith('modified') && leavesMonth ? other : wanted;
  }
}
