import type { PlainFixing, PlainPenalty } from '../../contracts/generated/plain.js';
import { daysBetween, yearLength } from './dates.js';
import {
  decimal,
  type Fraction,
  fraction,
  higher,
  interestOn,
  lower,
  minus,
  type RunningTotal,
  times,
  ZERO,
} from './fractions.js';
import { published, required } from './rates.js';

interface Overdue {
  date: string;
  amount: bigint;
  unpaid: bigint;
  penalty: RunningTotal;
}

export interface LateDay {
  date: string;
  fixings: PlainFixing[];
  /** The day's share of a year in the contract's day count. */
  yearShare: Fraction;
  loanRate: () => Fraction;
}

function percentOfDay(rule: PlainPenalty, { date, fixings, yearShare, loanRate }: LateDay) {
  const calendarShare = fraction(1, yearLength(date));
  if (rule.timesRate !== undefined) {
    return times(decimal(rule.timesRate), loanRate(), yearShare);
  }
  if (rule.rate !== undefined) {
    return times(decimal(rule.rate), calendarShare);
  }
  if (rule.index !== undefined) {
    const fixing = required(published(fixings, rule.index, rule.tenor, date), 'a fixing');
    const [top, bottom] = rule.perDay?.split('/').map(Number) ?? [];
    return top
      ? times(fixing, fraction(top, bottom))
      : times(fixing, decimal(rule.times ?? '1'), calendarShare);
  }
  return decimal(required(rule.percentPerDay, 'a penalty rule'));
}

/** Adds one day's penalty to a due that is overdue. */
export function chargeLateDay(bill: Overdue, rule: PlainPenalty, day: LateDay) {
  if (daysBetween(bill.date, day.date) <= (rule.graceDays ?? 0)) {
    return;
  }
  const amount = interestOn(bill.unpaid, percentOfDay(rule, day));
  const room =
    rule.capPercent === undefined
      ? amount
      : minus(interestOn(bill.amount, decimal(rule.capPercent)), bill.penalty.exact());
  bill.penalty.add(higher(lower(amount, room), ZERO));
}
