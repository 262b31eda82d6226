import {
  ACCRUAL_KINDS,
  type AccrualKind,
  type MovementKind,
  type MovementType,
} from '../../accrual/history.js';
import { type Day, formatDay, NEVER, parseDay } from '../../basics/day.js';
import { formatMoney, parseMoney } from '../../basics/money.js';
import type { Entry } from '../../ledger/entry.js';
import type { Posting } from '../../ledger/posting.js';
import { balancesOf, entriesOf } from '../../ledger/stored-entries.js';
import { type Book, requireHead } from '../book.js';

export interface LedgerEntry {
  readonly date: string;
  readonly bookedOn: string;
  readonly postedOn: string;
  readonly type: MovementType;
  readonly kind: MovementKind;
  readonly amount: string;
  readonly dueDate?: string;
  readonly cause?: string;
  readonly provisional?: true;
  readonly sequence: number;
}

export interface Standing {
  /** The last booked day, or null before the first run. */
  readonly through: string | null;
  /** Life-to-date accruals. */
  readonly totals: Partial<Record<AccrualKind, string>>;
  /** What is outstanding, billed or not. */
  readonly balances: Partial<Record<MovementKind, string>>;
}

export interface Ledger extends Standing {
  readonly contract: string;
  readonly entries: readonly LedgerEntry[];
}

function printableEntry(entry: Entry): LedgerEntry {
  const { type, kind, dueDate, cause, sequence } = entry;
  return {
    date: formatDay(entry.date),
    bookedOn: formatDay(entry.bookedOn),
    postedOn: formatDay(entry.postedOn),
    type,
    kind,
    amount: formatMoney(entry.amount),
    ...(dueDate !== undefined && { dueDate: formatDay(dueDate) }),
    ...(cause !== undefined && { cause }),
    ...(entry.provisional && { provisional: true }),
    sequence,
  };
}

export function standingAfter(last: Posting | undefined): Standing {
  const totals = ACCRUAL_KINDS.map(
    (kind) => [kind, last?.totals[`accrual ${kind}`] ?? '0.00'] as const,
  ).filter(([kind, total]) => kind === 'interest' || parseMoney(total) !== 0n);
  const balances = [...balancesOf(last?.totals ?? {})].filter(([, amount]) => amount !== 0n);
  return {
    through: last?.through ?? null,
    totals: Object.fromEntries(totals),
    balances: Object.fromEntries(balances.map(([kind, amount]) => [kind, formatMoney(amount)])),
  };
}

/** A contract's entries in the order of booking: all of them, or as they stood after a run date. */
export async function readLedger(book: Book, id: string, knownOn: Day = NEVER): Promise<Ledger> {
  const contract = (await requireHead(book, id)).snapshot.id;
  const all = await book.contracts.postings(contract).read();
  const links = all.filter((link) => parseDay(link.value.bookedOn) <= knownOn);
  return {
    contract,
    ...standingAfter(links.at(-1)?.value),
    entries: links.flatMap((link) => entriesOf(link.value, link.sequence)).map(printableEntry),
  };
}
