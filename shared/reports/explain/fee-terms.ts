import { feeStepOn } from '../../accrual/loan/prepayment-fee.js';
import { formatDay, NEVER } from '../../basics/day.js';
import { formatMoney } from '../../basics/money.js';
import { formatRate } from '../../basics/rate.js';
import type { Loan } from '../../contracts/contract.js';
import { type LimitStep, limitSteps } from '../../contracts/limit.js';
import {
  type AppliedTerm,
  applied,
  appliedPercent,
  appliedSteps,
} from '../../interest/applied-terms.js';
import { message } from '../../messages/message.js';
import { asAmount, asWritten, countingTerms, dayCountTerms, type Explained } from './explained.js';

export function limitTerms(step: LimitStep | undefined): AppliedTerm[] {
  if (!step || step.from === -NEVER) {
    return asAmount('limit.amount', step?.amount);
  }
  const values = { amount: formatMoney(step.amount), from: formatDay(step.from) };
  return applied('limit.amount', message('applied.amount-from', values));
}

function limitsCharged({ terms, rows }: Explained<Loan>): AppliedTerm[] {
  const steps = limitSteps(terms);
  return steps
    .filter((step, at) =>
      rows.some(({ from, to }) => to >= step.from && from < (steps[at + 1]?.from ?? NEVER)),
    )
    .flatMap(limitTerms);
}

function prepaymentFeeTerms({ terms, due }: Explained<Loan>): AppliedTerm[] {
  const { date, percentOf, tranche } = due;
  const step = feeStepOn(terms, date);
  const when = { fromDay: step?.fromDay ?? 0, day: date - terms.start };
  const free = asWritten('prepayment.freeWithinDays', terms.prepayment?.freeWithinDays);
  if (!percentOf) {
    const yearly = step?.percentPerYear;
    const fee =
      yearly !== undefined &&
      message('applied.yearly-prepayment-fee', { rate: formatRate(yearly), ...when });
    return [...applied('prepayment.fees', fee), ...free, ...dayCountTerms(terms)];
  }
  const rate = formatRate(percentOf.percent);
  return step?.percent === percentOf.percent
    ? [...applied('prepayment.fees', message('applied.prepayment-fee', { rate, ...when })), ...free]
    : applied('drawdown', message('applied.tranche-fee', { rate, tranche }));
}

function arrangementTerms({ terms, due: { reason, percentOf } }: Explained<Loan>): AppliedTerm[] {
  const businessDays = terms.fees?.arrangement?.withinBusinessDays ?? 0;
  const occasion = reason === 'drawdown' ? 'applied.fee-on-drawdown' : 'applied.fee-on-amendment';
  return [
    ...applied(
      'fees.arrangement',
      reason === 'arrangement'
        ? message('applied.arrangement-fee', { businessDays })
        : message(occasion),
    ),
    ...applied('fees.arrangement.percent', percentOf && appliedPercent(percentOf.percent)),
    ...asAmount('fees.arrangement.minimum', percentOf?.minimum),
  ];
}

export function feeTerms(explained: Explained<Loan>): AppliedTerm[] {
  const { terms, due, rows } = explained;
  const { commitment, servicing } = terms.fees ?? {};
  switch (due.kind) {
    case 'prepayment-fee':
      return prepaymentFeeTerms(explained);
    case 'arrangement-fee':
      return arrangementTerms(explained);
    case 'servicing-fee':
      return [
        ...asWritten('fees.servicing.on', servicing?.on),
        ...(servicing?.on === 'limit' ? limitsCharged(explained) : []),
        ...appliedSteps('fees.servicing.rate', servicing?.rate, rows, 'rate'),
        ...countingTerms(terms),
      ];
    default:
      return [
        ...limitsCharged(explained),
        ...appliedSteps('fees.commitment.rate', commitment?.rate, rows, 'rate'),
        ...countingTerms(terms),
      ];
  }
}
