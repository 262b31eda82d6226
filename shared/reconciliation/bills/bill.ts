import type { Day } from '../../basics/day.js';
import type { Money } from '../../basics/money.js';
import type { DueKind } from '../../contracts/common-terms.js';

export interface BilledAmount {
  readonly date: Day;
  readonly kind: DueKind;
  readonly amount: Money;
}

/** What a counterparty billed. */
export interface Bill extends BilledAmount {
  readonly contract: string;
}
