import * as z from 'zod';
import type { Due, History } from '../../accrual/history.js';
import { planSchema, plansOf } from '../../accrual/plans.js';
import {
  clearedWithoutCash,
  heldCreditOn,
  outstandingOn,
  unpaidOn,
} from '../../accrual/position.js';
import { type Day, formatDay } from '../../basics/day.js';
import { greatest, sumOf } from '../../basics/fixed-point.js';
import { dateText, moneyText, moneyUnlessZero, present } from '../../basics/json-fields.js';
import type { Money } from '../../basics/money.js';
import { formatMoney } from '../../basics/money.js';
import type { DueKind } from '../../contracts/common-terms.js';
import { DUE_KINDS } from '../../contracts/common-terms.js';
import {
  dueLineSchema,
  inBillOrder,
  isSettledOnTheSpot,
  lineOf,
} from '../../reconciliation/due-line.js';
import { assignmentOn, assignmentSchema } from './assignment.js';

export const noticeFiguresSchema = z.object({
  status: z.enum(['estimated', 'final']),
  lines: z.array(dueLineSchema),
  total: moneyText.describe('The sum of the lines'),
  settled: moneyText.describe('The lines that were paid as they fell due'),
  withoutCash: moneyText.optional().describe('What a set-off or a write-off clears that day'),
  arrears: z
    .array(z.object({ date: dateText, kind: z.enum(DUE_KINDS), amount: moneyText }))
    .describe('Earlier bills unpaid the day before, or after the payment that raised a line'),
  credit: moneyText.describe('Held against later bills at the close of the day before'),
  payable: moneyText.describe('total − settled − withoutCash + arrears − credit + creditLeft'),
  creditLeft: moneyText.describe('What stays as credit, being too much or held for another kind'),
  plans: z
    .array(planSchema)
    .optional()
    .describe('Events dated ahead, where they change these figures'),
  assignment: assignmentSchema.optional(),
  pendingLines: z
    .array(z.object({ id: z.string(), date: dateText, amount: moneyText }))
    .optional()
    .describe('Bank lines that await a decision, and may have paid these amounts'),
});

export type NoticeFigures = z.output<typeof noticeFiguresSchema>;

function followsPayment(dues: readonly Due[]): boolean {
  return dues.some(({ reason }) => reason === 'late-payment' || reason === 'after-maturity');
}

/**
 * Arrears are those of the day before. But a bill that arose when arrears were cleared is written
 * after that payment, and must not ask for it again. A payment that is only planned is still to be
 * made, while what a plan writes off or an amendment defers is not to be paid.
 */
function arrearsRule(history: History, dues: readonly Due[], dueDate: Day): (due: Due) => Money {
  if (dueDate > history.asOf) {
    return (due) =>
      unpaidOn(due, dueDate - 1) -
      sumOf(due.settlements, ({ date, amount, writtenOff, deferred }) =>
        (writtenOff || deferred) && date === dueDate ? amount : 0n,
      );
  }
  const isDeferred = ({ settlements }: Due): boolean =>
    settlements.some(({ date, deferred }) => deferred && date === dueDate);
  return (due) => unpaidOn(due, followsPayment(dues) || isDeferred(due) ? dueDate : dueDate - 1);
}

/** Each with what is left of it. A coming bill is among them only if a plan pays it late. */
function overdueBefore(history: History, dues: readonly Due[], dueDate: Day): Due[] {
  const leftOf = arrearsRule(history, dues, dueDate);
  return history.dues.flatMap((due) => {
    const amount = due.date < dueDate ? leftOf(due) : 0n;
    return amount > 0n ? { ...due, amount } : [];
  });
}

function arrearsOf(overdue: readonly Due[]): NoticeFigures['arrears'] {
  return [...Map.groupBy(inBillOrder(overdue), (due) => due.date)].flatMap(([date, sameDate]) =>
    [...Map.groupBy(sameDate, (due) => due.kind)].map(([kind, dues]) => ({
      date: formatDay(date),
      kind,
      amount: formatMoney(sumOf(dues, (due) => due.amount)),
    })),
  );
}

