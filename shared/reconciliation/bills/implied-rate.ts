import type { Due } from '../../accrual/history.js';
import { EXACT_PER_KOPECK } from '../../basics/exact.js';
import { divideRounded, sumOf } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';
import { formatRate, parseRate, type Rate } from '../../basics/rate.js';
import { message } from '../../messages/message.js';
import type { BillCause } from './cause.js';
import { besideDays, roundingGroupsOf, sumsOf, sumsWithMargin, totalsOf } from './charged-days.js';

/** The rate at which a bill's days and balances give its amount is `agreed + margin`. */
export interface ImpliedRate {
  /** The contract's, weighted by balance and days. */
  readonly agreed: Rate;
  readonly margin: Rate;
  /** The margin is one that people agree on, and gives the bill to the kopeck. */
  readonly isRound: boolean;
}

const ROUND_STEPS = ['0.05', '0.125'].map(parseRate);
/** A round amount can give a round rate by chance, and no margin is mistaken by more. */
const WIDEST_MARGIN = parseRate('5');
const SHOWN_STEP = parseRate('0.0001');

function nearestStep(rate: Rate, step: Rate): Rate {
  return divideRounded(rate, step) * step;
}

export function marginCause(margin: Rate): BillCause {
  const isHigher = margin > 0n;
  const points = formatRate(isHigher ? margin : -margin);
  return { type: 'margin', description: message('bill.other-margin', { points, isHigher }) };
}

/** Undefined where no days are charged, or some are at a daily rate and others at a yearly one. */
export function impliedRateOf(dues: readonly Due[], billed: Money): ImpliedRate | undefined {
  const groups = roundingGroupsOf(dues);
  const sums = sumsOf(groups);
  const weight = sumOf(sums, (sum) => sum.weight * sum.quantity);
  const bases = new Set(
    groups.flatMap(({ charges }) => charges.map(({ segment }) => segment.basis === 1)),
  );
  if (weight === 0n || bases.size > 1) {
    return undefined;
  }
  const exact = sumOf(sums, (sum) => sum.exact * sum.quantity);
  const forDays = billed - besideDays(dues, sums);
  const margin = divideRounded(forDays * EXACT_PER_KOPECK - exact, weight);
  const round = ROUND_STEPS.map((step) => nearestStep(margin, step))
    .filter((tried) => tried !== 0n && tried >= -WIDEST_MARGIN && tried <= WIDEST_MARGIN)
    .find((tried) => totalsOf(sumsWithMargin(sums, tried)).includes(forDays));
  return {
    agreed: nearestStep(divideRounded(exact, weight), SHOWN_STEP),
    margin: round ?? nearestStep(margin, SHOWN_STEP),
    isRound: round !== undefined,
  };
}
