import { type Day, formatDay } from '../basics/day.js';
import { holesIn } from '../market/health.js';
import { seriesLabel } from '../market/indices.js';
import type { Market } from '../market/market.js';
import type { HoleSpan } from '../market/records.js';
import { type Message, message } from '../messages/message.js';
import type { History } from './history.js';

/** Two weeks. */
const DAYS_NAMED = 10;

type Priced = Pick<History, 'segments' | 'reratings'>;

/** The holes that a history's lookups fell back over, oldest first. */
export function usedHoles({ segments, reratings }: Priced): HoleSpan[] {
  const longest = new Map<string, HoleSpan>();
  for (const { pricing } of [...segments, ...reratings]) {
    for (const span of pricing.fixing?.holes ?? []) {
      const key = `${seriesLabel(span.index, span.tenor)} ${span.from}`;
      if (span.to >= (longest.get(key)?.to ?? span.to)) {
        longest.set(key, span);
      }
    }
  }
  return [...longest.values()].sort((a, b) => a.from - b.from);
}

function warningOf(series: string, days: readonly Day[], provisional: boolean): Message[] {
  const dates = days.slice(0, DAYS_NAMED).map(formatDay);
  const more = days.length - dates.length;
  return days.length === 0 ? [] : [message('fixing.holes', { series, dates, more, provisional })];
}

/** They name no contract, so that all who read the same holes share one warning. */
export function holeWarnings(history: Priced, market: Market): Message[] {
  const bySeries = Map.groupBy(usedHoles(history), ({ index, tenor }) => seriesLabel(index, tenor));
  return [...bySeries].flatMap(([series, spans]) => {
    const [{ index, tenor }] = spans as [HoleSpan];
    const { final = [], provisional = [] } = Object.groupBy(
      spans.flatMap(({ from, to }) => holesIn(market, index, tenor, from, to)),
      (day) => (market.areFinal({ index, tenor, from: day, to: day }) ? 'final' : 'provisional'),
    );
    return [...warningOf(series, provisional, true), ...warningOf(series, final, false)];
  });
}
