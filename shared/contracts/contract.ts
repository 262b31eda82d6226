import * as z from 'zod';
import type { Day } from '../basics/day.js';
import type { Party } from '../parties/party.js';
import { amendmentSchema } from './amendment.js';
import { type Bond, bondTerms } from './bond.js';
import { loanTerms } from './loan.js';
import { checkBond, checkLoan } from './term-checks.js';

const amendedLoan = loanTerms.extend({ amendments: z.array(amendmentSchema).optional() });

/** Its own fields are the terms as first agreed. `termsOn` gives those in force on a day. */
export type Loan = z.output<typeof amendedLoan>;

export type Contract = Loan | Bond;

export const loanSchema = amendedLoan.superRefine(checkLoan);
const bondSchema = bondTerms.superRefine(checkBond);

export const contractSchema = z.discriminatedUnion('kind', [loanSchema, bondSchema]);

/** A contract as plain JSON, with numbers and dates as text. */
export type ContractDocument = z.input<typeof contractSchema>;

/** The party whose books these are. */
export function ownParty(contract: Contract): Party | undefined {
  return contract.side === 'borrower' ? contract.borrower : contract.lender;
}

export function counterparty(contract: Contract): Party | undefined {
  return contract.side === 'borrower' ? contract.lender : contract.borrower;
}

/** The date of a loan's opening position, if it starts from one. */
export function openingDate(contract: Contract): Day | undefined {
  return contract.kind === 'loan' ? contract.opening?.date : undefined;
}

export function isDeposit(contract: Contract): boolean {
  return contract.kind === 'loan' && contract.product === 'deposit';
}

/** The value of a term that is named by its dotted path. */
export function termAt(terms: Contract, path: string): unknown {
  return path.split('.').reduce((value: unknown, key) => Reflect.get(Object(value), key), terms);
}
