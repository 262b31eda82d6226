import type { Day } from '../../basics/day.js';
import type { Money } from '../../basics/money.js';

export interface BankParty {
  readonly name: string;
  /** The tax number. Like the account, it is empty if the statement leaves it out. */
  readonly inn: string;
  readonly account: string;
}

/** One movement of money on the user's account. */
export interface BankLine {
  /** The day that the money moved. */
  readonly date: Day;
  readonly direction: 'in' | 'out';
  readonly amount: Money;
  /** The payment order's own number. */
  readonly number: string;
  readonly payer: BankParty;
  readonly payee: BankParty;
  readonly purpose: string;
}

export function sidesOf(line: BankLine): { own: BankParty; other: BankParty } {
  return line.direction === 'out'
    ? { own: line.payer, other: line.payee }
    : { own: line.payee, other: line.payer };
}

/** As long as a payment order's purpose may be. */
const LONGEST_QUOTE = 210;

/** A statement's text for a message, where it must neither flood a terminal nor steer it. */
export function quoted(text: string): string {
  return text.slice(0, LONGEST_QUOTE).replace(/\p{Cc}/gu, ' ');
}
