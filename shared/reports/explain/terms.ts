import { ofType } from '../../accrual/event-queue.js';
import type { Due, History } from '../../accrual/history.js';
import { formatDay, NEVER } from '../../basics/day.js';
import { formatMoney } from '../../basics/money.js';
import { formatRate } from '../../basics/rate.js';
import { amendedTerms } from '../../contracts/amendment.js';
import type { Loan } from '../../contracts/contract.js';
import { limitSteps } from '../../contracts/limit.js';
import { DEMAND_DAYS, statedMaturity } from '../../contracts/maturity.js';
import { termsOn, versionsIn } from '../../contracts/timeline.js';
import {
  type AppliedTerm,
  applied,
  appliedPercent,
  type PricedDays,
} from '../../interest/applied-terms.js';
import { type Message, message, messageKey } from '../../messages/message.js';
import {
  asAmount,
  asSwitch,
  asWritten,
  countingTerms,
  type Explained,
  eventTerms,
  rateTerms,
} from './explained.js';
import { feeTerms, limitTerms } from './fee-terms.js';
import { penaltyTerms } from './penalty-terms.js';

function payValue(pay: NonNullable<Loan['interest']['schedule']['pay']>): Message {
  const [[rule, count] = []] = typeof pay === 'object' ? Object.entries(pay) : [];
  return message('applied.as-written', { value: rule ? `${rule}: ${count}` : String(pay) });
}

/** The terms that decide when and whether a loan's interest is billed. */
function billingTerms({ history, due, terms }: Explained<Loan>): AppliedTerm[] {
  const { interest, prepayment, penalties } = terms;
  const { pay } = interest.schedule;
  const { withInterest, rerateAt } = prepayment ?? {};
  const isPrepaid =
    due.workings?.takenOut !== undefined || ['prepayment', 'withdrawal'].includes(due.reason);
  const isLast = due.date >= history.maturity;
  const isInArrears = history.dues.some(
    ({ kind, date, settlements }) =>
      kind === 'principal' && date < due.fixedOn && settlements.at(-1)?.date !== date,
  );
  return [
    ...asSwitch('interest.countDrawdownDay', interest.countDrawdownDay),
    ...applied('interest.schedule.pay', due.reason === 'period' && pay && payValue(pay)),
    ...asSwitch('interest.capitalise', due.reason === 'capitalised'),
    ...asSwitch('interest.finalWaitsForPrincipal', isLast && interest.finalWaitsForPrincipal),
    ...applied(
      'interest.accrueToMovedMaturity',
      isLast && interest.accrueToMovedMaturity === false && message('applied.no'),
    ),
    ...asWritten(
      'prepayment.withInterest',
      isPrepaid && withInterest === 'on-amount' ? withInterest : undefined,
    ),
    ...applied(
      'prepayment.rerateAt',
      isPrepaid && rerateAt !== undefined && appliedPercent(rerateAt),
    ),
    ...asSwitch(
      'penalties.principal.insteadOfInterest',
      isInArrears && penalties?.principal?.insteadOfInterest,
    ),
  ];
}

function interestTerms(explained: Explained): AppliedTerm[] {
  const { terms, due } = explained;
  return [
    ...(due.reason === 'withdrawal' ? [] : rateTerms(explained, 'interest')),
    ...(terms.kind === 'loan' ? billingTerms({ ...explained, terms }) : []),
    ...countingTerms(terms),
  ];
}

function instalmentTerms({ due: { annuity }, terms }: Explained): AppliedTerm[] {
  const applyTo = asWritten(
    'prepayment.applyTo',
    terms.kind === 'loan' ? terms.prepayment?.applyTo : undefined,
  );
  if (!annuity) {
    return [...applied('repayments', message('applied.instalment')), ...applyTo];
  }
  const { payment, principal, rate, count, setOn } = annuity;
  const value = message('applied.annuity', {
    payment: formatMoney(payment),
    principal: formatMoney(principal),
    rate: formatRate(rate),
    count,
    date: formatDay(setOn),
  });
  return [...applied('repayments.annuity', value), ...applyTo];
}

function maturityTerms({ history, due, terms }: Explained): AppliedTerm[] {
  const trancheDays = terms.kind === 'loan' ? terms.limit?.trancheDays : undefined;
  const maturity = statedMaturity(terms);
  if (
    trancheDays !== undefined &&
    history.tranches.some((tranche) => tranche.maturity === due.date)
  ) {
    return asWritten('limit.trancheDays', trancheDays);
  }
  return due.tranche === undefined && maturity !== NEVER
    ? applied('maturity', message('applied.maturity', { date: formatDay(maturity) }))
    : applied('drawdown', message('applied.tranche-maturity'));
}

