import type { MovementKind } from '../accrual/history.js';
import { formatDay, NEVER, startOfMonth } from '../basics/day.js';
import { compareText } from '../basics/lists.js';
import { formatMoney } from '../basics/money.js';
import { type Contract, counterparty, isDeposit } from '../contracts/contract.js';
import { termsOn } from '../contracts/timeline.js';
import type { Entry } from '../ledger/entry.js';
import { type Message, messageKey } from '../messages/message.js';
import { word } from '../messages/word.js';
import type { Accounts } from './accounts.js';
import { accountFor } from './chart.js';
import { JOURNAL_OPERATIONS, type JournalOperation, transfersOf } from './transfers.js';

/** One double entry, as plain JSON. */
export interface JournalLine {
  /** The accounting day. */
  readonly date: string;
  readonly debit: string;
  readonly credit: string;
  /** Negative on a reversal. */
  readonly amount: string;
  readonly currency: string;
  readonly contract: string;
  readonly instrument: Contract['kind'] | 'deposit';
  readonly side: Contract['side'];
  readonly number?: string | undefined;
  readonly counterparty?: string | undefined;
  readonly inn?: string | undefined;
  readonly operation: JournalOperation;
  readonly kind: MovementKind;
  /** The first and last of the days that the line belongs to, or corrects. */
  readonly from: string;
  readonly to: string;
  /** Only on a correction. */
  readonly cause?: Message | undefined;
}

type Particulars = Pick<
  JournalLine,
  'currency' | 'contract' | 'instrument' | 'side' | 'number' | 'counterparty' | 'inn'
>;

export function particularsOf(contract: Contract): Particulars {
  const { currency, id, kind, side, number } = contract;
  const party = counterparty(contract);
  return {
    currency,
    contract: id,
    instrument: isDeposit(contract) ? 'deposit' : kind,
    side,
    number,
    counterparty: party?.name,
    inn: party?.inn,
  };
}

/** Accruals are summed over a month, and all else over a day. Each cause and account stands apart. */
function groupOf({ type, kind, date, postedOn, account, cause }: Entry): string {
  const span =
    type === 'accrual' ? `${kind} ${startOfMonth(postedOn)}` : `${date} ${postedOn} ${account}`;
  return cause === undefined ? span : `${span} ${messageKey(cause)}`;
}

function groupLines(contract: Contract, group: Entry[], accounts: Accounts): JournalLine[] {
  let [from, to, postedOn] = [NEVER, -NEVER, -NEVER];
  for (const entry of group) {
    from = Math.min(from, entry.date);
    to = Math.max(to, entry.date);
    postedOn = Math.max(postedOn, entry.postedOn);
  }
  const cause = group[0]?.cause;
  const particulars = particularsOf(contract);
  const isBorrower = contract.side === 'borrower';
  const used = { ...accounts, bank: group[0]?.account ?? accounts.bank };
  return transfersOf(group, cause !== undefined)
    .filter((transfer) => transfer.amount !== 0n)
    .map(({ operation, kind, debit, credit, amount }) => ({
      date: formatDay(postedOn),
      debit: accountFor(contract, isBorrower ? debit : credit, used),
      credit: accountFor(contract, isBorrower ? credit : debit, used),
      amount: formatMoney(amount),
      ...particulars,
      operation,
      kind,
      from: formatDay(from),
      to: formatDay(to),
      cause,
    }));
}

/** Always in English, so that the book's language never changes the order of its lines. */
function causeOrder({ cause }: JournalLine): string {
  return cause ? word(cause, 'en') : '';
}

/** By day and contract, with each day's corrections after its own lines. */
export function compareLines(a: JournalLine, b: JournalLine): number {
  return (
    compareText(a.date, b.date) ||
    compareText(a.contract, b.contract) ||
    compareText(causeOrder(a), causeOrder(b)) ||
    JOURNAL_OPERATIONS.indexOf(a.operation) - JOURNAL_OPERATIONS.indexOf(b.operation)
  );
}

/**
 * Each line has the accounts and the counterparty of its accounting day. However a contract's entries
 * are split between calls, each account ends on the same balance.
 */
export function journalLines(
  contract: Contract,
  entries: readonly Entry[],
  accounts: Accounts,
): JournalLine[] {
  return [...Map.groupBy(entries, ({ postedOn }) => termsOn(contract, postedOn))]
    .flatMap(([terms, own]) =>
      [...Map.groupBy(own, groupOf).values()].flatMap((group) =>
        groupLines(terms, group, accounts),
      ),
    )
    .sort(compareLines);
}
