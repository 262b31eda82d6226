import { ACCRUAL_KINDS, type History } from '../../shared/accrual/history.js';
import { earnedOn } from '../../shared/accrual/position.js';
import type { Day } from '../../shared/basics/day.js';

/** All that a ledger would have booked for the days `first` through `last`. */
export function factsIn(history: History, first: Day, last: Day) {
  const days = [];
  for (let day = Math.max(first, history.contract.start); day <= last; day += 1) {
    days.push(ACCRUAL_KINDS.map((kind) => earnedOn(history, kind, day)).join());
  }
  const isIn = ({ date }: { date: Day }) => date >= first && date <= last;
  return {
    days,
    movements: history.movements.filter(isIn),
    dues: history.dues.filter(isIn).map(({ date, kind, amount }) => ({ date, kind, amount })),
  };
}

export function factsThrough(history: History, last: Day) {
  return factsIn(history, Number.NEGATIVE_INFINITY, last);
}