/** What the day's set-offs take of the arrears that are listed, less the credit that they use up. */
function setOffBeside(history: History, dues: readonly Due[], dueDate: Day): Money {
  const listsArrearsBefore = dueDate > history.asOf || !followsPayment(dues);
  return sumOf(history.movements, ({ date, type, amount, account, dueDate: cleared = dueDate }) => {
    const counts = type === 'credit' ? amount < 0n : cleared < dueDate && listsArrearsBefore;
    return date === dueDate && account !== undefined && counts ? amount : 0n;
  });
}

/** Credit that is held for one kind, and that the bills of that kind do not use up. */
function heldForOthers(history: History, dueDate: Day, owedOf: (kind: DueKind) => Money): Money {
  return sumOf(heldCreditOn(history, dueDate - 1), ([kind, held]) =>
    greatest(0n, held - owedOf(kind)),
  );
}

function pendingLines(history: History, dues: readonly Due[]): NoticeFigures['pendingLines'] {
  const lines = history.possiblePayments.filter(({ dueDate }) =>
    dues.some(({ date }) => date === dueDate),
  );
  return lines.length === 0
    ? undefined
    : lines.map(({ line, date, amount }) => ({
        id: line,
        date: formatDay(date),
        amount: formatMoney(amount),
      }));
}

function figuresOf(history: History, dueDate: Day): NoticeFigures {
  const dues = inBillOrder(history.dues.filter((due) => due.date === dueDate));
  const overdue = overdueBefore(history, dues, dueDate);
  const total = sumOf(dues, (due) => due.amount);
  const [prepaid, bills] = [
    dues.filter(isSettledOnTheSpot),
    dues.filter((due) => !isSettledOnTheSpot(due)),
  ];
  const cashless = (own: readonly Due[]): Money =>
    sumOf(own, (due) => clearedWithoutCash(due, dueDate));
  // A planned prepayment is still to be paid, though no credit can meet it.
  const onTheSpot = sumOf(prepaid, (due) => due.amount);
  const [settled, prepaidBySetOff] =
    dueDate > history.asOf ? [0n, cashless(prepaid)] : [onTheSpot, 0n];
  const withoutCash = cashless(bills) + setOffBeside(history, dues, dueDate);
  const credit = outstandingOn(history, 'credit', dueDate - 1);
  const reserved = heldForOthers(history, dueDate, (kind) =>
    sumOf([...dues, ...overdue], (due) =>
      due.kind === kind && !isSettledOnTheSpot(due) ? greatest(due.amount, 0n) : 0n,
    ),
  );
  const net =
    total - onTheSpot - withoutCash + sumOf(overdue, (due) => due.amount) - (credit - reserved);
  const isFinal = dues.every((due) => due.fixedOn <= history.asOf && !due.provisional);
  return present<NoticeFigures>({
    status: isFinal ? 'final' : 'estimated',
    lines: dues.map((due) => lineOf(history, due)),
    total: formatMoney(total),
    settled: formatMoney(settled),
    withoutCash: moneyUnlessZero(withoutCash + prepaidBySetOff),
    arrears: arrearsOf(overdue),
    credit: formatMoney(credit),
    payable: formatMoney(greatest(net, 0n) + onTheSpot - settled - prepaidBySetOff),
    creditLeft: formatMoney(greatest(-net, 0n) + reserved),
    assignment: assignmentOn(history.contract, dueDate),
    pendingLines: pendingLines(history, [...dues, ...overdue]),
  });
}

/**
 * All that falls due on a date. Paying those dues changes none of these figures. A coming date's are
 * those of `planned`, the same history with its plans, and say so if the plans change them.
 */
export function noticeFigures(
  history: History,
  dueDate: Day,
  planned: History = history,
): NoticeFigures {
  const figures = figuresOf(history, dueDate);
  if (planned === history || dueDate <= history.asOf) {
    return figures;
  }
  const expected = figuresOf(planned, dueDate);
  return noticeFingerprint(expected) === noticeFingerprint(figures)
    ? figures
    : { ...expected, status: 'estimated', plans: plansOf(planned, dueDate) };
}

function withoutMarks(this: object, key: string, value: unknown): unknown {
  const isFixingDate = key === 'date' && 'index' in this;
  return key === 'provisional' || key === 'plans' || isFixingDate ? undefined : value;
}

/** Changes with any figure or the status, but not when a fixing or a plan comes as it was expected. */
export function noticeFingerprint(figures: NoticeFigures): string {
  return JSON.stringify(figures, withoutMarks);
}
