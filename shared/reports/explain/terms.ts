import type { Due, History } from '../../accrual/history.js';
import { formatDay } from '../../basics/day.js';
import { formatMoney } from '../../basics/money.js';
import { formatRate } from '../../basics/rate.js';
import type { Contract, Loan } from '../../contracts/contract.js';
import { statedMaturity } from '../../contracts/maturity.js';
import {
  type AppliedTerm,
  applied,
  appliedPercent,
  appliedSteps,
  type PricedDays,
} from '../../interest/applied-terms.js';
import { rateRules } from '../../interest/registry.js';
import { message, messageKey } from '../../messages/message.js';

function pricedDays({ workings }: Due): PricedDays[] {
  return workings ? [...workings.segments, ...workings.reratings] : [];
}

function rateTerms(history: History, due: Due, kind: 'interest' | 'penalty'): AppliedTerm[] {
  const { contract, tranches } = history;
  const reratings = due.workings?.reratings ?? [];
  const amount = { kind, rows: pricedDays(due), reratings, tranches };
  return rateRules(contract.interest.rate).explain(amount);
}

function dayCountTerms({ interest }: Contract): AppliedTerm[] {
  return applied('interest.dayCount', message('applied.as-written', { value: interest.dayCount }));
}

function countingTerms(contract: Contract): AppliedTerm[] {
  const rounding = contract.kind === 'bond' ? 'per-bond' : contract.interest.rounding;
  return [
    ...dayCountTerms(contract),
    ...applied('interest.rounding', message(`applied.rounding-${rounding}`)),
  ];
}

function interestTerms(history: History, due: Due): AppliedTerm[] {
  const { contract } = history;
  const countsDrawdownDay = contract.kind === 'loan' && contract.interest.countDrawdownDay;
  return [
    ...rateTerms(history, due, 'interest'),
    ...applied('interest.countDrawdownDay', countsDrawdownDay && message('applied.yes')),
    ...countingTerms(contract),
  ];
}

function penaltyTerms(history: History, due: Due): AppliedTerm[] {
  const { penalties } = history.contract;
  const dayCount = dayCountTerms(history.contract);
  if (due.reason === 'covenant') {
    const rate = penalties?.covenant && appliedPercent(penalties.covenant.rate);
    return [...applied('penalties.covenant.rate', rate), ...dayCount];
  }
  const name = due.overdue?.kind === 'principal' ? 'principal' : 'interestAndFees';
  const late = penalties?.[name];
  if (!late || 'percentPerDay' in late) {
    return applied(`penalties.${name}.percentPerDay`, late && appliedPercent(late.percentPerDay));
  }
  const times = message('applied.times-rate', { times: formatRate(late.timesRate, 0) });
  return [
    ...applied(`penalties.${name}.timesRate`, times),
    ...rateTerms(history, due, 'penalty'),
    ...dayCount,
  ];
}

function eventTerms(type: string, { date }: Due): AppliedTerm[] {
  return applied(type, message('applied.event', { date: formatDay(date) }));
}

function principalTerms(contract: Contract, due: Due): AppliedTerm[] {
  if (due.reason === 'instalment') {
    return applied('repayments', message('applied.instalment'));
  }
  if (due.reason !== 'maturity') {
    return eventTerms(due.reason, due);
  }
  const date = formatDay(statedMaturity(contract));
  return due.tranche === undefined
    ? applied('maturity', message('applied.maturity', { date }))
    : applied('drawdown', message('applied.tranche-maturity'));
}

function prepaymentFeeTerms(loan: Loan, { date, percentOf, tranche }: Due): AppliedTerm[] {
  if (!percentOf) {
    return [];
  }
  const day = date - loan.start;
  const rate = formatRate(percentOf.percent);
  const step = loan.prepayment?.fees?.findLast(({ fromDay }) => fromDay <= day);
  if (step?.percent !== percentOf.percent) {
    return applied('drawdown', message('applied.tranche-fee', { rate, tranche }));
  }
  const { fromDay } = step;
  return applied('prepayment.fees', message('applied.prepayment-fee', { rate, fromDay, day }));
}

function feeTerms(loan: Loan, due: Due): AppliedTerm[] {
  const { commitment, arrangement } = loan.fees ?? {};
  if (due.kind === 'prepayment-fee') {
    return prepaymentFeeTerms(loan, due);
  }
  if (due.kind === 'arrangement-fee') {
    const businessDays = arrangement?.withinBusinessDays ?? 0;
    return applied('fees.arrangement', message('applied.arrangement-fee', { businessDays }));
  }
  const limit = loan.limit && message('applied.amount', { amount: formatMoney(loan.limit.amount) });
  return [
    ...applied('limit.amount', limit),
    ...appliedSteps('fees.commitment.rate', commitment?.rate, pricedDays(due), 'rate'),
    ...countingTerms(loan),
  ];
}

function allTerms(history: History, due: Due): AppliedTerm[] {
  const { contract } = history;
  if (due.reason === 'opening') {
    return applied('opening.arrears', message('applied.opening-arrears'));
  }
  if (due.reason === 'event' && due.computed === 0n) {
    return [];
  }
  switch (due.kind) {
    case 'interest':
      return interestTerms(history, due);
    case 'penalty':
      return penaltyTerms(history, due);
    case 'principal':
      return principalTerms(contract, due);
    case 'fine':
    case 'cost':
      return eventTerms(due.kind, due);
    default:
      return contract.kind === 'loan' ? feeTerms(contract, due) : [];
  }
}

/** Why the amount is not Kopeck's own figure. */
function acceptanceTerms({ events }: History, due: Due): AppliedTerm[] {
  if (due.computed === undefined) {
    return [];
  }
  const isBilled = events.some(
    ({ type, date, kind }) => type === 'billed' && date === due.date && kind === due.kind,
  );
  const difference = formatMoney(due.amount - due.computed);
  return isBilled
    ? eventTerms('billed', due)
    : applied('tolerance', message('applied.amount', { amount: difference }));
}

/** Each term once, in the order in which the calculation uses it. */
export function appliedTerms(history: History, due: Due): AppliedTerm[] {
  const terms = [...allTerms(history, due), ...acceptanceTerms(history, due)];
  return [
    ...new Map(terms.map((term) => [`${term.field} ${messageKey(term.value)}`, term])).values(),
  ];
}
