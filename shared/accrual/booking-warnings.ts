import { type Day, yearOf } from '../basics/day.js';
import { termsOn } from '../contracts/timeline.js';
import type { Market } from '../market/market.js';
import { about, type Message, message } from '../messages/message.js';
import { describeBreach } from './breaches.js';
import type { Forecast } from './forecast.js';
import { repricing } from './lender-rights/repricing.js';

/** What a run should say of the days that it booked. Warnings about the market name no contract. */
export function bookingWarnings(forecast: Forecast, market: Market, firstNewDay: Day): Message[] {
  const { history, fault } = forecast;
  const { contract, asOf } = history;
  const { id, calendar } = termsOn(contract, asOf);
  const raisedLately = history.tranches.some(
    ({ fixedRates }) => fixedRates.length > 1 && (fixedRates.at(-1)?.from ?? 0) >= firstNewDay,
  );
  const own = [
    ...(fault ? [message('forecast.unavailable', { reason: fault })] : []),
    ...(raisedLately ? repricing(history, market).warnings : []),
  ];
  const unofficial = !history.finished && !market.calendar(calendar).isOfficial(asOf);
  return [
    ...own.map((warning) => about(id, warning)),
    ...forecast.planned.breaches.map((breach) => describeBreach(breach, contract)),
    ...(unofficial ? [message('calendar.year-provisional', { calendar, year: yearOf(asOf) })] : []),
  ];
}
