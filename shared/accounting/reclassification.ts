import type { MovementKind } from '../accrual/history.js';
import { balanceEffect } from '../accrual/position.js';
import { type Day, endOfMonth, formatDay, NEVER } from '../basics/day.js';
import { sumOf } from '../basics/fixed-point.js';
import { formatMoney, type Money, parseMoney } from '../basics/money.js';
import type { Contract } from '../contracts/contract.js';
import { termsOn } from '../contracts/timeline.js';
import type { Entry } from '../ledger/entry.js';
import { message, several } from '../messages/message.js';
import { type Accounts, accountNumber } from './accounts.js';
import { accountFor } from './chart.js';
import { type JournalLine, journalLines, particularsOf } from './journal.js';
import {
  BOOK_TERMS,
  daysMoved,
  holderOf,
  isSamePlacement,
  type Placement,
  type Placements,
  placementOf,
  placementOn,
} from './placement.js';
import { isBookedWhenPaid } from './transfers.js';

type Balances = ReadonlyMap<MovementKind, Money>;

/** A contract's terms and accounts as they are now. */
export interface Placed {
  readonly contract: Contract;
  readonly accounts: Accounts;
}

/** The same, beside the placements under which the journal was written. */
interface PlacementChange extends Placed {
  readonly before: Placements;
  /** The last day that is booked, or the first open one if that is later. */
  readonly day: Day;
}

/** Balances that go from one placement to another on a day. */
interface Move {
  readonly day: Day;
  readonly from: Placement;
  readonly to: Placement;
  readonly balances: Balances;
}

function balancesOf(entries: readonly Entry[]): Balances {
  const balances = new Map<MovementKind, Money>();
  for (const entry of entries) {
    balances.set(entry.kind, (balances.get(entry.kind) ?? 0n) + balanceEffect(entry));
  }
  return balances;
}

/** A line names one counterparty, so an assignment is two lines, through an account that keeps none. */
function moveLines(
  { contract, accounts }: Placed,
  { day, from, to, balances }: Move,
): JournalLine[] {
  const terms = termsOn(contract, day);
  const date = formatDay(day);
  const isAssigned = !isSamePlacement(from, { ...from, assignee: to.assignee });
  const passing = accountNumber(accounts, 'assignments');
  return [...balances].flatMap(([kind, amount]): JournalLine[] => {
    const accountIn = (placement: Placement): string =>
      kind === 'principal' || kind === 'interest'
        ? placement[kind]
        : accountFor(terms, kind, accounts);
    // Credit is owed the other way round.
    const isOwedByUs = (from.side === 'borrower') !== (kind === 'credit');
    const line = (left: string, entered: string, holder: Placement): JournalLine => ({
      date,
      debit: isOwedByUs ? left : entered,
      credit: isOwedByUs ? entered : left,
      amount: formatMoney(amount),
      ...particularsOf(terms),
      ...(isAssigned && {
        counterparty: holderOf(contract, holder)?.name,
        inn: holderOf(contract, holder)?.inn,
      }),
      operation: isAssigned ? 'assignment' : 'reclassification',
      kind,
      from: date,
      to: date,
    });
    const [left, entered] = [accountIn(from), accountIn(to)];
    if (amount === 0n || isBookedWhenPaid(kind)) {
      return [];
    }
    if (isAssigned) {
      return [line(left, passing, from), line(passing, entered, to)];
    }
    return left === entered ? [] : [line(left, entered, to)];
  });
}

/** What amendments carry on of some new entries, which are journaled where their own days place them. */
export function carriedOn(
  placed: Placed,
  now: Placements,
  entries: readonly Entry[],
): JournalLine[] {
  return daysMoved(now).flatMap((day) => {
    const balances = balancesOf(entries.filter(({ postedOn }) => postedOn < day));
    const [from, to] = [placementOn(now, day - 1), placementOn(now, day)];
    return moveLines(placed, { day, from, to, balances });
  });
}

/** The first day that two histories of placement differ on. NEVER if they agree. */
export function firstDifference(before: Placements, now: Placements): Day {
  const days = [-NEVER, ...daysMoved(before), ...daysMoved(now)].sort((a, b) => a - b);
  return (
    days.find((day) => !isSamePlacement(placementOn(before, day), placementOn(now, day))) ?? NEVER
  );
}

/**
 * Brings what is already journaled into line with amendments that it did not know. The balance moves
 * on an amendment's own day, and what was journaled after that at the end of each month.
 */
export function amendedPlacement(
  change: PlacementChange,
  now: Placements,
  journaled: readonly Entry[],
  firstOpen: Day,
): JournalLine[] {
  const { before } = change;
  const days = [...new Set([...daysMoved(before), ...daysMoved(now)])].sort((a, b) => a - b);
  const misplacedOn = (day: Day): Pick<Move, 'from' | 'to'> => ({
    from: placementOn(before, day),
    to: placementOn(now, day),
  });
  const moves = days.flatMap((day, at): Move[] => {
    const next = days[at + 1] ?? NEVER;
    const balances = balancesOf(journaled.filter(({ postedOn }) => postedOn < day));
    const [eve, own] = [misplacedOn(day - 1), misplacedOn(day)];
    const later = journaled.filter(({ postedOn }) => postedOn >= day && postedOn < next);
    const months = Map.groupBy(later, ({ postedOn }) => endOfMonth(Math.max(postedOn, firstOpen)));
    const isAsJournaled = isSamePlacement(eve.from, eve.to) && isSamePlacement(own.from, own.to);
    // A move that the journal made that day is taken back, and the one that is now due is made.
    const remade = [
      { day, from: own.from, to: eve.from, balances },
      { day, from: eve.to, to: own.to, balances },
    ];
    return [
      ...(isAsJournaled ? [] : remade),
      ...[...months.values()].map((month) => ({
        day: month.reduce((last, { postedOn }) => Math.max(last, postedOn), day),
        ...own,
        balances: balancesOf(month),
      })),
    ];
  });
  return moves.flatMap((move) =>
    moveLines(change, { ...move, day: Math.max(move.day, firstOpen) }),
  );
}

/** A balance that moves is one line, though part of it was journaled earlier and part is new. */
export function withMovesJoined(lines: readonly JournalLine[]): JournalLine[] {
  const keyOf = (line: JournalLine): unknown =>
    line.operation === 'reclassification' || line.operation === 'assignment'
      ? JSON.stringify({ ...line, amount: undefined })
      : line;
  return [...Map.groupBy(lines, keyOf).values()].flatMap((own) => {
    const amount = sumOf(own, (line) => parseMoney(line.amount));
    return amount === 0n ? [] : { ...(own[0] as JournalLine), amount: formatMoney(amount) };
  });
}

function asBefore({ contract, before }: PlacementChange): Contract {
  return { ...contract, side: before.side, currency: before.currency };
}

/** Carries all balances to where corrected terms or settings now put them. */
export function correctedPlacement(change: PlacementChange, balances: Balances): JournalLine[] {
  const { accounts, before, day } = change;
  const contract = asBefore(change);
  const to = placementOf(contract, accounts, day);
  return moveLines({ contract, accounts }, { day, from: before, to, balances });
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
