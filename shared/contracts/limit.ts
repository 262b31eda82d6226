import { type Day, NEVER } from '../basics/day.js';
import { greatest } from '../basics/fixed-point.js';
import type { Money } from '../basics/money.js';
import type { LoanTerms } from './loan.js';

type Limited = Pick<LoanTerms, 'limit'>;

export interface LimitStep {
  readonly from: Day;
  readonly amount: Money;
}

/** Ascending. One amount is a single step, from before any date. */
export function limitSteps({ limit }: Limited): readonly LimitStep[] {
  if (typeof limit?.amount === 'bigint') {
    return [{ from: -NEVER, amount: limit.amount }];
  }
  return limit?.amount ?? [];
}

/** Zero before the first step, and for a loan with no limit. */
export function limitOn(loan: Limited, day: Day): Money {
  return limitSteps(loan).findLast(({ from }) => from <= day)?.amount ?? 0n;
}

/** The most by which new terms raise the limit, on any day from `from`. Zero if they raise it on none. */
export function limitRise(before: Limited, after: Limited, from: Day): Money {
  const days = [before, after].flatMap(limitSteps).map((step) => Math.max(from, step.from));
  return days.reduce<Money>(
    (most, day) => greatest(most, limitOn(after, day) - limitOn(before, day)),
    0n,
  );
}
