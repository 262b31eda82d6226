import type { History } from '../accrual/history.js';
import { balanceEffect, clearedWithoutCash, unpaidOn } from '../accrual/position.js';
import { type Deadline, deadlinesIn } from '../accrual/schedule/deadlines.js';
import type { Day } from '../basics/day.js';
import type { Money } from '../basics/money.js';
import type { DueKind } from '../contracts/common-terms.js';

/** `credit` is negative where money already held meets a bill or is paid back, so a day's items add up to its cash. */
export interface OpenItem {
  readonly date: Day;
  readonly kind: DueKind | 'credit';
  amount: Money;
  provisional: boolean;
  /** It would be another amount without the plans. */
  isPlanned?: boolean;
}

export function itemKey({ date, kind }: Pick<OpenItem, 'date' | 'kind'>): string {
  return `${date} ${kind}`;
}

function itemsOf(history: History): OpenItem[] {
  const { asOf, through } = history;
  const items = new Map<string, OpenItem>();
  const add = ({ date, kind, amount, provisional }: OpenItem): void => {
    const item = items.getOrInsertComputed(itemKey({ date, kind }), () => ({
      date,
      kind,
      amount: 0n,
      provisional,
    }));
    item.amount += amount;
    item.provisional ||= provisional;
  };
  for (const due of history.dues) {
    const withoutCash = due.date > asOf ? clearedWithoutCash(due, due.date) : 0n;
    const amount = due.date <= through ? unpaidOn(due, asOf) - withoutCash : 0n;
    if (amount !== 0n) {
      add({ date: due.date, kind: due.kind, amount, provisional: due.provisional });
    }
  }
  for (const movement of history.movements) {
    const { date } = movement;
    if (movement.kind === 'credit' && date > asOf && movement.account === undefined) {
      add({ date, kind: 'credit', amount: balanceEffect(movement), provisional: false });
    }
  }
  return [...items.values()].filter((item) => item.amount !== 0n).sort((a, b) => a.date - b.date);
}

/**
 * What is unpaid at the close of `asOf` or falls due by `through`: one item for each date and kind.
 * Given the same history without its plans, it marks the items that they change.
 */
export function openItems(history: History, unplanned: History = history): OpenItem[] {
  const items = itemsOf(history);
  if (unplanned === history) {
    return items;
  }
  const otherwise = new Map(itemsOf(unplanned).map((item) => [itemKey(item), item.amount]));
  return items.map((item) => ({
    ...item,
    isPlanned: otherwise.get(itemKey(item)) !== item.amount,
  }));
}

/** Reporting duties end with the debt: at maturity, or later if it is still unpaid then. */
export function openDeadlines(history: History): Deadline[] {
  const { contract, asOf, through, maturity, finished } = history;
  const last = maturity > asOf ? Math.min(through, maturity) : through;
  return finished ? [] : deadlinesIn(contract, asOf, last);
}
