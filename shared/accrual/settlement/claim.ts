import type { Day } from '../../basics/day.js';
import type { Money } from '../../basics/money.js';
import type { MeterBill } from '../../interest/meter.js';
import type { Pricer } from '../../interest/pricer.js';
import type { Due, Workings } from '../history.js';

/** A due as the contract raises it, before the account has dated or settled anything. */
export interface Claim extends Omit<Due, 'fixedOn' | 'provisional' | 'settlements'> {
  /** The loan rate for a late penalty, where the due has one of its own. */
  readonly pricer?: Pricer | undefined;
  readonly onPaid?: ((amount: Money, day: Day) => void) | undefined;
}

export function workingsOf(metered: MeterBill, from: Day, to: Day, broughtForward = 0n): Workings {
  return { from, to, segments: metered.segments, reratings: [], broughtForward };
}
