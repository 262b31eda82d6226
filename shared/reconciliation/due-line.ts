import * as z from 'zod';
import type { DueReason } from '../accrual/history.js';
import { DUE_REASONS, type Due, type History } from '../accrual/history.js';
import { clearedWithoutCash } from '../accrual/position.js';
import { formatDay } from '../basics/day.js';
import { dateText, moneyText, moneyUnlessZero, present, rateText } from '../basics/json-fields.js';
import { formatMoney } from '../basics/money.js';
import { formatRate } from '../basics/rate.js';
import { DUE_KINDS } from '../contracts/common-terms.js';
import { isDeposit } from '../contracts/contract.js';
import { termsOn } from '../contracts/timeline.js';
import { calculationOf, calculationSchema } from './calculation.js';

export const dueLineSchema = z.object({
  kind: z.enum(DUE_KINDS),
  amount: moneyText,
  reason: z.enum(DUE_REASONS),
  product: z.literal('deposit').optional(),
  tranche: z.string().optional(),
  isSetOff: z
    .literal(true)
    .optional()
    .describe('It is negative, and the sum returned that day is less by it'),
  settled: z.literal(true).optional().describe('A prepayment or sweep, paid as it fell due'),
  planned: z.literal(true).optional().describe('It arises from an event that is dated ahead'),
  computed: moneyText.optional().describe('Kopeck’s own figure, where another was accepted'),
  forgiven: moneyText
    .optional()
    .describe('Written off before it fell due, and left out of the amount'),
  withoutCash: moneyText.optional().describe('Set off or written off on its own date'),
  overdue: z
    .object({ date: dateText, kind: z.enum(DUE_KINDS) })
    .optional()
    .describe('For a late penalty: the bill that was paid late'),
  percentOf: z
    .object({
      base: moneyText,
      percent: rateText,
      minimum: moneyText.optional().describe('Only where it decides the amount'),
    })
    .optional(),
  annuity: z
    .object({
      payment: moneyText,
      interest: moneyText.describe('The period’s bill. The instalment is the rest of the payment'),
      principal: moneyText.describe(
        'With the rate and the count of payments, what the payment was worked out from',
      ),
      rate: rateText,
      count: z.int(),
      setOn: dateText,
    })
    .optional(),
  perBond: z.object({ amount: moneyText, quantity: z.int() }).optional(),
  calculation: calculationSchema.optional(),
  provisional: z.literal(true).optional(),
});

/** One due, and how its amount arose. */
export type DueLine = z.output<typeof dueLineSchema>;

const OF_EVENTS: readonly DueReason[] = ['prepayment', 'sweep', 'event', 'withdrawal', 'drawdown'];

export function isSettledOnTheSpot({
  kind,
  reason,
  isSetOff,
}: Pick<Due, 'kind' | 'reason' | 'isSetOff'>): boolean {
  return isSetOff ?? (kind === 'principal' && (reason === 'prepayment' || reason === 'sweep'));
}

/** A redemption is paid on the same bonds as the coupon of its date. */
function perBondOf(history: History, due: Due): DueLine['perBond'] {
  if (history.contract.kind !== 'bond') {
    return undefined;
  }
  const coupon =
    due.kind === 'principal'
      ? history.dues.findLast((other) => other.date === due.date && other.workings?.perBond)
      : due;
  const quantity = coupon?.workings?.perBond?.quantity;
  const amount = (due.computed ?? due.amount) + (due.forgiven ?? 0n);
  return quantity && amount % quantity === 0n
    ? { amount: formatMoney(amount / quantity), quantity: Number(quantity) }
    : undefined;
}

export function lineOf(history: History, due: Due): DueLine {
  const { overdue, percentOf, annuity, workings, computed, forgiven } = due;
  const isPlanned = due.date > history.asOf && OF_EVENTS.includes(due.reason);
  const isSettled = isSettledOnTheSpot(due) && !isPlanned;
  const accrued = (computed ?? due.amount) + (forgiven ?? 0n);
  return present<DueLine>({
    kind: due.kind,
    amount: formatMoney(due.amount),
    reason: due.reason,
    product: isDeposit(termsOn(history.contract, due.date)) ? 'deposit' : undefined,
    tranche: due.tranche,
    isSetOff: due.isSetOff,
    settled: isSettled || undefined,
    planned: isPlanned || undefined,
    computed: computed === undefined ? undefined : formatMoney(computed),
    forgiven: forgiven === undefined ? undefined : formatMoney(forgiven),
    withoutCash: isSettled ? undefined : moneyUnlessZero(clearedWithoutCash(due, due.date)),
    overdue: overdue && { date: formatDay(overdue.date), kind: overdue.kind },
    percentOf: percentOf && {
      base: formatMoney(percentOf.base),
      percent: formatRate(percentOf.percent),
      ...(percentOf.minimum !== undefined && { minimum: formatMoney(percentOf.minimum) }),
    },
    annuity: annuity && {
      payment: formatMoney(annuity.payment),
      interest: formatMoney(annuity.interest),
      principal: formatMoney(annuity.principal),
      rate: formatRate(annuity.rate),
      count: annuity.count,
      setOn: formatDay(annuity.setOn),
    },
    perBond: perBondOf(history, due),
    calculation: workings && calculationOf(workings, accrued),
    provisional: due.provisional || undefined,
  });
}

/** By date, then principal, interest, fees and penalties. Tranches keep their order. */
export function inBillOrder(dues: readonly Due[]): Due[] {
  return dues.toSorted(
    (a, b) => a.date - b.date || DUE_KINDS.indexOf(a.kind) - DUE_KINDS.indexOf(b.kind),
  );
}
