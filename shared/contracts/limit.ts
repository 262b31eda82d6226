import { type Day, NEVER } from '../basics/day.js';
import type { Money } from '../basics/money.js';
import type { LoanTerms } from './loan.js';

export interface LimitStep {
  readonly from: Day;
  readonly amount: Money;
}

/** Ascending. One amount is a single step, from before any date. */
export function limitSteps({ limit }: Pick<LoanTerms, 'limit'>): readonly LimitStep[] {
  if (typeof limit?.amount === 'bigint') {
    return [{ from: -NEVER, amount: limit.amount }];
  }
  return limit?.amount ?? [];
}

/** Zero before the first step, and for a loan with no limit. */
export function limitOn(loan: Pick<LoanTerms, 'limit'>, day: Day): Money {
  return limitSteps(loan).findLast(({ from }) => from <= day)?.amount ?? 0n;
}
