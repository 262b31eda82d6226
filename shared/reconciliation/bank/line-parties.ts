import { formatDay } from '../../basics/day.js';
import type { Contract } from '../../contracts/contract.js';
import { counterparty, isDeposit, ownParty } from '../../contracts/contract.js';
import { allTerms, termsOn } from '../../contracts/timeline.js';
import { message } from '../../messages/message.js';
import type { Message } from '../../messages/wording.js';
import { compareParties, innOf } from '../../parties/identity.js';
import type { BankLine } from './bank-line.js';
import { quoted, sidesOf } from './bank-line.js';

/** A bank keeps loans to companies on its accounts 441 to 459, and their deposits on 410 to 422. */
const LOAN_ACCOUNT = /^4[45]\d{18}$/;
const DEPOSIT_ACCOUNT = /^4(1\d|2[012])\d{17}$/;

export function isLoanAccount(line: BankLine): boolean {
  return LOAN_ACCOUNT.test(sidesOf(line).other.account);
}

export function mayBeBanksOwn(line: BankLine): boolean {
  return isLoanAccount(line) || DEPOSIT_ACCOUNT.test(sidesOf(line).other.account);
}

/** Whether the other account is of the sort on which a bank would keep this contract. */
export function isBanksOwnAccount(line: BankLine, terms: Contract): boolean {
  return terms.side === 'borrower'
    ? isLoanAccount(line)
    : isDeposit(terms) && DEPOSIT_ACCOUNT.test(sidesOf(line).other.account);
}

/** A bank keeps its accounts for a loan under the borrower's tax number, or under none. */
export function isUnderOurInn(line: BankLine, terms: Contract): boolean {
  const { own, other } = sidesOf(line);
  return [innOf(own), innOf(ownParty(terms)), ''].includes(innOf(other));
}

export function accountOf(terms: Contract): string {
  return counterparty(terms)?.account?.replace(/\s/g, '') ?? '';
}

function namesAccount(line: BankLine, terms: Contract): boolean {
  const { account } = sidesOf(line).other;
  return account !== '' && account === accountOf(terms);
}

/**
 * The counterparty must be known for certain, since a namesake's money would be booked unseen. A
 * bank may keep the loan's account under our own tax number, and then only the account tells.
 */
export function isWithCounterparty(line: BankLine, terms: Contract): boolean {
  return (
    compareParties(sidesOf(line).other, counterparty(terms)) === 'same' ||
    (isUnderOurInn(line, terms) && (namesAccount(line, terms) || isBanksOwnAccount(line, terms)))
  );
}

/** Our own side need only not be another company, as a group's book holds several with one bank. */
export function isOurs(line: BankLine, terms: Contract): boolean {
  return compareParties(sidesOf(line).own, ownParty(terms)) !== 'different';
}

export function isBetweenParties(line: BankLine, terms: Contract): boolean {
  return isOurs(line, terms) && isWithCounterparty(line, terms);
}

/** Money that went by a party or an account which the contract has on other days, and not on the line's. */
export function doubtOfAssignment(line: BankLine, contract: Contract): Message | undefined {
  const terms = termsOn(contract, line.date);
  const isOfOtherDays = (fits: typeof isOurs): boolean =>
    !fits(line, terms) &&
    allTerms(contract).some((other) => fits(line, other) && isOurs(line, other));
  if (!isOfOtherDays(isBetweenParties) && !isOfOtherDays(namesAccount)) {
    return undefined;
  }
  const party = isOurs(line, terms) ? counterparty(terms) : ownParty(terms);
  return message('bank-line.party-of-other-days', {
    contract: contract.id,
    date: formatDay(line.date),
    party: quoted(party?.name ?? ''),
    account: party?.account,
  });
}
