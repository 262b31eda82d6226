import { type Day, formatDay } from '../../basics/day.js';
import { formatRate } from '../../basics/rate.js';
import { seriesHealth } from '../../market/health.js';
import { CURVE_INDEX, KEY_RATE, seriesLabel } from '../../market/indices.js';
import type { Market } from '../../market/market.js';
import type { Manifest } from '../../reports/manifest.js';
import type { BookOverview } from '../../reports/overview/page.js';

const CHART_DAYS = 731;

/** Only series that live contracts or funds read: an old import that nothing uses is no alarm. */
export function staleSeries(
  market: Market,
  inUse: ReadonlySet<string>,
  hasFunds: boolean,
  asOf: Day,
): Manifest['stale'] {
  return seriesHealth(market, asOf)
    .filter(
      ({ index, label, stale }) =>
        stale && (inUse.has(label) || (hasFunds && index === CURVE_INDEX)),
    )
    .map(({ label, lastDate }) => ({ label, lastDate: formatDay(lastDate) }));
}

/** The key rate, and each other overnight rate in use, over the last two years. */
export function rateCharts(
  market: Market,
  inUse: ReadonlySet<string>,
  asOf: Day,
): BookOverview['rates'] {
  const from = asOf - CHART_DAYS;
  const indices = market
    .indices()
    .filter((index) => index === KEY_RATE || inUse.has(seriesLabel(index, 'ON')));
  return indices.sort().flatMap((label) => {
    const series = market.series(label);
    const opening = series?.on(from);
    const later = series?.fixings.filter(({ date }) => date > from && date <= asOf) ?? [];
    const points = [...(opening ? [{ ...opening, date: from }] : []), ...later]
      .filter((fixing, at, all) => fixing.rate !== all[at - 1]?.rate || at === all.length - 1)
      .map(({ date, rate }) => ({ date: formatDay(date), rate: formatRate(rate) }));
    return points.length === 0 ? [] : { label, points };
  });
}
