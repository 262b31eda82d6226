import { groupBy } from '../../basics/lists.js';
import { type Contract, counterparty, ownParty } from '../../contracts/contract.js';
import type { BankLine, BankParty } from './bank-line.js';
import { sidesOf } from './bank-line.js';
import { citationsIn, numberKey, numberOf } from './contract-numbers.js';

/** The one contract that a line belongs to, why that is in doubt, or undefined if it is unrelated. */
export type Attribution = { readonly contract: Contract } | { readonly doubt: string } | undefined;

const LOAN_WORDS = /за[её]м|займ|кредит|транш|loan|credit/i;
const SEVERAL_CONTRACTS = /договор(ам|ов)(?!\p{L})/iu;
const NAMED_AT_MOST = 5;

function listed(contracts: readonly Contract[]): string {
  const names = contracts
    .slice(0, NAMED_AT_MOST)
    .map((contract) => `"${contract.id}" (№ ${numberOf(contract)})`);
  return [...names, ...(contracts.length > NAMED_AT_MOST ? ['others'] : [])].join(', ');
}

function innOf(party: { readonly inn?: string | undefined } | undefined): string {
  return party?.inn?.replace(/\s/g, '') ?? '';
}

/** Finds a line's contract by the counterparty's tax number and the number in the purpose. */
export function attributor(contracts: readonly Contract[]): (line: BankLine) => Attribution {
  const byInn = groupBy(contracts, (contract) => innOf(counterparty(contract)));
  const keys = new Map(contracts.map((contract) => [contract, numberKey(contract)]));
  return (line) => {
    const cites = citationsIn(line.purpose);
    const { own, other } = sidesOf(line);
    const isCited = (contract: Contract): boolean => cites(keys.get(contract) as string);
    const known = other.inn === '' ? [] : (byInn.get(other.inn) ?? []);
    // A group's book holds several companies' contracts with one bank.
    const ours = known.filter(
      (contract) => !own.inn || [own.inn, ''].includes(innOf(ownParty(contract))),
    );
    const cited = ours.filter(isCited);
    if (cited.length > 1 || (cited.length === 1 && SEVERAL_CONTRACTS.test(line.purpose))) {
      return { doubt: `its purpose fits more than one contract, among them ${listed(cited)}` };
    }
    if (cited[0]) {
      return { contract: cited[0] };
    }

    if (ours.length > 0) {
      return { doubt: `its purpose cites none of this counterparty's contracts: ${listed(ours)}` };
    }
    const others = LOAN_WORDS.test(line.purpose) ? contracts.filter(isCited) : [];
    const parties = `the tax numbers "${line.payer.inn}" and "${line.payee.inn}"`;
    return others.length > 0
      ? { doubt: `its purpose cites ${listed(others)}, whose parties do not have ${parties}` }
      : undefined;
  };
}
