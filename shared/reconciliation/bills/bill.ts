import type { Day } from '../../basics/day.js';
import type { Money } from '../../basics/money.js';
import type { DueKind } from '../../contracts/common-terms.js';

/** What a counterparty billed. */
export interface Bill {
  readonly contract: string;
  readonly date: Day;
  readonly kind: DueKind;
  readonly amount: Money;
}
