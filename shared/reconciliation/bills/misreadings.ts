import type { Contract } from '../../contracts/contract.js';
import type { IndexedRate, Lag } from '../../contracts/rate-terms.js';
import { basisCause, type Cause, MISSED_FLOOR, otherDayCounts, timing } from './slips.js';

/** The terms as a counterparty may have taken them from the start. */
export interface Misreading extends Cause {
  readonly contract: Contract;
}

function withInterest(contract: Contract, changes: object): Contract {
  return { ...contract, interest: { ...contract.interest, ...changes } } as Contract;
}

function lagged(lag: Lag = { days: 0 }, step: number): Lag {
  return 'days' in lag ? { days: lag.days + step } : { businessDays: lag.businessDays + step };
}

function rateMisreadings(contract: Contract, rate: IndexedRate): Misreading[] {
  const withRate = (changes: Partial<IndexedRate>): Contract =>
    withInterest(contract, { rate: { ...rate, ...changes } });
  const floorless = { ...MISSED_FLOOR, contract: withRate({ indexFloor: undefined }) };
  return [
    ...(rate.indexFloor === undefined ? [] : [floorless]),
    ...[1, -1].map(
      (step): Misreading => ({
        type: 'rate-change-day',
        description: `every fixing is applied ${timing(step)}`,
        contract: withRate({ lag: lagged(rate.lag, step) }),
      }),
    ),
  ];
}

function loanMisreadings(contract: Contract): Misreading[] {
  if (contract.kind !== 'loan') {
    return [];
  }
  const { countDrawdownDay, rounding } = contract.interest;
  const cumulative: Misreading = {
    type: 'rounding',
    description: 'the running total is rounded, where the terms round each period on its own',
    contract: withInterest(contract, { rounding: 'cumulative' }),
  };
  return [
    ...(rounding === 'cumulative' ? [] : [cumulative]),
    {
      type: countDrawdownDay ? 'day-less' : 'day-more',
      description: `the day of the drawdown is ${countDrawdownDay ? 'not charged' : 'charged too'}`,
      contract: withInterest(contract, { countDrawdownDay: !countDrawdownDay }),
    },
  ];
}

/** These reach what one bill's own days cannot: re-ratings, and the rounding of earlier bills. */
export function misreadingsOf(contract: Contract): Misreading[] {
  const { dayCount, rate } = contract.interest;
  return [
    ...loanMisreadings(contract),
    ...otherDayCounts(dayCount).map((other) => ({
      ...basisCause(other, dayCount),
      contract: withInterest(contract, { dayCount: other }),
    })),
    ...(rate.type === 'fixed' ? [] : rateMisreadings(contract, rate)),
  ];
}
