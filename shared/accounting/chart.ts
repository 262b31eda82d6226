import type { MovementKind } from '../accrual/history.js';
import { addMonths, NEVER } from '../basics/day.js';
import { type Contract, isDeposit } from '../contracts/contract.js';
import { statedMaturity } from '../contracts/maturity.js';
import { type Accounts, accountNumber } from './accounts.js';

/**
 * What an account does for a contract. A kind names the account on which it is owed. `charge` is
 * the borrower's expense and the lender's income, and `gain` is the reverse.
 */
export type AccountRole = MovementKind | 'bank' | 'charge' | 'gain' | 'opening';

const LONGEST_SHORT_TERM_MONTHS = 12;

function isBankCredit(contract: Contract): boolean {
  return (
    contract.kind === 'loan' &&
    (contract.bankCredit ?? /bank|банк/i.test(contract.lender?.name ?? ''))
  );
}

function debtAccount(contract: Contract, part: 'Principal' | 'Interest'): keyof Accounts {
  if (contract.side === 'lender') {
    const lent = isDeposit(contract) ? 'deposits' : 'loansGranted';
    const held = contract.kind === 'bond' ? 'bondsHeld' : lent;
    return part === 'Principal' ? held : 'interestReceivable';
  }
  const maturity = statedMaturity(contract);
  // A loan on demand can be called at any time.
  const isShort =
    maturity === NEVER || maturity <= addMonths(contract.start, LONGEST_SHORT_TERM_MONTHS);
  return `${isShort ? 'short' : 'long'}${isBankCredit(contract) ? 'Bank' : 'Loan'}${part}`;
}

function settingFor(contract: Contract, role: AccountRole): keyof Accounts {
  const isBorrower = contract.side === 'borrower';
  switch (role) {
    case 'principal':
    case 'premium':
      return debtAccount(contract, 'Principal');
    case 'interest':
      return debtAccount(contract, 'Interest');
    case 'commitment-fee':
    case 'arrangement-fee':
    case 'prepayment-fee':
    case 'servicing-fee':
    case 'cost':
      return 'fees';
    case 'penalty':
    case 'fine':
      return 'penalties';
    case 'credit':
      return 'advances';
    case 'bank':
      return 'bank';
    case 'charge':
      return isBorrower ? 'expense' : 'income';
    case 'gain':
      return isBorrower ? 'income' : 'expense';
    case 'opening':
      return 'openingBalances';
  }
}

/** `terms` are those in force on the line's day. */
export function accountFor(terms: Contract, role: AccountRole, accounts: Accounts): string {
  return accountNumber(accounts, settingFor(terms, role));
}
