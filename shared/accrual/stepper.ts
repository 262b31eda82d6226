import type { Day } from '../basics/day.js';
import type { ContractEvent } from '../contracts/event.js';
import type { History } from './history.js';

/** What a history says of its contract at the close of `asOf`. */
export type ClosingState = Pick<
  History,
  'maturity' | 'assumedMaturity' | 'extensions' | 'tranches' | 'finished' | 'holding'
>;

/** A contract that can be taken from one change to the next. */
export interface Stepper {
  /** The next day on which the terms alone make something happen, or NEVER. */
  readonly nextDay: Day;
  /** Accrues up to `day`, and then applies all that happens on it. */
  step(day: Day, events: readonly ContractEvent[]): void;
  closingState(day: Day): ClosingState;
}
