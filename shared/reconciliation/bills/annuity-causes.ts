import type { Due, History } from '../../accrual/history.js';
import { formatDay } from '../../basics/day.js';
import { formatMoney, type Money } from '../../basics/money.js';
import { message } from '../../messages/message.js';
import type { BillCause } from './cause.js';
import { ownAmountOf } from './charged-days.js';

/** What is known of the counterparty's own figure for the interest within an annuity's payment. */
export interface InterestClues {
  readonly isBilled: (amount: Money) => boolean;
  readonly causeOf: (dues: readonly Due[], amount: Money) => BillCause | undefined;
}

/** An instalment is the payment less the interest, so a mistake in either shows in it. */
export function annuityCause(
  history: History,
  dues: readonly Due[],
  billed: Money,
  clues: InterestClues,
): BillCause | undefined {
  const { annuity, date } = dues.find((due) => due.annuity) ?? {};
  if (!annuity || date === undefined) {
    return undefined;
  }
  const { payment, setOn } = annuity;
  const difference = billed - ownAmountOf(dues);
  const earlier = history.dues.findLast((due) => due.annuity && due.annuity.setOn < setOn)?.annuity;
  if (earlier && earlier.payment - payment === difference) {
    const values = { payment: formatMoney(earlier.payment), date: formatDay(setOn) };
    return { type: 'annuity', description: message('bill.annuity-not-recomputed', values) };
  }
  const bills = history.dues.filter(
    (due) => due.kind === 'interest' && due.reason === 'period' && due.date === date,
  );
  const interest = ownAmountOf(bills) - difference;
  const cause = clues.causeOf(bills, interest)?.description;
  const values = { payment: formatMoney(payment), interest: formatMoney(interest), cause };
  return cause || clues.isBilled(interest)
    ? { type: 'annuity', description: message('bill.annuity-interest', values) }
    : undefined;
}
