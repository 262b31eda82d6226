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
