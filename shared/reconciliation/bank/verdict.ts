import type { Day } from '../../basics/day.js';
import { present } from '../../basics/json-fields.js';
import type { Money } from '../../basics/money.js';
import type { Contract } from '../../contracts/contract.js';
import type { ContractEvent, EventType } from '../../contracts/event.js';
import type { Message } from '../../messages/wording.js';
import type { KeptLine } from './bank-line.js';
import type { OpenBill } from './open-bills.js';
import type { PurposeReading } from './purpose.js';

/** An event that a line may be. `isEntered` means that the book has it already. */
export type Suggestion = ContractEvent & { readonly isEntered?: true };

/** What a line adds to a contract, if anything: one that confirms something adds nothing. */
export interface Booking {
  readonly events: readonly ContractEvent[];
  /** The bill that it pays or confirms. */
  readonly bill?: OpenBill | undefined;
  /** For a part payment: the date of the dues that it goes towards. */
  readonly dueDate?: Day | undefined;
  readonly warning?: Message | undefined;
}

/** Why a line waits for a person. */
export interface Doubt {
  readonly reason: Message;
  /** The likeliest first. */
  readonly suggestions: readonly Suggestion[];
  /** The date of the dues that it may pay. */
  readonly dueDate?: Day | undefined;
  /** A fixing that arrives may settle it. */
  readonly restsOnAmounts?: boolean;
  /** A person's decision stands, and waits for another line. */
  readonly awaitsOthers?: boolean;
}

export type Verdict = Booking | Doubt;

export function isDoubt(verdict: Verdict): verdict is Doubt {
  return 'reason' in verdict;
}

/** A line, or the part of it that is left, as it is put to one contract. */
export interface Question {
  /** Its terms in force on the line's date. */
  readonly contract: Contract;
  readonly line: KeptLine;
  readonly reading: PurposeReading;
  readonly amount: Money;
}

export function eventFor(
  { contract, line, amount }: Question,
  type: EventType,
  details: Partial<ContractEvent> = {},
): ContractEvent {
  return present({ contract: contract.id, date: line.date, type, amount, ...details });
}
