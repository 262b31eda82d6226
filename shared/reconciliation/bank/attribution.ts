import { groupBy } from '../../basics/lists.js';
import { type Contract, counterparty, ownParty } from '../../contracts/contract.js';
import { type Message, message, type ValuesOf } from '../../messages/message.js';
import { compareParties, innOf } from '../../parties/identity.js';
import { type BankLine, quoted, sidesOf } from './bank-line.js';
import { citationsIn, numberKey, numberOf } from './contract-numbers.js';

/** The one contract that a line belongs to, why that is in doubt, or undefined if it is unrelated. */
export type Attribution = { readonly contract: Contract } | { readonly doubt: Message } | undefined;

const LOAN_WORDS = /за[её]м|займ|кредит|транш|loan|credit/i;
const SEVERAL_CONTRACTS = /договор(ам|ов)(?!\p{L})/iu;
const NAMED_AT_MOST = 5;

function listed(contracts: readonly Contract[]): ValuesOf<'bank-line.several-contracts'> {
  return {
    contracts: contracts
      .slice(0, NAMED_AT_MOST)
      .map((contract) => ({ id: contract.id, number: quoted(numberOf(contract)) })),
    more: contracts.length > NAMED_AT_MOST,
  };
}

/**
 * The counterparty must be known for certain, since a namesake's money would be booked unseen. Our
 * own side need only not be another company, as a group's book holds several with one bank.
 */
function isBetweenParties(line: BankLine, contract: Contract): boolean {
  const { own, other } = sidesOf(line);
  return (
    compareParties(other, counterparty(contract)) === 'same' &&
    compareParties(own, ownParty(contract)) !== 'different'
  );
}

/** Finds a line's contract by the counterparty's tax number and the number in the purpose. */
export function attributor(contracts: readonly Contract[]): (line: BankLine) => Attribution {
  const byInn = groupBy(contracts, (contract) => innOf(counterparty(contract)));
  const keys = new Map(contracts.map((contract) => [contract, numberKey(contract)]));
  return (line) => {
    const cites = citationsIn(line.purpose);
    const isCited = (contract: Contract): boolean => cites(keys.get(contract) as string);
    const inn = innOf(sidesOf(line).other);
    const known = inn === '' ? [] : (byInn.get(inn) ?? []);
    const ours = known.filter((contract) => isBetweenParties(line, contract));
    const cited = ours.filter(isCited);
    if (cited.length > 1 || (cited.length === 1 && SEVERAL_CONTRACTS.test(line.purpose))) {
      return { doubt: message('bank-line.several-contracts', listed(cited)) };
    }
    if (cited[0]) {
      return { contract: cited[0] };
    }

    if (ours.length > 0) {
      return { doubt: message('bank-line.no-contract-cited', listed(ours)) };
    }
    const others = LOAN_WORDS.test(line.purpose) ? contracts.filter(isCited) : [];
    const inns = { payerInn: quoted(line.payer.inn), payeeInn: quoted(line.payee.inn) };
    return others.length > 0
      ? { doubt: message('bank-line.other-parties', { ...listed(others), ...inns }) }
      : undefined;
  };
}
