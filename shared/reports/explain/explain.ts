import * as z from 'zod';
import type { Due, History } from '../../accrual/history.js';
import { planSchema, plansOf } from '../../accrual/plans.js';
import { accruedIn, outstandingOn, unpaidOn } from '../../accrual/position.js';
import type { Span } from '../../accrual/spans.js';
import { type Day, formatDay } from '../../basics/day.js';
import { roundExact } from '../../basics/exact.js';
import { sumOf } from '../../basics/fixed-point.js';
import { dateText, moneyText, present } from '../../basics/json-fields.js';
import { wordedSchema } from '../../basics/message-schema.js';
import { formatMoney, type Money } from '../../basics/money.js';
import { termsOn } from '../../contracts/timeline.js';
import { worded } from '../../messages/word.js';
import { dueLineSchema, inBillOrder, lineOf } from '../../reconciliation/due-line.js';
import { unbilledOn } from '../../reconciliation/unbilled.js';
import { appliedTerms } from './terms.js';

const termSchema = z.object({
  field: z.string().describe('A field of the contract’s file, or an event’s type'),
  value: z.string(),
  valueDetails: wordedSchema,
});

const amountSchema = dueLineSchema.extend({
  status: z
    .enum(['final', 'estimated', 'unbilled'])
    .describe('An unbilled amount has accrued through the date, and has no due date yet'),
  dueDate: dateText.optional(),
  accrued: moneyText
    .optional()
    .describe('Through the date asked about, if that lies inside the amount’s own period'),
  accruedPerBond: moneyText.optional(),
  payments: z.array(
    z.object({
      date: dateText,
      amount: moneyText,
      writtenOff: z.literal(true).optional(),
      deferred: z.literal(true).optional().describe('Made not yet due again by an amendment'),
      account: z.string().optional().describe('In place of the bank’s, for a set-off'),
    }),
  ),
  unpaid: moneyText.optional().describe('Only once it has fallen due'),
  terms: z.array(termSchema),
});

export const explanationSchema = z.object({
  schemaVersion: z.literal(1),
  contract: z.string(),
  title: z.string().optional(),
  currency: z.string(),
  date: dateText,
  asOf: dateText.describe('Events and fixings count through this day'),
  period: z
    .object({ from: dateText, to: dateText })
    .optional()
    .describe('The interest period that holds the date, if interest is billed for that day'),
  principal: moneyText.describe('At the close of the date'),
  amounts: z.array(amountSchema),
  plans: z.array(planSchema).optional().describe('Events after `asOf` that these amounts include'),
});

export type ExplainedAmount = z.output<typeof amountSchema>;
export type Explanation = z.output<typeof explanationSchema>;

function termsOf(history: History, due: Due): ExplainedAmount['terms'] {
  return appliedTerms(history, due).map(({ field, value }) => {
    const valueDetails = worded(value);
    return { field, value: valueDetails.message, valueDetails };
  });
}

function holds(span: Span | undefined, day: Day): boolean {
  return span !== undefined && span.from <= day && day <= span.to;
}

/** A bill that is paid in the period, but earned in the one before, belongs to that one. */
function belongs(due: Due, period: Span | undefined, date: Day): boolean {
  return due.date === date || holds(due.workings, date) || holds(period, due.fixedOn);
}

function accruedBy(
  { workings }: Due,
  date: Day,
): Pick<ExplainedAmount, 'accrued' | 'accruedPerBond'> {
  if (!workings || date < workings.from || date >= workings.to) {
    return {};
  }
  const { segments, reratings, broughtForward, perBond } = workings;
  if (perBond) {
    const exact = sumOf(segments, ({ from, to, perDay }) =>
      from <= date ? perDay * BigInt(Math.min(to, date) - from + 1) : 0n,
    );
    return { accruedPerBond: formatMoney(roundExact(exact)) };
  }
  const accrued: Money =
    broughtForward +
    sumOf(segments, (segment) => accruedIn(segment, segment.from, date)) +
    sumOf(reratings, (rerating) => (rerating.to <= date ? rerating.amount : 0n));
  return { accrued: formatMoney(accrued) };
}

function explainedDue(history: History, due: Due, date: Day): ExplainedAmount {
  const { asOf } = history;
  return present<ExplainedAmount>({
    ...lineOf(history, due),
    status: due.fixedOn <= asOf && !due.provisional ? 'final' : 'estimated',
    dueDate: formatDay(due.date),
    ...accruedBy(due, date),
    payments: due.settlements
      .filter((paid) => paid.date <= asOf)
      .map((paid) => ({ ...paid, date: formatDay(paid.date), amount: formatMoney(paid.amount) })),
    unpaid:
      due.date <= asOf && due.reason !== 'capitalised'
        ? formatMoney(unpaidOn(due, asOf))
        : undefined,
    terms: termsOf(history, due),
  });
}

function explainedAccrual(history: History, running: Due): ExplainedAmount {
  const terms = termsOf(history, running);
  return { ...lineOf(history, running), status: 'unbilled', payments: [], terms };
}

/** How each amount of the period that holds a date arose. The history should reach its end. */
export function explain(history: History, date: Day): Explanation {
  const contract = termsOn(history.contract, date);
  const dues = [...history.dues, ...history.capitalised];
  // A prepaid part's own bill lies inside its period, so the period is the one that ends last.
  const [period] = dues
    .flatMap(({ kind, reason, workings }) =>
      kind === 'interest' && reason !== 'withdrawal' && workings && holds(workings, date)
        ? workings
        : [],
    )
    .sort((a, b) => b.to - a.to || a.from - b.from);
  const billed = inBillOrder(dues.filter((due) => belongs(due, period, date)));
  // A coupon's days are counted for one bond even when none is held, and then there is no bill.
  const unbilled = unbilledOn(history, date).filter(
    (running) => running.amount !== 0n && (contract.kind === 'loan' || running.kind === 'penalty'),
  );
  const plans = plansOf(
    history,
    billed.reduce((last, due) => Math.max(last, due.fixedOn), date),
  );
  return present<Explanation>({
    schemaVersion: 1,
    contract: contract.id,
    title: contract.title,
    currency: contract.currency,
    date: formatDay(date),
    asOf: formatDay(history.asOf),
    period: period && { from: formatDay(period.from), to: formatDay(period.to) },
    principal: formatMoney(outstandingOn(history, 'principal', date)),
    amounts: [
      ...billed.map((due) => explainedDue(history, due, date)),
      ...unbilled.map((running) => explainedAccrual(history, running)),
    ],
    plans: plans.length > 0 ? plans : undefined,
  });
}
