import { formatDay, parseDay } from '../basics/day.js';
import { sumOf } from '../basics/fixed-point.js';
import type { Money } from '../basics/money.js';
import { formatMoney, parseMoney } from '../basics/money.js';
import type { Contract } from '../contracts/contract.js';
import { termsOn } from '../contracts/timeline.js';
import { message } from '../messages/message.js';
import type { JournalLine } from './journal.js';
import { particularsOf } from './journal.js';

/** What a journal file says of a line, without its words. */
export type JournalRow = Pick<
  JournalLine,
  | 'date'
  | 'debit'
  | 'credit'
  | 'amount'
  | 'currency'
  | 'contract'
  | 'operation'
  | 'kind'
  | 'from'
  | 'to'
>;

/** Runs cut a month's accruals into lines at different days, so those are compared by the month. */
function likeness({ date, debit, credit, currency, operation, kind }: JournalRow): string {
  const span = operation === 'accrual' ? date.slice(0, 7) : date;
  return JSON.stringify([span, debit, credit, currency, operation, kind]);
}

function totalOf(rows: readonly JournalRow[]): Money {
  return sumOf(rows, (row) => parseMoney(row.amount));
}

/**
 * A contract's new lines, less those that a journal already holds from runs that the book has lost.
 * If the lost runs journaled 300 of July's interest and the ledger now gives 500, a line of 200 is
 * left. If they journaled a payment that the ledger lacks, a reversal is left.
 */
export function netOfJournaled(
  contract: Contract,
  lines: readonly JournalLine[],
  journaled: readonly JournalRow[],
  closedThrough: string | undefined,
): JournalLine[] {
  const firstOpen = closedThrough ? formatDay(parseDay(closedThrough) + 1) : '';
  const fresh = Map.groupBy(lines, likeness);
  const earlier = Map.groupBy(journaled, likeness);
  const remainders = [...earlier].flatMap(([key, rows]): JournalLine[] => {
    const own = fresh.get(key) ?? [];
    const amount = totalOf(own) - totalOf(rows);
    const all = [...rows, ...own];
    const days = all.flatMap(({ from, to }) => [from, to]).sort();
    const date = [firstOpen, ...all.map((row) => row.date)].sort().at(-1) ?? '';
    const line = {
      ...particularsOf(termsOn(contract, parseDay(date))),
      ...(rows[0] as JournalRow),
      date,
      amount: formatMoney(amount),
      from: days[0] ?? date,
      to: days.at(-1) ?? date,
      cause: message('cause.book-rolled-back'),
    };
    return amount === 0n ? [] : [line];
  });
  return [...lines.filter((line) => !earlier.has(likeness(line))), ...remainders];
}
