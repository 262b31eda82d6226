import { type Exact, MULTIPLE_PLACES } from '../basics/exact.js';
import { divideRounded } from '../basics/fixed-point.js';
import type { Money } from '../basics/money.js';
import { ONE_PERCENT, type Rate } from '../basics/rate.js';
import type { Pricing } from './segments.js';

/** So many fine units make one of a Rate's. 0.3 of a fixing with 14 places has 15, and fits. */
export const FINE_RATE = 10n ** BigInt(MULTIPLE_PLACES);

export type ExactRate = Pick<Pricing, 'rate' | 'fine'>;

export function fineOf({ rate, fine }: ExactRate): bigint {
  return fine ?? rate * FINE_RATE;
}

/** `rate` is rounded for showing, and `fine` is kept only if that lost anything. */
export function fromFine(fine: bigint): ExactRate {
  const rate: Rate = divideRounded(fine, FINE_RATE);
  return { rate, fine: fine % FINE_RATE === 0n ? undefined : fine };
}

export function multiplied(rate: ExactRate, times: Rate): ExactRate {
  return fromFine(divideRounded(fineOf(rate) * times, ONE_PERCENT));
}

/** What a balance earns in so many YEAR_PARTS. Those of any day count divide by FINE_RATE. */
export function interestOn(balance: Money, { rate, fine }: ExactRate, parts: bigint): Exact {
  return fine === undefined ? balance * (rate * parts) : balance * fine * (parts / FINE_RATE);
}
