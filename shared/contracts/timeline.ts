import { type Day, NEVER } from '../basics/day.js';
import { isSameParty } from '../parties/identity.js';
import type { Party } from '../parties/party.js';
import { type Amendment, amend } from './amendment.js';
import type { Bond } from './bond.js';
import { type Contract, type Loan, ownParty } from './contract.js';

/** The terms that are in force from one day through another. They hold no amendments. */
export interface Version<T extends Contract = Contract> {
  readonly from: Day;
  readonly until: Day;
  readonly terms: T;
  /** Undefined for the terms as they were first agreed. */
  readonly amendment: Amendment | undefined;
}

const timelines = new WeakMap<Contract, readonly Version[]>();

function resolve(loan: Loan): Version<Loan>[] {
  const { amendments = [], ...first } = loan;
  const byDate = amendments.toSorted((a, b) => a.from - b.from);
  let terms: Loan = first;
  return [undefined, ...byDate].map((amendment, at) => {
    terms = amendment ? amend(terms, amendment).terms : terms;
    const until = (byDate[at]?.from ?? NEVER + 1) - 1;
    return { from: amendment?.from ?? -NEVER, until, terms, amendment };
  });
}

/** A contract's terms through time, oldest first. Together the versions cover every day. */
export function versionsOf(contract: Loan): readonly Version<Loan>[];
export function versionsOf(contract: Contract): readonly Version[];
export function versionsOf(contract: Contract): readonly Version[] {
  return contract.kind === 'loan' && contract.amendments
    ? timelines.getOrInsertComputed(contract, () => resolve(contract))
    : [{ from: -NEVER, until: NEVER, terms: contract, amendment: undefined }];
}

/** The versions that are in force on any day from `from` through `to`. */
export function versionsIn(contract: Contract, from: Day, to: Day): Version[] {
  return versionsOf(contract).filter((version) => version.from <= to && version.until >= from);
}

/** The terms in force on a day. Whatever reads a term that can be amended asks here first. */
export function termsOn(contract: Loan, day: Day): Loan;
export function termsOn(contract: Bond, day: Day): Bond;
export function termsOn(contract: Contract, day: Day): Contract;
export function termsOn(contract: Contract, day: Day): Contract {
  return contract.kind === 'loan' && contract.amendments
    ? (versionsOf(contract).findLast(({ from }) => from <= day)?.terms ?? contract)
    : contract;
}

/**
 * Without the amendments that begin later. What is dated on a day and looks ahead, as a NAV pack does,
 * must not change when a later amendment is added.
 */
export function asAmendedBy(contract: Contract, day: Day): Contract {
  return contract.kind === 'loan' && contract.amendments?.some(({ from }) => from > day)
    ? { ...contract, amendments: contract.amendments.filter(({ from }) => from <= day) }
    : contract;
}

/** The terms of every version, for a question that has no date. */
export function allTerms(contract: Contract): Contract[] {
  return versionsOf(contract).map(({ terms }) => terms);
}

/** The companies in whose books a contract ever stands. */
export function ownCompanies(contract: Contract): string[] {
  return allTerms(contract).flatMap((terms) => ownParty(terms)?.company ?? []);
}

export const PARTY_ROLES = ['lender', 'borrower'] as const;
export type PartyRole = (typeof PARTY_ROLES)[number];

/** The day from which a contract's lender or borrower is another party. */
export interface Assignment {
  readonly from: Day;
  readonly role: PartyRole;
  readonly party: Party;
}

/** Oldest first. A party that is only renamed, or is named for the first time, is no assignment. */
export function assignmentsOf(contract: Contract): Assignment[] {
  return versionsOf(contract).flatMap(({ from, terms }, at, versions) =>
    PARTY_ROLES.flatMap((role) => {
      const [before, party] = [versions[at - 1]?.terms[role], terms[role]];
      return before && party && !isSameParty(before, party) ? { from, role, party } : [];
    }),
  );
}

/**
 * The contract with the same change made to every version, as in "what if the bank had counted 365
 * days?". It is for replay only: its own `amendments` do not show the change, so it is never stored.
 */
export function withEveryVersion(
  contract: Contract,
  change: (terms: Contract) => Contract,
): Contract {
  const versions = versionsOf(contract).map((one) => ({ ...one, terms: change(one.terms) }));
  const first = versions[0]?.terms ?? contract;
  if (contract.kind !== 'loan' || first.kind !== 'loan' || !contract.amendments) {
    return first;
  }
  const changed = { ...first, amendments: contract.amendments };
  timelines.set(changed, versions);
  return changed;
}
