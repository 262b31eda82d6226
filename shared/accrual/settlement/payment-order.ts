import type { Day } from '../../basics/day.js';
import { type DueKind, PAYMENT_CLASSES, type PaymentClass } from '../../contracts/common-terms.js';
import type { Contract } from '../../contracts/contract.js';
import type { Claim } from './claim.js';

const CLASS_OF: Readonly<Record<DueKind, PaymentClass>> = {
  cost: 'costs',
  'commitment-fee': 'fees',
  'arrangement-fee': 'fees',
  'prepayment-fee': 'fees',
  'servicing-fee': 'fees',
  interest: 'interest',
  principal: 'principal',
  penalty: 'penalties',
  fine: 'penalties',
};

/** The classes that the terms leave out follow those that they list, in the usual order. */
function rankOf(listed: readonly string[], { kind, date }: Claim, day: Day): number {
  const own = CLASS_OF[kind];
  const asOverdue = date < day ? listed.indexOf(`overdue-${own}`) : -1;
  const place = asOverdue >= 0 ? asOverdue : listed.indexOf(own);
  return place >= 0 ? place : listed.length + PAYMENT_CLASSES.indexOf(own);
}

/** Negative if a payment on that day settles `a` before `b`: by class, and then the oldest first. */
export function comparePayment(
  { paymentOrder = [] }: Contract,
  day: Day,
  a: Claim,
  b: Claim,
): number {
  return rankOf(paymentOrder, a, day) - rankOf(paymentOrder, b, day) || a.date - b.date;
}
