import type { Calendar } from '../basics/calendar.js';
import { type CalendarDay, calendarNamed } from '../basics/calendars.js';
import type { Day } from '../basics/day.js';
import { lastAtOrBefore } from '../basics/lists.js';
import { FixingSeries } from './fixing-series.js';
import { seriesLabel, type Tenor, tenorOrDefault } from './indices.js';
import type { CreditQuote, Curve, HoleSpan, MarketRecords } from './records.js';

const NO_DAYS: ReadonlySet<Day> = new Set();

/** Fixings, curves, calendars and quotes, indexed for look-up. It never changes once built. */
export class Market {
  /** Oldest first. */
  readonly curves: readonly Curve[];
  readonly quotes: readonly CreditQuote[];
  private readonly curveDates: readonly Day[];
  readonly calendarDays: readonly CalendarDay[];
  private readonly calendars = new Map<string, Calendar>();
  private readonly byIndex = new Map<string, Map<Tenor, FixingSeries>>();
  private readonly unfixed = new Map<string, Set<Day>>();
  private readonly finalHoles: readonly HoleSpan[] = [];

  constructor(records: MarketRecords = {}) {
    for (const [index, fixings] of Map.groupBy(records.fixings ?? [], (fixing) => fixing.index)) {
      const byTenor = [...Map.groupBy(fixings, (fixing) => tenorOrDefault(index, fixing.tenor))];
      this.byIndex.set(
        index,
        new Map(byTenor.map(([tenor, own]) => [tenor, new FixingSeries(own)])),
      );
    }
    for (const { index, tenor, date } of records.unfixedDays ?? []) {
      this.unfixed.getOrInsertComputed(seriesLabel(index, tenor), () => new Set()).add(date);
    }
    this.curves = (records.curves ?? []).toSorted((a, b) => a.date - b.date);
    this.curveDates = this.curves.map((curve) => curve.date);
    this.quotes = (records.quotes ?? []).toSorted((a, b) => a.date - b.date);
    this.calendarDays = records.calendarDays ?? [];
  }

  calendar(name: string): Calendar {
    return this.calendars.getOrInsertComputed(name, () => calendarNamed(name, this.calendarDays));
  }

  indices(): string[] {
    return [...this.byIndex.keys()];
  }

  tenors(index: string): Tenor[] {
    return [...(this.byIndex.get(index)?.keys() ?? [])];
  }

  series(index: string, tenor?: Tenor): FixingSeries | undefined {
    return this.byIndex.get(index)?.get(tenorOrDefault(index, tenor));
  }

  /** The days that the user has declared to have no fixing. */
  unfixedDays(index: string, tenor?: Tenor): ReadonlySet<Day> {
    return this.unfixed.get(seriesLabel(index, tenorOrDefault(index, tenor))) ?? NO_DAYS;
  }

  /** The same market as one ledger sees it, in which these holes make nothing provisional. */
  withFinalHoles(finalHoles: readonly HoleSpan[]): Market {
    return finalHoles.length === 0 ? this : Object.assign(new Market(), this, { finalHoles });
  }

  areFinal({ index, tenor, from, to }: HoleSpan): boolean {
    return this.finalHoles.some(
      (span) => span.index === index && span.tenor === tenor && span.from <= from && to <= span.to,
    );
  }

  /** The last curve dated on or before `day`. */
  curveOn(day: Day): Curve | undefined {
    return this.curves[lastAtOrBefore(this.curveDates, day)];
  }
}
