import * as z from 'zod';
import type { Due, History } from '../../accrual/history.js';
import { outstandingOn, unpaidOn } from '../../accrual/position.js';
import { type Day, formatDay } from '../../basics/day.js';
import { greatest, sumOf } from '../../basics/fixed-point.js';
import { dateText, moneyText } from '../../basics/json-fields.js';
import { groupBy } from '../../basics/lists.js';
import { formatMoney } from '../../basics/money.js';
import { DUE_KINDS } from '../../contracts/common-terms.js';
import {
  dueLineSchema,
  inBillOrder,
  isSettledOnTheSpot,
  lineOf,
} from '../../reconciliation/due-line.js';

export const noticeFiguresSchema = z.object({
  status: z.enum(['estimated', 'final']),
  lines: z.array(dueLineSchema),
  total: moneyText.describe('The sum of the lines'),
  settled: moneyText.describe('The lines that were paid as they fell due'),
  arrears: z
    .array(z.object({ date: dateText, kind: z.enum(DUE_KINDS), amount: moneyText }))
    .describe('Earlier bills unpaid the day before, or after the payment that raised a line'),
  credit: moneyText.describe('Held against later bills at the close of the day before'),
  payable: moneyText.describe('total − settled + arrears − credit, if that is above zero'),
  creditLeft: moneyText.describe('Otherwise, what stays as credit'),
});

export type NoticeFigures = z.output<typeof noticeFiguresSchema>;

/** A bill that falls due after the history's day is expected to be paid on time. */
function overdueBefore(history: History, dueDate: Day, day: Day): Due[] {
  const last = Math.min(dueDate - 1, history.asOf);
  return history.dues.filter((due) => due.date <= last && unpaidOn(due, day) > 0n);
}

/**
 * Arrears are those of the day before. But a bill that arose when arrears were cleared is written
 * after that payment, and must not ask for it again.
 */
function arrearsDay(dues: readonly Due[], dueDate: Day): Day {
  const followsPayment = dues.some(
    ({ reason }) => reason === 'late-payment' || reason === 'after-maturity',
  );
  return followsPayment ? dueDate : dueDate - 1;
}

function arrearsOf(overdue: readonly Due[], day: Day): NoticeFigures['arrears'] {
  return [...groupBy(inBillOrder(overdue), (due) => due.date)].flatMap(([date, sameDate]) =>
    [...groupBy(sameDate, (due) => due.kind)].map(([kind, dues]) => ({
      date: formatDay(date),
      kind,
      amount: formatMoney(sumOf(dues, (due) => unpaidOn(due, day))),
    })),
  );
}

/** All that falls due on a date. Paying those dues changes none of these figures. */
export function noticeFigures(history: History, dueDate: Day): NoticeFigures {
  const dues = inBillOrder(history.dues.filter((due) => due.date === dueDate));
  const day = arrearsDay(dues, dueDate);
  const overdue = overdueBefore(history, dueDate, day);
  const total = sumOf(dues, (due) => due.amount);
  const settled = sumOf(dues.filter(isSettledOnTheSpot), (due) => due.amount);
  const credit = outstandingOn(history, 'credit', dueDate - 1);
  const net = total - settled + sumOf(overdue, (due) => unpaidOn(due, day)) - credit;
  const isFinal = dues.every((due) => due.fixedOn <= history.asOf && !due.provisional);
  return {
    status: isFinal ? 'final' : 'estimated',
    lines: dues.map((due) => lineOf(history, due)),
    total: formatMoney(total),
    settled: formatMoney(settled),
    arrears: arrearsOf(overdue, day),
    credit: formatMoney(credit),
    payable: formatMoney(greatest(net, 0n)),
    creditLeft: formatMoney(greatest(-net, 0n)),
  };
}

function withoutMarks(this: object, key: string, value: unknown): unknown {
  const isFixingDate = key === 'date' && 'index' in this;
  return key === 'provisional' || isFixingDate ? undefined : value;
}

/** Changes with any figure or the status, but not when a fixing arrives as it was expected. */
export function noticeFingerprint(figures: NoticeFigures): string {
  return JSON.stringify(figures, withoutMarks);
}
