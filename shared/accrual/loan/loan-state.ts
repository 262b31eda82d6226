import type { Loan } from '../../contracts/contract.js';
import type { Principal } from '../../interest/principal.js';
import type { LoanPeriods } from '../schedule/loan-periods.js';
import type { Term } from '../schedule/term.js';

/** What the parts of a loan's replay share. They ask for `loan` and `term` afresh, and keep neither. */
export interface LoanState {
  /** The terms in force. */
  loan: Loan;
  term: Term;
  readonly principal: Principal;
  readonly periods: LoanPeriods;
}
