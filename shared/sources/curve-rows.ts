import { type Day, dayOf, formatDay } from '../basics/day.js';
import { compareText } from '../basics/lists.js';
import { CURVE_PARAMETERS, type Curve } from '../market/records.js';
import { message } from '../messages/message.js';
import { ContentError, excerpt } from './faults.js';
import { cellOf, dayIn, numberIn, type ReplyRow } from './rows.js';

/** The closing curve is stamped in the last minute before 18:50, Moscow time. */
const CLOSING_MINUTE = '18:49';

/** Before this day the close came earlier, and at varying times. */
const CLOSING_MINUTE_SINCE = dayOf(2025, 7, 4);

function isIntraday(row: ReplyRow, date: Day, today: Day): boolean {
  const time = cellOf(row, 'tradetime');
  if (!/^\d\d:\d\d(:\d\d)?$/.test(time)) {
    const cell = { column: 'tradetime', text: excerpt(time), date: formatDay(date) };
    throw new ContentError(message('reply.not-a-time', cell));
  }
  return time < CLOSING_MINUTE && date >= Math.min(today, CLOSING_MINUTE_SINCE);
}

/** A row of parameters, from one day's reply or from the history. */
export function curveIn(row: ReplyRow, today: Day): Curve {
  const date = dayIn(row, 'tradedate');
  if (numberIn(row, 'T1', date).lte(0)) {
    throw new ContentError(message('reply.unusable-curve', { date: formatDay(date) }));
  }
  const parameters = CURVE_PARAMETERS.map((name) => numberIn(row, name, date).toFixed());
  return isIntraday(row, date, today) ? { date, parameters, intraday: true } : { date, parameters };
}

/** The rows from the earliest snapshot to the latest. */
export function inTradingOrder(rows: readonly ReplyRow[]): ReplyRow[] {
  return rows.toSorted(
    (a, b) =>
      dayIn(a, 'tradedate') - dayIn(b, 'tradedate') ||
      compareText(cellOf(a, 'tradetime'), cellOf(b, 'tradetime')),
  );
}
