import type { History } from '../../accrual/history.js';
import { penaltyField } from '../../accrual/settlement/late-penalties.js';
import type { Day } from '../../basics/day.js';
import { DAY_COUNTS, type DayCount, dayFraction, fractionOn } from '../../basics/day-count.js';
import { ONE_PERCENT } from '../../basics/rate.js';
import { termsOn, versionsIn } from '../../contracts/timeline.js';
import { multiplied } from '../../interest/multiples.js';
import { type Margins, priceOf } from '../../interest/pricer.js';
import { message } from '../../messages/message.js';
import type { BillCause } from './cause.js';
import { type ChargedDay, isYearly, type RoundingGroup } from './charged-days.js';
import { edgeSlips, payDaySlips, type Slip, shiftSlips } from './day-slips.js';

export const MISSED_FLOOR: BillCause = {
  type: 'missed-floor',
  description: message('bill.floor-missed'),
};

/** They differ from others only around a month's end, where a day more or less is likelier. */
const RARE_COUNTS: readonly DayCount[] = ['30E/360-ISDA', '30/360-US'];

/** A plain basis comes first, since in most years it gives the same as ACT/ACT. */
export function otherDayCounts(own: readonly DayCount[]): DayCount[] {
  return [...new Set<DayCount>(['ACT/365', 'ACT/360', ...DAY_COUNTS])].filter((dayCount) =>
    own.some((one) => one !== dayCount),
  );
}

export function basisCause(used: DayCount, own: readonly DayCount[]): BillCause {
  return {
    type: 'year-basis',
    description: message('bill.other-day-count', { used, agreed: own.join(', ') }),
  };
}

/** A late penalty at a rate of its own is over the length of the day's year, whatever the loan's count. */
function dayCountsOf({ contract }: History, groups: readonly RoundingGroup[]): DayCount[] {
  const counts = groups.flatMap(({ due, charges }) =>
    [...new Set(charges.map(({ segment }) => segment))].flatMap(({ from, to }) =>
      versionsIn(contract, from, to).map(({ terms: { interest, penalties } }) => {
        const rule = penalties?.[penaltyField(due.overdue?.kind ?? '')];
        return due.overdue && rule && !('timesRate' in rule) ? 'ACT/ACT' : interest.dayCount;
      }),
    ),
  );
  return [...new Set(counts)];
}

function eachDay(
  cause: BillCause,
  change: (charge: ChargedDay, group: RoundingGroup) => ChargedDay,
): Slip {
  return {
    cause,
    apply: (group) => group.charges.map((charge) => change(charge, group)),
    keepsDays: true,
  };
}

function partsUnder(history: History, count: DayCount, day: Day, { due }: RoundingGroup): bigint {
  const periodStart = (due.workings?.from ?? day) - 1;
  return fractionOn(count, day, { periodStart, maturity: history.maturity }).parts;
}

function rebased(cause: BillCause, partsOn: (day: Day, group: RoundingGroup) => bigint): Slip {
  return eachDay(cause, (charge, group) =>
    isYearly(charge) ? { ...charge, parts: partsOn(charge.day, group) } : charge,
  );
}

/** Each day's rate, built again from its fixing with other margins. */
function repriced(cause: BillCause, change: (margins: Margins) => Partial<Margins>): Slip {
  return eachDay(cause, (charge) => {
    const { fixing, fallbackSpread, floor, multiplier, spread, rateFloor, cap, times } =
      charge.rate;
    if (!fixing || spread === undefined) {
      return charge;
    }
    const until = charge.day;
    const margins = { floor, multiplier, spread, rateFloor, cap, until };
    const value = { fixing, fallbackSpread, provisional: false, until };
    const price = priceOf(value, { ...margins, ...change(margins) }, until);
    return { ...charge, rate: { ...price, times, ...multiplied(price, times ?? ONE_PERCENT) } };
  });
}

function* rateSlips(groups: readonly RoundingGroup[]): Generator<Slip> {
  const isUsed = (term: 'floor' | 'multiplier'): boolean =>
    groups.some(({ charges }) => charges.some(({ rate }) => rate[term] !== undefined));
  if (isUsed('floor')) {
    yield repriced(MISSED_FLOOR, () => ({ floor: undefined }));
  }
  if (isUsed('multiplier')) {
    const description = message('bill.spread-multiplied');
    yield repriced({ type: 'multiplier', description }, ({ spread, multiplier }) => ({
      spread: multiplier === undefined ? spread : multiplied({ rate: spread }, multiplier).rate,
    }));
  }
}

/** The usual mistakes that need no replay, the likeliest first. */
export function slipsOf(history: History, groups: readonly RoundingGroup[]): Slip[] {
  const own = dayCountsOf(history, groups);
  if (own.length === 0) {
    return [];
  }
  const isRare = (count: DayCount): boolean =>
    RARE_COUNTS.includes(count) && !own.some((one) => RARE_COUNTS.includes(one));
  const counts = Object.groupBy(otherDayCounts(own), (count) => (isRare(count) ? 'rare' : 'usual'));
  const under = (count: DayCount): Slip =>
    rebased(basisCause(count, own), (day, group) => partsUnder(history, count, day, group));
  const leap = message('bill.leap-year-basis', { agreed: own.join(', ') });
  const agreedOn = (day: Day): DayCount =>
    (own.length === 1 && own[0]) || termsOn(history.contract, day).interest.dayCount;
  return [
    ...(counts.usual ?? []).map(under),
    rebased({ type: 'year-basis', description: leap }, (day) => dayFraction(1, 366, day).parts),
    ...rateSlips(groups),
    ...edgeSlips(groups, (day, group) => partsUnder(history, agreedOn(day), day, group)),
    ...shiftSlips(groups),
    ...payDaySlips(history, groups),
    ...(counts.rare ?? []).map(under),
  ];
}
