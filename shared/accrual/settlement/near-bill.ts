import { distance } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';

/** A sum within a tenth of a bill may be the counterparty's own figure for it. */
export function isNear(amount: Money, { amount: billed }: { readonly amount: Money }): boolean {
  return distance(amount, billed) * 10n <= billed;
}
