import { formatDay } from '../../basics/day.js';
import type { Contract } from '../../contracts/contract.js';
import { counterparty, isDeposit } from '../../contracts/contract.js';
import { allTerms, termsOn } from '../../contracts/timeline.js';
import type { ValuesOf } from '../../messages/message.js';
import { message } from '../../messages/message.js';
import type { Message } from '../../messages/wording.js';
import { innOf, isSameParty } from '../../parties/identity.js';
import type { BankLine } from './bank-line.js';
import { quoted, sidesOf } from './bank-line.js';
import type { Citation } from './contract-numbers.js';
import {
  citationsIn,
  citedKeys,
  citesAnother,
  isDistinctive,
  numberOf,
} from './contract-numbers.js';
import {
  accountOf,
  doubtOfAssignment,
  isBanksOwnAccount,
  isBetweenParties,
  isLoanAccount,
  isOurs,
  isUnderOurInn,
  isWithCounterparty,
  mayBeBanksOwn,
} from './line-parties.js';
import { readPurpose } from './purpose.js';

/** The one contract that a line belongs to, or why that is in doubt and whose it may be. */
export type Attribution =
  | { readonly contract: Contract }
  | {
      readonly doubt: Message;
      readonly candidates: readonly Contract[];
      /** It went by a party or an account that its contract has only on other days. */
      readonly isMisdirected?: true;
    };

const SEVERAL_CONTRACTS = /договор(ам|ов)(?!\p{L})/iu;
const ANY_CONTRACT = /(?<!\p{L})(договор|дог(?!\p{L})|кд(?!\p{L})|облигац|agreement|contract)/iu;
const NAMED_AT_MOST = 5;

function listed(contracts: readonly Contract[]): ValuesOf<'bank-line.several-contracts'> {
  return {
    contracts: contracts
      .slice(0, NAMED_AT_MOST)
      .map((contract) => ({ id: contract.id, number: quoted(numberOf(contract)) })),
    more: contracts.length > NAMED_AT_MOST,
  };
}

function speaksOfALoan(line: BankLine): boolean {
  const { namesLoan, subjects } = readPurpose(line.purpose);
  return (
    namesLoan ||
    isLoanAccount(line) ||
    subjects.some((subject) => subject === 'interest' || subject === 'principal')
  );
}

function isTrading(line: BankLine): boolean {
  const { subjects, isTrade, chargesVat } = readPurpose(line.purpose);
  return isTrade || (chargesVat && subjects.length === 0);
}

/** Whether a line is worth keeping though no contract claims it yet. A loan's fee may name no loan. */
export function mayConcernALoan(line: BankLine): boolean {
  return speaksOfALoan(line) || (!isTrading(line) && ANY_CONTRACT.test(line.purpose));
}

/** Whether a stranger's line means this contract, and not one of its own with the same number. */
function mayMean(line: BankLine, contract: Contract, citations: readonly Citation[]): boolean {
  const isPointed =
    isUnderOurInn(line, termsOn(contract, line.date)) ||
    isDistinctive(numberOf(contract)) ||
    (citations.some(({ date }) => date !== undefined) && hasItsDate(contract, citations));
  return speaksOfALoan(line) || (isPointed && !isTrading(line));
}

/** Each contract under every key that any version of its terms gives. */
function indexed(
  contracts: readonly Contract[],
  keyOf: (terms: Contract) => string | undefined,
): Map<string, Contract[]> {
  const index = new Map<string, Contract[]>();
  for (const contract of contracts) {
    for (const key of new Set(allTerms(contract).map(keyOf))) {
      if (key) {
        index.getOrInsert(key, []).push(contract);
      }
    }
  }
  return index;
}

/** Finds lines' contracts by the counterparty, and by the number and date in the purpose. */
export class Attributor {
  private readonly byInn: Map<string, Contract[]>;
  private readonly byAccount: Map<string, Contract[]>;
  /** By the first digits of a number, so that a purpose is searched only for those that it may cite. */
  private readonly byDigits: Map<string, { readonly key: string; readonly contract: Contract }[]>;
  /** The contracts whose counterparty has no tax number, by its name. */
  private readonly byName: Map<string, Contract[]>;

  constructor(private readonly contracts: readonly Contract[]) {
    this.byInn = indexed(contracts, (terms) => innOf(counterparty(terms)));
    this.byAccount = indexed(contracts, accountOf);
    this.byName = indexed(contracts, (terms) =>
      innOf(counterparty(terms)) ? undefined : counterparty(terms)?.name,
    );
    const keys = contracts.flatMap((contract) =>
      Array.from(new Set(allTerms(contract).flatMap(citedKeys)), (key) => ({ key, contract })),
    );
    this.byDigits = Map.groupBy(keys, ({ key }) => /\d+/.exec(key)?.[0] ?? '');
  }

