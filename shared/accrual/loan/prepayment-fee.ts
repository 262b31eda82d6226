import type { Day } from '../../basics/day.js';
import { fractionOn } from '../../basics/day-count.js';
import { roundExact } from '../../basics/exact.js';
import { sumOf } from '../../basics/fixed-point.js';
import { percentOf, type Rate } from '../../basics/rate.js';
import type { Loan } from '../../contracts/contract.js';
import type { InterestModel } from '../../interest/interest-model.js';
import { interestOn } from '../../interest/multiples.js';
import type { Share } from '../../interest/principal.js';
import type { Segment } from '../history.js';
import type { Instalment } from '../schedule/instalments.js';
import type { Claim } from '../settlement/claim.js';
import { exactSum } from './prepaid-interest.js';
import { byDue, ownTranche } from './repayments.js';

type FeeStep = NonNullable<NonNullable<Loan['prepayment']>['fees']>[number];

export function feeStepOn({ prepayment, start }: Loan, day: Day): FeeStep | undefined {
  return prepayment?.fees?.findLast(({ fromDay }) => fromDay <= day - start);
}

/** What a prepayment took out of each coming day's principal. */
export function partsRemoved(
  before: readonly Instalment[],
  after: readonly Instalment[],
): Instalment[] {
  const left = new Map(after.map(({ payDay, amount }) => [payDay, amount]));
  return before
    .map(({ payDay, amount }) => ({ payDay, amount: amount - (left.get(payDay) ?? 0n) }))
    .filter(({ amount }) => amount !== 0n);
}

/** The days that a part would still have run. They are a fee's workings only, and never accrue. */
function daysForgone(loan: Loan, part: Instalment, date: Day, rate: Rate): Segment[] {
  const segments: Segment[] = [];
  const pricing = { rate, provisional: false };
  for (let from = date + 1; from <= part.payDay;) {
    const { weight, basis, parts, until } = fractionOn(loan.interest.dayCount, from, {
      periodStart: date,
    });
    const to = Math.min(part.payDay, until);
    const perDay = interestOn(part.amount, pricing, parts);
    segments.push({
      kind: 'interest',
      tranche: undefined,
      from,
      to,
      balance: part.amount,
      quantity: 1n,
      pricing,
      weight,
      basis,
      carry: 0n,
      perDay,
    });
    from = to + 1;
  }
  return segments;
}

/** The principal that bears a prepayment fee. */
export interface Prepaid {
  readonly shares: readonly Share[];
  readonly date: Day;
  /** When the principal of one due's shares would have been repaid. Asked only for a fee per year. */
  readonly partsOf: (shares: readonly Share[]) => readonly Instalment[];
}

/** A tranche's own fee, or else that of the day's step. */
export function prepaymentFees(loan: Loan, model: InterestModel, prepaid: Prepaid): Claim[] {
  const { shares, date, partsOf } = prepaid;
  const step = feeStepOn(loan, date);
  return byDue(model, shares).map((own) => {
    const due = {
      date,
      kind: 'prepayment-fee',
      reason: 'prepayment',
      ...ownTranche(model, own),
    } as const;
    const stated = (model.rateOf && own[0]?.tranche.drawing.fee) ?? step?.percent;
    const yearly = step?.percentPerYear;
    if (stated === undefined && yearly !== undefined) {
      const segments = partsOf(own).flatMap((part) => daysForgone(loan, part, date, yearly));
      const workings = { from: date, to: date, segments, reratings: [], broughtForward: 0n };
      return { ...due, amount: roundExact(exactSum(segments)), workings };
    }
    const [base, percent] = [sumOf(own, (share) => share.amount), stated ?? 0n];
    return { ...due, amount: percentOf(base, percent), percentOf: { base, percent } };
  });
}