function principalTerms(explained: Explained): AppliedTerm[] {
  const { history, due, terms } = explained;
  switch (due.reason) {
    case 'instalment':
      return instalmentTerms(explained);
    case 'maturity':
      return maturityTerms(explained);
    case 'limit-step':
      return terms.kind === 'loan'
        ? limitTerms(limitSteps(terms).find(({ from }) => from > due.date))
        : [];
    case 'demand': {
      const demand = ofType(history.events, 'demand').findLast(({ date }) => date <= due.date);
      return demand
        ? eventTerms('demand', demand)
        : applied('maturity', message('applied.assumed-demand', { days: DEMAND_DAYS }));
    }
    default: {
      const isStated = history.events.some(
        ({ type, date, kind }) =>
          date === due.date && (type === due.reason || kind === 'principal'),
      );
      return isStated
        ? eventTerms(due.reason, due)
        : [...eventTerms('payment', due), ...asWritten('excessPayment', 'prepay')];
    }
  }
}

function termsBehind(explained: Explained): AppliedTerm[] {
  const { due, terms } = explained;
  if (due.reason === 'opening') {
    return applied('opening.arrears', message('applied.opening-arrears'));
  }
  if (due.reason === 'event' && due.computed === 0n) {
    return [];
  }
  switch (due.kind) {
    case 'interest':
      return interestTerms(explained);
    case 'penalty':
      return penaltyTerms(explained);
    case 'principal':
      return principalTerms(explained);
    case 'fine':
    case 'cost':
      return eventTerms(due.kind, due);
    default:
      return terms.kind === 'loan' ? feeTerms({ ...explained, terms }) : [];
  }
}

/** A due's days, version by version. One with no days of its own goes by the terms of its date. */
function byVersion(history: History, due: Due): Explained[] {
  const { segments = [], reratings = [] } = due.workings ?? {};
  const all: PricedDays[] = due.kind === 'prepayment-fee' ? [] : [...segments, ...reratings];
  const priced = versionsIn(history.contract, -NEVER, due.fixedOn).flatMap(
    ({ from, until, terms }) => {
      const rows = all.filter(
        (row) => row.to >= from && ('reason' in row ? row.to : row.from) <= until,
      );
      return rows.length > 0 ? { history, due, terms, rows } : [];
    },
  );
  const terms = termsOn(history.contract, due.fixedOn);
  return priced.length > 0 ? priced : [{ history, due, terms, rows: [] }];
}

/** The amendments that have changed any of some terms by the due's last day. */
function amendmentTerms(
  { contract }: History,
  due: Due,
  used: readonly AppliedTerm[],
): AppliedTerm[] {
  const fields = used.map(({ field }) => field);
  // Instalments are cut over the term, and a bill's days follow from the schedule.
  const behind = [
    ...fields,
    ...(due.reason === 'instalment' ? ['maturity'] : []),
    ...(due.reason === 'period' ? ['interest.schedule'] : []),
    ...(due.reason === 'amendment' ? ['limit.amount'] : []),
  ];
  const isBehind = (term: string): boolean =>
    behind.some((field) => `${field}.`.startsWith(`${term}.`) || term.startsWith(`${field}.`));
  return versionsIn(contract, -NEVER, due.fixedOn).flatMap(({ amendment }) => {
    const terms = amendment ? amendedTerms(amendment).filter(isBehind) : [];
    return applied(
      'amendments',
      amendment &&
        terms.length > 0 &&
        message('applied.amendment', {
          from: formatDay(amendment.from),
          number: amendment.number,
          terms,
        }),
    );
  });
}

/** Why the amount is not Kopeck's own figure. */
function acceptanceTerms({ events }: History, due: Due): AppliedTerm[] {
  if (due.computed === undefined) {
    return [];
  }
  const isBilled = events.some(
    ({ type, date, kind }) => type === 'billed' && date === due.date && kind === due.kind,
  );
  return isBilled ? eventTerms('billed', due) : asAmount('tolerance', due.amount - due.computed);
}

/** Each term once, in the order in which the calculation uses it. */
export function appliedTerms(history: History, due: Due): AppliedTerm[] {
  const used = byVersion(history, due).flatMap(termsBehind);
  const terms = [...used, ...amendmentTerms(history, due, used), ...acceptanceTerms(history, due)];
  return [
    ...new Map(terms.map((term) => [`${term.field} ${messageKey(term.value)}`, term])).values(),
  ];
}
