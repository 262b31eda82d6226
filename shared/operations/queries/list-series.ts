import { type Day, formatDay } from '../../basics/day.js';
import { formatRate } from '../../basics/rate.js';
import { CURVE, fixingAddress } from '../../ledger/observations.js';
import { chunkName } from '../../ledger/reference-data.js';
import { seriesHealth } from '../../market/health.js';
import { CURVE_INDEX } from '../../market/indices.js';
import type { Book } from '../book.js';
import { loadOutside } from '../outside.js';

export interface ListedSeries {
  readonly index: string;
  readonly tenor: string;
  readonly firstDate: string;
  readonly lastDate: string;
  /** Null for the curve. */
  readonly lastRate: string | null;
  /** Of the last value. */
  readonly source: 'imported' | 'fetched';
  readonly count: number;
  readonly stale: boolean;
  /** Business days with no value, between the first and the last. */
  readonly missing: readonly string[];
}

export async function listSeries(book: Book, asOf: Day): Promise<ListedSeries[]> {
  const { market, data } = await loadOutside(book);
  return seriesHealth(market, asOf).map(
    ({ index, tenor, firstDate, lastDate, count, stale, missing }) => {
      const { series, key } =
        index === CURVE_INDEX
          ? { series: CURVE, key: formatDay(lastDate) }
          : fixingAddress({ index, tenor, date: lastDate });
      const cell = data.chunks.get(chunkName(series, key))?.[key];
      const last = market.series(index, tenor)?.on(lastDate);
      return {
        index,
        tenor,
        firstDate: formatDay(firstDate),
        lastDate: formatDay(lastDate),
        lastRate: last ? formatRate(last.rate) : null,
        source: cell?.imported === undefined ? 'fetched' : 'imported',
        count,
        stale,
        missing: missing.map(formatDay),
      };
    },
  );
}
