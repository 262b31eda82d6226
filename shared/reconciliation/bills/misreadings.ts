import type { Contract } from '../../contracts/contract.js';
import type { IndexTerms } from '../../interest/index-terms.js';
import type { Lag } from '../../interest/lag.js';
import { rateRules } from '../../interest/registry.js';
import { message } from '../../messages/message.js';
import { type BillCause, basisCause, MISSED_FLOOR, otherDayCounts, timingOf } from './slips.js';

/** The terms as a counterparty may have taken them from the start. */
export interface Misreading extends BillCause {
  readonly contract: Contract;
}

function withInterest(contract: Contract, changes: object): Contract {
  return { ...contract, interest: { ...contract.interest, ...changes } } as Contract;
}

function lagged(lag: Lag = { days: 0 }, step: number): Lag {
  return 'days' in lag ? { days: lag.days + step } : { businessDays: lag.businessDays + step };
}

function rateMisreadings(contract: Contract, rate: IndexTerms): Misreading[] {
  const withRate = (changes: Partial<IndexTerms>): Contract =>
    withInterest(contract, { rate: { ...contract.interest.rate, ...changes } });
  const floorless = { ...MISSED_FLOOR, contract: withRate({ indexFloor: undefined }) };
  return [
    ...(rate.indexFloor === undefined ? [] : [floorless]),
    ...[1, -1].map(
      (step): Misreading => ({
        type: 'rate-change-day',
        description: message('bill.fixings-shifted', { timing: timingOf(step) }),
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
    description: message('bill.rounded-cumulatively'),
    contract: withInterest(contract, { rounding: 'cumulative' }),
  };
  return [
    ...(rounding === 'cumulative' ? [] : [cumulative]),
    {
      type: countDrawdownDay ? 'day-less' : 'day-more',
      description: message(
        countDrawdownDay ? 'bill.drawdown-day-free' : 'bill.drawdown-day-charged',
      ),
      contract: withInterest(contract, { countDrawdownDay: !countDrawdownDay }),
    },
  ];
}

/**
 * Each needs a whole replay, so they are tried after the slips. They explain what a slip in one
 * bill's days cannot: a re-rating, or a kopeck carried over from an earlier bill.
 */
export function misreadingsOf(contract: Contract): Misreading[] {
  const { dayCount, rate } = contract.interest;
  const { indexTerms } = rateRules(rate);
  return [
    ...loanMisreadings(contract),
    ...otherDayCounts(dayCount).map((other) => ({
      ...basisCause(other, dayCount),
      contract: withInterest(contract, { dayCount: other }),
    })),
    ...(indexTerms ? rateMisreadings(contract, indexTerms) : []),
  ];
}
