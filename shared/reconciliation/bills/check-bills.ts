import * as z from 'zod';
import type { History } from '../../accrual/history.js';
import { type Day, formatDay } from '../../basics/day.js';
import { dateText, moneyText, present, rateText } from '../../basics/json-fields.js';
import { wordedSchema } from '../../basics/message-schema.js';
import { formatMoney } from '../../basics/money.js';
import { formatRate } from '../../basics/rate.js';
import { DUE_KINDS } from '../../contracts/common-terms.js';
import { worded } from '../../messages/word.js';
import { dueLineSchema, lineOf } from '../due-line.js';
import { ACCRUAL_SPANS } from './accruals.js';
import { BILL_CAUSE_TYPES, type BillCause } from './cause.js';
import { ownAmountOf } from './charged-days.js';
import { type ComparedBill, type Comparison, isEstimate } from './comparison.js';
import { impliedRateOf } from './implied-rate.js';
import { amountOf } from './pairing.js';

const causeSchema = z.object({
  type: z.enum(BILL_CAUSE_TYPES),
  description: z.string(),
  descriptionDetails: wordedSchema,
});

export const billCheckSchema = z.object({
  contract: z.string(),
  currency: z.string(),
  date: dateText,
  kind: z.enum(DUE_KINDS),
  billed: moneyText,
  billedTogether: moneyText.optional().describe('The sum of several rows checked as one bill'),
  computed: moneyText.describe('Kopeck’s figure for that date'),
  own: moneyText.optional().describe('Kopeck’s own figure, where `computed` is an accepted one'),
  difference: moneyText.describe('Billed less computed'),
  matches: z.boolean(),
  estimated: z.boolean().describe('Kopeck’s figure rests on days or fixings still to come'),
  surplus: z
    .literal(true)
    .optional()
    .describe('Other rows already account for all that is due of this kind on this date'),
  accrual: z
    .object({ span: z.enum(ACCRUAL_SPANS), from: dateText, to: dateText })
    .optional()
    .describe('Nothing of this kind is due on the date, and `computed` accrued over these days'),
  nearest: z
    .object({ date: dateText, amount: moneyText })
    .optional()
    .describe(
      'Where nothing of this kind is due on the date. Lines and cause are then of this due',
    ),
  cause: causeSchema
    .optional()
    .describe('The usual mistake that gives the billed amount to the kopeck'),
  causes: z
    .array(causeSchema)
    .optional()
    .describe('Where there is no `cause`: two mistakes that together give it to the kopeck'),
  impliedRate: z
    .object({
      rate: rateText,
      agreed: rateText.describe('The contract’s mean rate over the same days and balances'),
      difference: rateText,
      round: z.boolean().describe('A round margin on each day’s rate gives the bill to the kopeck'),
    })
    .optional()
    .describe('The rate that gives the billed amount, where no one other mistake does'),
  lines: z.array(dueLineSchema),
  accepted: z.boolean().optional().describe('With `accept`, for a bill that differs'),
  notAccepted: wordedSchema.optional().describe('Why it is not accepted'),
});

export type BillCheck = z.output<typeof billCheckSchema>;

function shownCause(cause: BillCause): z.output<typeof causeSchema> {
  const details = worded(cause.description);
  return { type: cause.type, description: details.message, descriptionDetails: details };
}

function shownRate({ dues, bills, cause }: Comparison): BillCheck['impliedRate'] {
  const billed = amountOf(bills);
  const isExplained = billed === amountOf(dues) || (cause && cause.type !== 'margin');
  const implied = isExplained ? undefined : impliedRateOf(dues, billed);
  if (!implied || implied.margin === 0n) {
    return undefined;
  }
  return {
    rate: formatRate(implied.agreed + implied.margin),
    agreed: formatRate(implied.agreed),
    difference: formatRate(implied.margin),
    round: implied.isRound,
  };
}

function shownAccrual({ span, dues }: Comparison, to: Day): BillCheck['accrual'] {
  const from = dues.reduce((first, due) => Math.min(first, due.workings?.from ?? to), to);
  return span && { span, from: formatDay(from), to: formatDay(to) };
}

export function checkOf(history: History, { bill, comparison }: ComparedBill): BillCheck {
  const { bills, dues, against, cause, causes } = comparison;
  const billed = amountOf(bills);
  const counted = against === 'nearest' ? [] : dues;
  const computed = amountOf(counted);
  const nearest = against === 'nearest' ? dues[0] : undefined;
  return present<BillCheck>({
    contract: history.contract.id,
    currency: history.contract.currency,
    date: formatDay(bill.date),
    kind: bill.kind,
    billed: formatMoney(bill.amount),
    billedTogether: bills.length > 1 ? formatMoney(billed) : undefined,
    computed: formatMoney(computed),
    own: ownAmountOf(counted) === computed ? undefined : formatMoney(ownAmountOf(counted)),
    difference: formatMoney(billed - computed),
    matches: billed === computed,
    estimated: isEstimate(dues, history.asOf),
    surplus: against === 'surplus' || undefined,
    accrual: shownAccrual(comparison, bill.date),
    nearest: nearest && { date: formatDay(nearest.date), amount: formatMoney(amountOf(dues)) },
    cause: cause && shownCause(cause),
    causes: causes?.map(shownCause),
    impliedRate: shownRate(comparison),
    lines: dues.map((due) => lineOf(history, due)),
  });
}
