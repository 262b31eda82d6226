import { type Day, NEVER } from '../basics/day.js';
import { type DayCount, type DayFraction, fractionOn } from '../basics/day-count.js';
import { lastAtOrBefore } from '../basics/lists.js';

/** What each day of one contract is worth, under the day count that was in force on it. */
export class DayCounter {
  private readonly changes: Day[] = [-NEVER];
  private readonly dayCounts: DayCount[];
  private periodStarts: readonly Day[] = [];
  private maturity: Day = NEVER;
  private known: DayFraction | undefined;
  private knownFrom: Day = NEVER;

  /** `current` is the day count of the latest terms. */
  constructor(public current: DayCount) {
    this.dayCounts = [current];
  }

  change(from: Day, dayCount: DayCount): void {
    if (dayCount !== this.current) {
      this.current = dayCount;
      this.changes.push(from);
      this.dayCounts.push(dayCount);
      this.known = undefined;
    }
  }

  /** The dates that two of the 30/360 counts look at. */
  follow(periodStarts: readonly Day[], maturity: Day): void {
    this.periodStarts = periodStarts;
    this.maturity = maturity;
    this.known = undefined;
  }

  readonly on = (day: Day): DayFraction => {
    if (!this.known || day < this.knownFrom || day > this.known.until) {
      this.known = this.find(day);
      this.knownFrom = day;
    }
    return this.known;
  };

  private find(day: Day): DayFraction {
    const { changes, periodStarts, maturity } = this;
    const at = lastAtOrBefore(changes, day);
    const periodStart = periodStarts[lastAtOrBefore(periodStarts, day - 1)];
    const fraction = fractionOn(this.dayCounts[at] ?? this.current, day, { periodStart, maturity });
    const next = changes[at + 1] ?? NEVER + 1;
    return next <= fraction.until ? { ...fraction, until: next - 1 } : fraction;
  }
}