  /** Undefined for a line that concerns no contract. */
  attribute(line: BankLine): Attribution | undefined {
    const cited = this.citedIn(line.purpose);
    const misdirected = new Map(
      [...cited.keys()].map((contract) => [contract, doubtOfAssignment(line, contract)]),
    );
    const ours = [...cited].filter(
      ([contract]) =>
        misdirected.get(contract) || isBetweenParties(line, termsOn(contract, line.date)),
    );
    const dated = ours
      .filter(([contract, citations]) => hasItsDate(contract, citations))
      .map(([contract]) => contract);
    const isOneOfSeveral = (contract: Contract): boolean =>
      SEVERAL_CONTRACTS.test(line.purpose) || citesAnother(line.purpose, cited.get(contract) ?? []);
    if (dated.length > 1 || dated.some(isOneOfSeveral)) {
      return { doubt: message('bank-line.several-contracts', listed(dated)), candidates: dated };
    }
    if (dated[0]) {
      const doubt = misdirected.get(dated[0]);
      return doubt ? { doubt, candidates: dated, isMisdirected: true } : { contract: dated[0] };
    }
    if (ours[0]) {
      const [{ id, signed, start }] = ours[0];
      const values = {
        contract: id,
        date: formatDay(signed ?? start),
        isSigned: signed !== undefined,
      };
      return {
        doubt: message('bank-line.other-date', values),
        candidates: ours.map(([contract]) => contract),
      };
    }
    return this.doubtOfParties(line, cited);
  }

  private doubtOfParties(
    line: BankLine,
    cited: ReadonlyMap<Contract, Citation[]>,
  ): Attribution | undefined {
    const known = this.counterpartysContracts(line);
    const citedOfKnown = known.filter((contract) => cited.has(contract));
    if (known.length > 0 && citedOfKnown.length === 0) {
      return { doubt: message('bank-line.no-contract-cited', listed(known)), candidates: known };
    }
    const meant = [...cited].flatMap(([contract, citations]) =>
      mayMean(line, contract, citations) ? contract : [],
    );
    const candidates = citedOfKnown.length > 0 ? citedOfKnown : meant;
    const inns = { payerInn: quoted(line.payer.inn), payeeInn: quoted(line.payee.inn) };
    return candidates.length === 0
      ? undefined
      : {
          doubt: message('bank-line.other-parties', { ...listed(candidates), ...inns }),
          candidates,
        };
  }

  /** A name is enough to ask about a line, though not to book it. */
  private counterpartysContracts(line: BankLine): Contract[] {
    const { other } = sidesOf(line);
    const identified = new Set([
      ...(this.byInn.get(innOf(other)) ?? []),
      ...(this.byAccount.get(other.account) ?? []),
    ]);
    const isOnBanksAccount = (terms: Contract): boolean =>
      isBanksOwnAccount(line, terms) && isWithCounterparty(line, terms);
    const onLoanAccount =
      identified.size === 0 && mayBeBanksOwn(line)
        ? this.contracts.filter((contract) => isOnBanksAccount(termsOn(contract, line.date)))
        : [];
    const named = [...this.byName].flatMap(([name, own]) => {
      const parties = allTerms(own[0] as Contract).map(counterparty);
      return isSameParty(
        other,
        parties.find((party) => party?.name === name),
      )
        ? own
        : [];
    });
    return [...new Set([...identified, ...onLoanAccount, ...named])].filter((contract) =>
      allTerms(contract).some((terms) => isOurs(line, terms)),
    );
  }

  private citedIn(purpose: string): Map<Contract, Citation[]> {
    const citationsOf = citationsIn(purpose);
    const cited = new Map<Contract, Citation[]>();
    for (const digits of new Set(['', ...(purpose.match(/\d+/g) ?? [])])) {
      for (const { key, contract } of this.byDigits.get(digits) ?? []) {
        const citations = citationsOf(key, allTerms(contract).some(isDeposit));
        if (citations.length > 0) {
          cited.set(contract, [...(cited.get(contract) ?? []), ...citations]);
        }
      }
    }
    return cited;
  }
}

function hasItsDate({ signed, start }: Contract, citations: readonly Citation[]): boolean {
  return citations.every(({ date }) => date === undefined || date === (signed ?? start));
}
