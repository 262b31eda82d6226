import type { CalendarDay, CalendarDayKind } from '../basics/calendars.js';
import { formatDay, parseDay } from '../basics/day.js';
import { formatRate, parseRate } from '../basics/rate.js';
import { CURVE_INDEX, seriesLabel, tenorOrDefault } from '../market/indices.js';
import type { CreditQuote, Curve, Fixing, FixingDay, MarketRecords } from '../market/records.js';
import { cellValue, type ReferenceData, seriesOfChunk } from './reference-data.js';

export const FIXINGS = 'fixings/';
export const CALENDARS = 'calendar/';
export const CURVE = 'curve';
export const QUOTES = 'quotes';

const INTRADAY = ' intraday';

export interface CellAddress {
  readonly series: string;
  readonly key: string;
}

/** A market record as a cell's text. Equal records give equal text. */
export interface Observation extends CellAddress {
  readonly value: string;
}

export function fixingAddress({ index, tenor, date }: FixingDay): CellAddress {
  const key = `${formatDay(date)} ${tenorOrDefault(index, tenor)}`.trimEnd();
  return { series: FIXINGS + index, key };
}

export function observeFixing(fixing: Fixing): Observation {
  return { ...fixingAddress(fixing), value: formatRate(fixing.rate, 0) };
}

function withoutTrailingZeros(figure: string): string {
  const short = figure.includes('.') ? figure.replace(/\.?0*$/, '') : figure;
  return short === '-0' ? '0' : short;
}

export function observeCurve({ date, parameters, intraday }: Curve): Observation {
  const value = parameters.map(withoutTrailingZeros).join(',') + (intraday ? INTRADAY : '');
  return { series: CURVE, key: formatDay(date), value };
}

export function isIntraday(value: string | undefined): boolean {
  return value?.endsWith(INTRADAY) ?? false;
}

export function observeCalendarDay({ calendar, date, kind }: CalendarDay): Observation {
  return { series: CALENDARS + calendar, key: formatDay(date), value: kind };
}

export function observeQuote({ date, currency, kind, rating, rate }: CreditQuote): Observation {
  const key = `${formatDay(date)} ${currency} ${kind} ${rating}`.trimEnd();
  return { series: QUOTES, key, value: formatRate(rate, 0) };
}

/** `KEY_RATE`, `MOSPRIME 3M`, `ZCYC`, `RUB yield BBB` or `RU` */
export function labelOf({ series, key }: CellAddress): string {
  const qualifier = key.slice(11);
  if (series.startsWith(FIXINGS)) {
    return seriesLabel(series.slice(FIXINGS.length), qualifier);
  }
  if (series.startsWith(CALENDARS)) {
    return series.slice(CALENDARS.length);
  }
  return series === CURVE ? CURVE_INDEX : qualifier;
}

export function marketRecordsOf(chunks: ReferenceData['chunks']): MarketRecords {
  const fixings: Fixing[] = [];
  const unfixedDays: FixingDay[] = [];
  const curves: Curve[] = [];
  const calendarDays: CalendarDay[] = [];
  const quotes: CreditQuote[] = [];
  for (const [name, chunk] of chunks) {
    const series = seriesOfChunk(name);
    const own = series.slice(series.indexOf('/') + 1);
    for (const [key, cell] of Object.entries(chunk)) {
      const value = cellValue(cell);
      const date = parseDay(key.slice(0, 10));
      if (value === undefined) {
        if (cell.unfixed) {
          unfixedDays.push({ index: own, tenor: key.slice(11), date });
        }
        continue;
      }
      if (series.startsWith(FIXINGS)) {
        fixings.push({ index: own, tenor: key.slice(11), date, rate: parseRate(value) });
      } else if (series.startsWith(CALENDARS)) {
        calendarDays.push({ calendar: own, date, kind: value as CalendarDayKind });
      } else if (series === CURVE) {
        const parameters = value.replace(INTRADAY, '').split(',');
        curves.push({ date, parameters, intraday: isIntraday(value) });
      } else {
        const [, currency = '', kind, rating = ''] = key.split(' ');
        const quoted = kind as CreditQuote['kind'];
        quotes.push({ date, currency, kind: quoted, rating, rate: parseRate(value) });
      }
    }
  }
  return { fixings, unfixedDays, curves, calendarDays, quotes };
}
