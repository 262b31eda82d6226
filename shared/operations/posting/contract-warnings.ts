import type { History } from '../../accrual/history.js';
import { repricing } from '../../accrual/lender-rights/repricing.js';
import { lagRule } from '../../accrual/rates/lag.js';
import { type Day, formatDay, yearOf } from '../../basics/day.js';
import { holesIn } from '../../market/health.js';
import { seriesLabel } from '../../market/indices.js';
import type { Market } from '../../market/market.js';
import type { Fixing } from '../../market/records.js';
import { describeBreach } from '../breaches.js';
import type { Booked } from './book-contract.js';

const DAYS_NAMED = 3;

/** The days whose fixings the newly booked days read, or undefined if they read every day's. */
function resetDays({ contract, dues, tranches }: History): Day[] | undefined {
  const { rate } = contract.interest;
  if (rate.type === 'by-tenor') {
    return tranches.map((tranche) => tranche.drawnOn);
  }
  return rate.type === 'floating' && rate.reset === 'period-start'
    ? [contract.start, ...dues.flatMap((due) => due.workings?.to ?? [])]
    : undefined;
}

function holeWarnings(history: History, market: Market, firstNewDay: Day): string[] {
  const { contract, asOf } = history;
  const { rate } = contract.interest;
  const lag = lagRule('lag' in rate ? rate.lag : undefined, market.calendar(contract.calendar));
  const leanedOn = new Map<string, { fixing: Fixing; from: Day; to: Day }>();
  for (const { from, to, pricing } of history.segments) {
    const { fixing } = pricing;
    if (fixing && to >= firstNewDay && from <= asOf) {
      const label = seriesLabel(fixing.index, fixing.tenor);
      const first = leanedOn.get(label)?.from ?? Math.max(from, firstNewDay);
      leanedOn.set(label, { fixing, from: first, to: Math.min(to, asOf) });
    }
  }
  return [...leanedOn].flatMap(([label, { fixing, from, to }]) => {
    const resets = resetDays(history)?.filter((day) => day >= from - 1 && day <= to);
    const holes = holesIn(
      market,
      fixing.index,
      fixing.tenor,
      lag.lookupDay(from - Number(!!resets)),
      lag.lookupDay(to),
    ).filter((hole) => !resets || resets.some((day) => lag.lookupDay(day) === hole));
    const named = holes.slice(0, DAYS_NAMED).map(formatDay).join(', ');
    const more = holes.length > DAYS_NAMED ? ` and ${holes.length - DAYS_NAMED} more days` : '';
    return holes.length === 0
      ? []
      : `${label} has no fixing for ${named}${more}, so the one before was used`;
  });
}

/** What a run should say of a contract that it has booked. Those about the market name no contract. */
export function contractWarnings({ forecast, outside, firstNewDay }: Booked): string[] {
  if (!forecast) {
    return [];
  }
  const { history, fault } = forecast;
  const { contract, asOf } = history;
  const { market } = outside;
  const raisedLately = history.tranches.some(
    ({ fixedRates }) => fixedRates.length > 1 && (fixedRates.at(-1)?.from ?? 0) >= firstNewDay,
  );
  const own = [
    ...(fault === undefined ? [] : [`its coming payments cannot be estimated: ${fault}`]),
    ...(raisedLately ? repricing(history, market).warnings : []),
  ];
  const unofficial = !history.finished && !market.calendar(contract.calendar).isOfficial(asOf);
  return [
    ...own.map((warning) => `${contract.id}: ${warning}`),
    ...history.breaches.map((breach) => describeBreach(breach, contract)),
    ...holeWarnings(history, market, firstNewDay),
    ...(unofficial
      ? [
          `the ${contract.calendar} calendar for ${yearOf(asOf)} has not been imported, so its dates are provisional`,
        ]
      : []),
  ];
}
