import type { Day } from '../../basics/day.js';
import { least, sumOf } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';
import type { ContractEvent } from '../../contracts/event.js';
import type { AssumedPayment, Context } from '../context.js';
import { EARLY_BUSINESS_DAYS } from '../loan/early-repayments.js';
import { outstandingOn } from '../position.js';
import { isNear } from './near-bill.js';

/** A plan is not taken for a bill that is older than this. */
const LATEST_DAYS = 31;

/** What a planned payment leaves as credit, and no bill of the next few days takes. */
function surplusOf({ date }: ContractEvent, forecast: Context): Money {
  const creditOn = (day: Day): Money => outstandingOn(forecast, 'credit', day);
  const soon = forecast.calendar.addBusinessDays(date, EARLY_BUSINESS_DAYS);
  return least(creditOn(date), creditOn(soon)) - creditOn(date - 1);
}

function refusedOf(writeOff: ContractEvent, { breaches }: Context): Money {
  return breaches.some(({ event }) => event === writeOff) ? (writeOff.amount ?? 0n) : 0n;
}

/**
 * The bills that a forecast has taken as paid on time, and that a plan is meant for. A payment
 * planned for the 26th finds nothing to pay once the bill of the 25th is taken as paid.
 */
export function billsMeantBy(plan: ContractEvent, forecast: Context): AssumedPayment[] {
  const isPayment = plan.type === 'payment';
  const spare = isPayment ? surplusOf(plan, forecast) : refusedOf(plan, forecast);
  if (spare <= 0n) {
    return [];
  }
  const recent = forecast.assumed.filter(
    ({ date, kind, paidOn }) =>
      date >= plan.date - LATEST_DAYS && paidOn <= plan.date && kind === (plan.kind ?? kind),
  );
  const lastOnes = recent.map((_, at) => recent.slice(-at - 1));
  const fits = (bills: readonly AssumedPayment[]): boolean => {
    const total = sumOf(bills, ({ amount }) => amount);
    // A sum of another size is an advance, and no reason to expect a bill late.
    return isPayment ? isNear(spare, { amount: total }) : total >= spare;
  };
  return lastOnes.find(fits) ?? (isPayment ? [] : recent);
}
