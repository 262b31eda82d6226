import type { Due, History } from '../../accrual/history.js';
import { formatDay } from '../../basics/day.js';
import { formatMoney, type Money } from '../../basics/money.js';
import type { Contract } from '../../contracts/contract.js';
import { type AppliedTerm, applied, type PricedDays } from '../../interest/applied-terms.js';
import { rateRules } from '../../interest/registry.js';
import { message } from '../../messages/message.js';

/** A due, or the days of it that one version of the terms priced. */
export interface Explained<Terms extends Contract = Contract> {
  readonly history: History;
  readonly due: Due;
  readonly terms: Terms;
  readonly rows: readonly PricedDays[];
}

export function asWritten(field: string, value: string | number | undefined): AppliedTerm[] {
  return applied(
    field,
    value !== undefined && message('applied.as-written', { value: String(value) }),
  );
}

export function asAmount(field: string, amount: Money | undefined): AppliedTerm[] {
  return applied(
    field,
    amount !== undefined && message('applied.amount', { amount: formatMoney(amount) }),
  );
}

export function asSwitch(field: string, isOn: unknown): AppliedTerm[] {
  return applied(field, Boolean(isOn) && message('applied.yes'));
}

export function eventTerms(type: string, { date }: Pick<Due, 'date'>): AppliedTerm[] {
  return applied(type, message('applied.event', { date: formatDay(date) }));
}

export function rateTerms(
  { history, due, terms, rows }: Explained,
  kind: 'interest' | 'penalty',
): AppliedTerm[] {
  const reratings = (due.workings?.reratings ?? []).filter((rerating) => rows.includes(rerating));
  const amount = { kind, rows, reratings, tranches: history.tranches };
  return rateRules(terms.interest.rate).explain(amount);
}

export function dayCountTerms({ interest }: Contract): AppliedTerm[] {
  return asWritten('interest.dayCount', interest.dayCount);
}

export function countingTerms(terms: Contract): AppliedTerm[] {
  const rounding = terms.kind === 'bond' ? 'per-bond' : terms.interest.rounding;
  return [
    ...dayCountTerms(terms),
    ...applied('interest.rounding', message(`applied.rounding-${rounding}`)),
  ];
}
