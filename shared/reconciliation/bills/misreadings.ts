import type { Day } from '../../basics/day.js';
import { NEVER } from '../../basics/day.js';
import type { DueKind } from '../../contracts/common-terms.js';
import type { Contract } from '../../contracts/contract.js';
import { versionsIn, withEveryVersion } from '../../contracts/timeline.js';
import type { BillCause } from './cause.js';
import { type TermMisreading, termMisreadings } from './term-misreadings.js';

/** The terms as a counterparty may have taken them from the start. Each needs a whole replay. */
export interface Misreading {
  readonly cause: BillCause;
  /** Undefined if it leaves terms that cannot stand together. */
  readonly apply: (contract: Contract) => Contract | undefined;
}

/** The days that a bill is for, and what it is of. */
export interface BilledDays {
  readonly kind: DueKind;
  readonly from: Day;
  readonly to: Day;
}

/**
 * They explain what a slip in one bill's days cannot: a re-rating, a balance that earlier bills have
 * made, or a kopeck carried over. The terms are those in force on the bill's days, and then the earlier ones.
 */
export function misreadingsOf(contract: Contract, days: BilledDays): Misreading[] {
  const termsFrom = (from: Day): Contract[] =>
    versionsIn(contract, from, days.to).map(({ terms }) => terms);
  const bearsOnBill = ({ kinds, change }: TermMisreading): boolean =>
    (kinds?.includes(days.kind) ?? true) && termsFrom(-NEVER).some(change);
  return termMisreadings(termsFrom(days.from), days)
    .filter(bearsOnBill)
    .map(({ cause, change }) => ({
      cause,
      apply: (whole) => withEveryVersion(whole, (terms) => change(terms) ?? terms),
    }));
}
