import type {
  PlainContract,
  PlainFixing,
  PlainRate,
  PlainSteps,
} from '../../contracts/generated/plain.js';
import { addDays, type BusinessDays, yearLength } from './dates.js';
import { type Landmarks, shareOfYear } from './day-counts.js';
import {
  decimal,
  type Fraction,
  fraction,
  higher,
  lower,
  plus,
  round,
  times,
} from './fractions.js';

const LAST_MOSPRIME = '2023-06-30';

export function stepOn(steps: PlainSteps | undefined, date: string) {
  if (!Array.isArray(steps)) {
    return steps === undefined ? undefined : decimal(steps);
  }
  const step = latest(steps, date, ({ from }) => from);
  return step && decimal(step.rate);
}

export function required<T>(value: T | undefined, what: string): T {
  if (value === undefined) {
    throw new Error(`the naive calculation lacks ${what}`);
  }
  return value;
}

function latest<T>(rows: T[], date: string, dateOf: (row: T) => string) {
  let found: T | undefined;
  for (const row of rows) {
    if (dateOf(row) <= date && (found === undefined || dateOf(row) > dateOf(found))) {
      found = row;
    }
  }
  return found;
}

export function published(
  fixings: PlainFixing[],
  index: string,
  tenor: string | undefined,
  date: string,
) {
  const series = fixings.filter(
    (row) => row.index === index && (row.tenor || 'ON') === (tenor ?? 'ON'),
  );
  const row = latest(series, date, (fixing) => fixing.date);
  return row && decimal(row.rate);
}

function daysIn(tenor: string) {
  const days = tenor.endsWith('W') ? Number.parseInt(tenor, 10) * 7 : monthsIn(tenor) * 30;
  return tenor === 'ON' ? 1 : days;
}

function monthsIn(tenor: string) {
  return Number.parseInt(tenor, 10) * (tenor.endsWith('Y') ? 12 : 1);
}

/** One contract's rates and day count, looked up afresh for every day. */
export class Rates {
  private readonly terms: PlainRate;
  private readonly dayCount: string | undefined;

  constructor(
    interest: PlainContract['interest'],
    private readonly fixings: PlainFixing[],
    private readonly calendar: BusinessDays,
  ) {
    this.terms = interest.rate;
    this.dayCount = interest.dayCount;
  }

  /** The share of a year that a day of interest is worth. */
  yearShare(date: string, marks: Landmarks) {
    return this.dayCount === 'ACT/ACT-FIXING'
      ? fraction(1, yearLength(this.lookupDate(date, marks.periodStart)))
      : shareOfYear(this.dayCount, date, marks);
  }

  /** The rate of a fixed or a floating contract, or of a tranche with its own spread. */
  on(date: string, periodStart: string, spread = this.terms.spread) {
    if (this.terms.type === 'fixed') {
      return required(stepOn(this.terms.rate, date), 'a rate');
    }
    const fixing = this.fixing(this.terms.tenor, this.lookupDate(date, periodStart));
    return this.build(fixing, spread, date);
  }

  /** A by-tenor rate: for a part used that many days, or else the provisional one. */
  ofDrawdown(date: string, daysUsed?: number) {
    const { tenors = [], provisionalTenor, spread } = this.terms;
    const tenor =
      daysUsed === undefined
        ? provisionalTenor
        : required(
            tenors.find((row) => daysUsed <= (row.upToDays ?? daysUsed)),
            'a tenor',
          ).tenor;
    return this.build(this.fixing(tenor, this.lookupDate(date, date)), spread, date);
  }

  private build(fixing: Fraction, spread: PlainSteps | undefined, date: string) {
    const floored = higher(fixing, stepOn(this.terms.indexFloor, date) ?? fixing);
    const scaled = times(floored, stepOn(this.terms.multiplier, date) ?? fraction(1));
    const sum = plus(scaled, required(stepOn(spread, date), 'a spread'));
    const rate = higher(sum, stepOn(this.terms.floor, date) ?? sum);
    return lower(rate, stepOn(this.terms.cap, date) ?? rate);
  }

  private lookupDate(date: string, periodStart: string) {
    const { lag, reset = 'daily' } = this.terms;
    const from = {
      daily: date,
      'period-start': periodStart,
      'month-start': `${date.slice(0, 8)}01`,
    }[reset];
    return this.calendar.add(addDays(from, -(lag?.days ?? 0)), -(lag?.businessDays ?? 0));
  }

  private fixing(tenor: string | undefined, date: string): Fraction {
    const { index = '', fallback, fallbackFrom } = this.terms;
    const ends = [fallbackFrom ?? [], index === 'MOSPRIME' ? addDays(LAST_MOSPRIME, 1) : []];
    const [end] = ends
      .flat()
      .filter((day) => day <= date)
      .sort();
    if (!end || fallback === 'last-published') {
      const on = end ? addDays(end, -1) : date;
      return this.published(index, tenor, on) ?? this.interpolated(index, tenor ?? '', on);
    }
    return [required(fallback, 'a fallback')]
      .flat()
      .map((other) => {
        const own = other.tenor === 'same' ? this.nearestTenor(other.index, tenor) : other.tenor;
        const fixing = required(this.published(other.index, own, date), 'a fixing');
        return plus(fixing, decimal(other.addSpread ?? '0'));
      })
      .reduce(higher);
  }

  private published(index: string, tenor: string | undefined, date: string) {
    return published(this.fixings, index, tenor, date);
  }

  /** The shorter, on a tie. */
  private nearestTenor(index: string, wanted = 'ON') {
    const gap = (tenor: string) => Math.abs(daysIn(tenor) - daysIn(wanted));
    return this.fixings
      .flatMap((row) => (row.index === index ? (row.tenor ?? 'ON') : []))
      .sort((a, b) => gap(a) - gap(b) || daysIn(a) - daysIn(b))[0];
  }

  private interpolated(index: string, tenor: string, date: string) {
    const wanted = monthsIn(tenor);
    const known = ['1M', '2M', '3M', '6M', '1Y'].flatMap((name) => {
      const rate = this.published(index, name, date);
      return rate ? [{ months: monthsIn(name), rate }] : [];
    });
    const below = required(
      known.findLast(({ months }) => months < wanted),
      'a shorter tenor',
    );
    const above = required(
      known.find(({ months }) => months > wanted),
      'a longer tenor',
    );
    const gap = above.months - below.months;
    const exact = plus(
      times(below.rate, fraction(above.months - wanted, gap)),
      times(above.rate, fraction(wanted - below.months, gap)),
    );
    return fraction(round(times(exact, fraction(100))), 100);
  }
}
