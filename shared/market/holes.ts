import { type Day, NEVER } from '../basics/day.js';
import { lastAtOrBefore } from '../basics/lists.js';
import { holesOf } from './health.js';
import type { Tenor } from './indices.js';
import type { Market } from './market.js';
import type { Fixing, HoleSpan } from './records.js';

/** What lies between a lookup date and the last fixing on or before it. */
export interface HolesBehind {
  readonly span: HoleSpan | undefined;
  /** The last lookup date that falls back over the same holes, or over none as well. */
  readonly until: Day;
}

const NO_HOLES: HolesBehind = { span: undefined, until: NEVER };

const standIns = new WeakMap<Fixing, Map<string, Fixing>>();

/**
 * A lookup on a weekend falls back over a missing Friday too. `fixedOn` is any date up to `day`
 * that has a fixing: it spares the search of the series where no hole lies between them.
 */
export function holesBehind(
  market: Market,
  index: string,
  tenor: Tenor,
): (day: Day, fixedOn: Day) => HolesBehind {
  const series = market.series(index, tenor);
  const holes = holesOf(market, index, tenor);
  if (!series || holes.length === 0) {
    return () => NO_HOLES;
  }
  return (day, fixedOn) => {
    const last = lastAtOrBefore(holes, day);
    const nextHole = holes[last + 1] ?? NEVER + 1;
    const to = last < 0 ? -NEVER : (holes[last] as Day);
    const lastFixed = to < fixedOn ? fixedOn : (series.on(day)?.date ?? day);
    if (to <= lastFixed) {
      return { span: undefined, until: nextHole - 1 };
    }
    const from = holes[lastAtOrBefore(holes, lastFixed) + 1] ?? to;
    return {
      span: { index, tenor, from, to },
      until: Math.min(nextHole, series.nextDate(day)) - 1,
    };
  };
}

/** Equal holes give the very same object, since a segment lasts as long as its fixing does. */
export function overHoles(fixing: Fixing, holes: readonly HoleSpan[]): Fixing {
  if (holes.length === 0) {
    return fixing;
  }
  return standIns
    .getOrInsertComputed(fixing, () => new Map())
    .getOrInsertComputed(JSON.stringify(holes), () => ({ ...fixing, holes }));
}

/** Whether a hole behind it makes it provisional. */
export function awaitsFixing(market: Market, { holes }: Fixing): boolean {
  return holes?.some((span) => !market.areFinal(span)) ?? false;
}
