import { type Day, NEVER } from '../basics/day.js';
import { type Contract, counterparty } from '../contracts/contract.js';
import { assignmentsOf, termsOn, versionsIn } from '../contracts/timeline.js';
import type { PartyIdentity } from '../parties/identity.js';
import type { Accounts } from './accounts.js';
import { accountFor } from './chart.js';

export const BOOK_TERMS = ['side', 'currency'] as const;

/** In whose books, in what currency, on which accounts and against whom the journal holds a contract's debt. */
export interface Placement extends Pick<Contract, 'side' | 'currency'> {
  readonly principal: string;
  readonly interest: string;
  /** Only after an assignment. Before any, the counterparty is the first one, however it is corrected. */
  readonly assignee?: Pick<PartyIdentity, 'name' | 'inn'> | undefined;
}

/** The latest placement, and those that it has followed. */
export interface Placements extends Placement {
  /** Oldest first, each with its last day. */
  readonly earlier?: readonly (Placement & { readonly until: Day })[] | undefined;
}

export function isSamePlacement(a: Placement, b: Placement): boolean {
  return (
    a.principal === b.principal &&
    a.interest === b.interest &&
    a.assignee?.name === b.assignee?.name &&
    a.assignee?.inn === b.assignee?.inn
  );
}

function placementFrom(contract: Contract, accounts: Accounts, day: Day): Placement {
  const terms = termsOn(contract, day);
  const party = assignmentsOf(contract).findLast(
    ({ from, role }) => from <= day && role !== contract.side,
  )?.party;
  return {
    side: terms.side,
    currency: terms.currency,
    principal: accountFor(terms, 'principal', accounts),
    interest: accountFor(terms, 'interest', accounts),
    ...(party && { assignee: { name: party.name, inn: party.inn } }),
  };
}

/** Where the terms put the debt on each day through `through`. */
export function placementOf(
  contract: Contract,
  accounts: Accounts,
  through: Day = NEVER,
): Placements {
  const earlier: (Placement & { readonly until: Day })[] = [];
  let latest = placementFrom(contract, accounts, -NEVER);
  for (const { from } of versionsIn(contract, -NEVER, through).slice(1)) {
    const next = placementFrom(contract, accounts, from);
    if (!isSamePlacement(latest, next)) {
      earlier.push({ ...latest, until: from - 1 });
      latest = next;
    }
  }
  return earlier.length > 0 ? { ...latest, earlier } : latest;
}

export function placementOn(placements: Placements, day: Day): Placement {
  return placements.earlier?.find(({ until }) => day <= until) ?? placements;
}

/** The first day of each placement but the first. */
export function daysMoved({ earlier = [] }: Placements): Day[] {
  return earlier.map(({ until }) => until + 1);
}

/** Who a placement holds the debt against. */
export function holderOf(contract: Contract, { assignee }: Placement): Placement['assignee'] {
  return assignee ?? counterparty(contract);
}

export function isReposted(before: Placement, contract: Contract): boolean {
  return BOOK_TERMS.some((term) => before[term] !== contract[term]);
}
