import { assert } from './errors.js';
import { formatScaled, tryParseScaled } from './fixed-point.js';
import type { InUnit } from './units.js';

/** Kopecks, or the hundredths of another currency: 1,234.50 roubles is `123_450n`. */
export type Money = InUnit<'money'>;

export const MONEY_PLACES = 2;

/** For amounts that the program wrote itself. Users' amounts go through the `money` field. */
export function parseMoney(text: string): Money {
  const amount = tryParseScaled(text, MONEY_PLACES);
  assert(amount !== undefined, `"${text}" is an amount in whole kopecks`);
  return amount;
}

export function formatMoney(amount: Money): string {
  return formatScaled(amount, MONEY_PLACES, MONEY_PLACES);
}
