import { type Day, parseDay } from '../../basics/day.js';
import { parseRate } from '../../basics/rate.js';
import type { Reads } from '../../ledger/causes/reference-changes.js';
import { CALENDARS, CURVE, FIXINGS } from '../../ledger/observations.js';
import type { CellChange, ReferenceChange } from '../../ledger/reference-data.js';
import { KEY_RATE } from '../../market/indices.js';
import type { Market } from '../../market/market.js';
import { NO_FIXING } from '../../market/records.js';
import { COMPANIES } from '../core/reference.js';

function movesBookedDays(
  { series, key, from, to }: CellChange,
  market: Market,
  booked: Day,
): boolean {
  const date = parseDay(key.slice(0, 10));
  if (series.startsWith(CALENDARS)) {
    return true;
  }
  if ([from, to].every((value) => value === null || value === NO_FIXING)) {
    return false;
  }
  const repeatsKeyRate =
    series === FIXINGS + KEY_RATE &&
    from === null &&
    to !== null &&
    market.series(KEY_RATE)?.on(date - 1)?.rate === parseRate(to);
  return series !== CURVE && date <= booked && !repeatsKeyRate;
}

/** The series and documents in which a change of the reference data can move a booked amount. */
export class Reach {
  private readonly cells = new Map<string, readonly [series: string, qualifier: string]>();
  private readonly documents = new Set<string>();

  /** `market` holds the changes already. */
  constructor(log: readonly ReferenceChange[], market: Market, booked: Day) {
    for (const change of log) {
      if ('document' in change) {
        if (change.document.startsWith(COMPANIES)) {
          this.documents.add(change.document);
        }
      } else if (movesBookedDays(change, market, booked)) {
        const qualifier = change.key.slice(11);
        this.cells.set(`${change.series}\n${qualifier}`, [change.series, qualifier]);
      }
    }
  }

  get isEmpty(): boolean {
    return this.cells.size + this.documents.size === 0;
  }

  touches(reads: Reads): boolean {
    return (
      reads.documents.some((name) => this.documents.has(name)) ||
      [...this.cells.values()].some((cell) => reads.cell(...cell))
    );
  }
}
