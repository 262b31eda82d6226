import type { MovementKind } from '../accrual/history.js';
import { type Day, formatDay } from '../basics/day.js';
import { formatMoney, type Money, parseMoney } from '../basics/money.js';
import type { Contract } from '../contracts/contract.js';
import type { Entry } from '../ledger/entry.js';
import { message, several } from '../messages/message.js';
import type { Accounts } from './accounts.js';
import { accountFor } from './chart.js';
import { type JournalLine, journalLines, particularsOf } from './journal.js';

const DEBT_KINDS = ['principal', 'interest'] as const;
const BOOK_TERMS = ['side', 'currency'] as const;

/** In whose books, in what currency and on which accounts the journal holds a contract's debt. */
export interface Placement extends Pick<Contract, 'side' | 'currency'> {
  readonly principal: string;
  readonly interest: string;
}

/** The terms and accounts as they are now, beside those under which the journal was written. */
interface PlacementChange {
  readonly contract: Contract;
  readonly accounts: Accounts;
  readonly before: Placement;
  readonly day: Day;
}

export function placementOf(contract: Contract, accounts: Accounts): Placement {
  return {
    side: contract.side,
    currency: contract.currency,
    principal: accounts[accountFor(contract, 'principal')],
    interest: accounts[accountFor(contract, 'interest')],
  };
}

export function isReposted(before: Placement, contract: Contract): boolean {
  return BOOK_TERMS.some((term) => before[term] !== contract[term]);
}

function asBefore({ contract, before }: PlacementChange): Contract {
  return { ...contract, side: before.side, currency: before.currency };
}

/** Carries balances to their new accounts, as when an amendment makes a short loan a long one. */
export function reclassification(
  change: PlacementChange,
  balances: ReadonlyMap<MovementKind, Money>,
): JournalLine[] {
  const { before } = change;
  const contract = asBefore(change);
  const now = placementOf(contract, change.accounts);
  const [debited, credited] = before.side === 'borrower' ? [before, now] : [now, before];
  const date = formatDay(change.day);
  return DEBT_KINDS.filter((kind) => before[kind] !== now[kind] && balances.get(kind)).map(
    (kind) => ({
      date,
      debit: debited[kind],
      credit: credited[kind],
      amount: formatMoney(balances.get(kind) ?? 0n),
      ...particularsOf(contract),
      operation: 'reclassification',
      kind,
      from: date,
      to: date,
    }),
  );
}

/** A wrong side or currency made every line wrong, so all are reversed and posted again. */
export function reposting(change: PlacementChange, published: readonly Entry[]): JournalLine[] {
  const { contract, accounts, before, day } = change;
  const cause = several(
    BOOK_TERMS.filter((term) => before[term] !== contract[term]).map((term) =>
      message(`journal.${term}-changed`, { from: before[term], to: contract[term] }),
    ),
  );
  const entries = published.map((entry) => ({ ...entry, postedOn: day, cause }));
  const reversals = journalLines(asBefore(change), entries, accounts).map((line) => ({
    ...line,
    amount: formatMoney(-parseMoney(line.amount)),
  }));
  return [...reversals, ...journalLines(contract, entries, accounts)];
}
