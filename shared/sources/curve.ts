import { type Day, formatDay, isWeekend } from '../basics/day.js';
import { isFixingDay } from '../market/health.js';
import { CURVE_INDEX } from '../market/indices.js';
import type { Curve } from '../market/records.js';
import { zeroCouponYield } from '../market/zero-coupon.js';
import { type Message, message } from '../messages/message.js';
import { curvesInHistory } from './curve-history.js';
import { curveIn, inTradingOrder } from './curve-rows.js';
import { eachDespiteBadContent, SourceError } from './faults.js';
import type { HttpClient } from './http-client.js';
import { blockRows, type IssReply, issRequest } from './iss.js';
import { dayIn, numberIn } from './rows.js';
import { type Downloaded, type DownloadRequest, OVERLAP_DAYS, type Source } from './source.js';

interface DayReply {
  readonly curve?: Curve;
  /** Whether the yields printed beside the parameters follow from them. */
  readonly agrees: boolean;
}

/** Beyond this, one zip is lighter on the exchange than a request for each day. */
const SHORT_RANGE_DAYS = 31;

/** The most that is asked for day by day, when the zip fails or stops short. */
const LONGEST_WALK_DAYS = 366;
const YIELD_TOLERANCE_PERCENT = '0.01';

function start({ market, from, through }: DownloadRequest): Day {
  const lastClose = market.curves.findLast((curve) => curve.date <= through && !curve.intraday);
  return from ?? (lastClose?.date ?? through) - OVERLAP_DAYS;
}

function readDayReply(reply: IssReply, today: Day): DayReply {
  const latest = inTradingOrder(blockRows(reply, 'params')).at(-1);
  if (latest === undefined) {
    return { agrees: true };
  }
  const curve = curveIn(latest, today);
  const printed = 'yearyields' in reply ? blockRows(reply, 'yearyields') : [];
  const agrees = printed
    .filter((row) => row.get('value') && dayIn(row, 'tradedate') === curve.date)
    .every((row) =>
      zeroCouponYield(curve, numberIn(row, 'period', curve.date))
        .minus(numberIn(row, 'value', curve.date))
        .abs()
        .lte(YIELD_TOLERANCE_PERCENT),
    );
  return { curve, agrees };
}

/** The exchange trades on some official holidays, so only ordinary weekends are passed over. */
function daysToAsk({ market, through, today }: DownloadRequest, from: Day): Day[] {
  const length = Math.max(0, Math.min(through, today) - from + 1);
  return Array.from({ length }, (_, offset) => from + offset).filter(
    (day) => !isWeekend(day) || market.calendar('RU').isBusinessDay(day),
  );
}

function absenceWarnings(request: DownloadRequest, day: Day, sent?: Curve): Message[] {
  if (!isFixingDay(request.market, CURVE_INDEX, '', day)) {
    return [];
  }
  const date = formatDay(day);
  if (sent) {
    return [message('download.other-curve', { date, sent: formatDay(sent.date) })];
  }
  return day < request.today ? [message('download.no-curve', { date })] : [];
}

/** A long outage is one fault, not one for each of its days. */
function inBrief(warnings: readonly Message[]): readonly Message[] {
  const last = warnings.at(-1);
  return last && warnings.length > 3
    ? [message('download.no-curves', { last, earlier: warnings.length - 1 })]
    : warnings;
}

/** Oldest first, so that a failure midway leaves no hole behind the last stored curve. */
async function gatherByDay(
  request: DownloadRequest,
  client: HttpClient,
  downloaded: Downloaded,
  from: Day,
): Promise<void> {
  const url = `${request.settings.moexUrl}/iss/engines/stock/zcyc.json`;
  const absences: Message[] = [];
  try {
    await eachDespiteBadContent(daysToAsk(request, from), async (day) => {
      const query = { date: formatDay(day), 'iss.only': 'params,yearyields' };
      const { curve, agrees } = await client.send(
        issRequest(url, query, (reply) => readDayReply(reply, request.today)),
      );
      if (curve?.date !== day) {
        absences.push(...absenceWarnings(request, day, curve));
        return;
      }
      downloaded.curves.push(curve);
      if (!agrees) {
        downloaded.warnings.push(message('download.yields-differ', { date: query.date }));
      }
    });
  } finally {
    downloaded.warnings.push(...inBrief(absences));
  }
}

/** Returns the first day that the history leaves to be asked for. */
async function gatherHistory(
  request: DownloadRequest,
  client: HttpClient,
  downloaded: Downloaded,
  from: Day,
): Promise<Day> {
  const { settings, through, today } = request;
  try {
    const curves = await client.send({
      url: settings.moexHistoryUrl,
      read: (zip) => curvesInHistory(zip, { from, through, today }),
    });
    // A last row taken during trading is asked for afresh.
    downloaded.curves.push(
      ...curves.filter((curve, at) => !curve.intraday || at < curves.length - 1),
    );
    return (downloaded.curves.at(-1)?.date ?? from - 1) + 1;
  } catch (error) {
    if (!(error instanceof SourceError) || through - from > LONGEST_WALK_DAYS) {
      throw error;
    }
    downloaded.warnings.push(message('curve-history.failed', { fault: error.reason }));
    return from;
  }
}

async function gather(
  request: DownloadRequest,
  client: HttpClient,
  downloaded: Downloaded,
): Promise<void> {
  const from = start(request);
  const isShort = request.through - from <= SHORT_RANGE_DAYS;
  const rest = isShort ? from : await gatherHistory(request, client, downloaded, from);
  if (request.through - rest > LONGEST_WALK_DAYS) {
    throw new SourceError(message('curve-history.stops-short', { from: formatDay(rest) }));
  }
  await gatherByDay(request, client, downloaded, rest);
}

export const CURVE_SOURCE: Source = { name: 'curve', publisher: 'moex', start, gather };
