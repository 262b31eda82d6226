import { addMonths, type Day, dayOf, daysInMonth, endOfSpan, yearOf } from '../../basics/day.js';
import type { Contract } from '../../contracts/contract.js';
import { MONTHS_IN } from '../../contracts/schedule-dates.js';
import { versionsIn } from '../../contracts/timeline.js';

export interface Deadline {
  readonly date: Day;
  readonly title: string;
}

type DeadlineTerms = NonNullable<Contract['deadlines']>[number];

function daysOf(terms: DeadlineTerms, from: Day, to: Day): Day[] {
  if ('date' in terms) {
    return [terms.date];
  }
  const days: Day[] = [];
  if ('yearly' in terms) {
    for (let year = yearOf(from); year <= yearOf(to); year += 1) {
      for (const { month, day } of terms.yearly) {
        days.push(dayOf(year, month, Math.min(day, daysInMonth(year, month))));
      }
    }
    return days;
  }
  const months = MONTHS_IN[terms.after];
  for (let end = endOfSpan(from - terms.days, months); end <= to;) {
    // The year's own deadline covers the quarter or half-year that ends with it.
    if (terms.after === 'year' || end !== endOfSpan(end, 12)) {
      days.push(end + terms.days);
    }
    end = addMonths(end + 1, months) - 1;
  }
  return days;
}

/** A contract's reporting deadlines from `from` through `to`. They stay put on a day off. */
export function deadlinesIn(contract: Contract, from: Day, to: Day): Deadline[] {
  return versionsIn(contract, from, to)
    .flatMap((version) => {
      const first = Math.max(from, contract.start, version.from);
      const last = Math.min(to, version.until);
      return (version.terms.deadlines ?? [])
        .flatMap((terms) =>
          daysOf(terms, first, last).map((date) => ({ date, title: terms.title })),
        )
        .filter(({ date }) => date >= first && date <= last);
    })
    .sort((a, b) => a.date - b.date);
}
