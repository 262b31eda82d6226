import { assert } from './errors.js';
import { divideRounded, formatScaled, tryParseScaled } from './fixed-point.js';
import type { Money } from './money.js';
import type { InUnit } from './units.js';

/**
 * A percentage or a multiple, to 14 places: the finest that the Bank of Russia publishes.
 * 16.5% is `1_650_000_000_000_000n`, and "twice the rate" is `200_000_000_000_000n`.
 */
export type Rate = InUnit<'rate'>;

export const RATE_PLACES = 14;
export const ONE_PERCENT: Rate = 10n ** BigInt(RATE_PLACES);
export const HUNDRED_PERCENT: Rate = 100n * ONE_PERCENT;

/** For rates that the program wrote itself. Users' rates go through the `rate` field. */
export function parseRate(text: string): Rate {
  const rate = tryParseScaled(text, RATE_PLACES);
  assert(rate !== undefined, `"${text}" is a rate of at most ${RATE_PLACES} places`);
  return rate;
}

export function formatRate(rate: Rate, minimumPlaces = 2): string {
  return formatScaled(rate, RATE_PLACES, minimumPlaces);
}

export function percentOf(amount: Money, percent: Rate): Money {
  return divideRounded(amount * percent, HUNDRED_PERCENT);
}
