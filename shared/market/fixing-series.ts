import { type Day, NEVER } from '../basics/day.js';
import { lastAtOrBefore } from '../basics/lists.js';
import type { Fixing } from './records.js';

/** A fixing, and the days over which its value stands. */
export interface Level {
  /** The first fixing of this run of equal values. */
  readonly fixing: Fixing;
  /** The day before the value next changes. */
  readonly until: Day;
}

/** One index and tenor through time. */
export class FixingSeries {
  /** Oldest first, one for each date. */
  readonly fixings: readonly Fixing[];
  readonly lastDate: Day;
  private readonly dates: readonly Day[];
  private readonly levels: readonly Level[];
  private readonly levelDates: readonly Day[];

  /** Of two fixings with one date, the later in the list counts. */
  constructor(fixings: readonly Fixing[]) {
    this.fixings = fixings
      .toSorted((a, b) => a.date - b.date)
      .filter((fixing, at, sorted) => sorted[at + 1]?.date !== fixing.date);
    this.dates = this.fixings.map((fixing) => fixing.date);
    this.lastDate = this.dates.at(-1) ?? -NEVER;
    const changes = this.fixings.filter((fixing, at, all) => all[at - 1]?.rate !== fixing.rate);
    this.levelDates = changes.map((fixing) => fixing.date);
    this.levels = changes.map((fixing, at) => ({
      fixing,
      until: (this.levelDates[at + 1] ?? NEVER + 1) - 1,
    }));
  }

  /** The last fixing dated on or before `day`. */
  on(day: Day): Fixing | undefined {
    return this.fixings[lastAtOrBefore(this.dates, day)];
  }

  /** The date of the first fixing after `day`, or NEVER. */
  nextDate(day: Day): Day {
    return this.dates[lastAtOrBefore(this.dates, day) + 1] ?? NEVER;
  }

  /** The same value as `on`, for stepping from change to change. */
  levelOn(day: Day): Level | undefined {
    return this.levels[lastAtOrBefore(this.levelDates, day)];
  }
}
