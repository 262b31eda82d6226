import * as z from 'zod';
import type { History, ReplayInputs } from '../accrual/history.js';
import { withPlans } from '../accrual/plans.js';
import { replay } from '../accrual/replay.js';
import { type Day, formatDay } from '../basics/day.js';
import { InputError } from '../basics/errors.js';
import { dateText, moneyText } from '../basics/json-fields.js';
import { compareText } from '../basics/lists.js';
import { formatMoney } from '../basics/money.js';
import type { Rate } from '../basics/rate.js';
import { counterparty } from '../contracts/contract.js';
import { termsOn } from '../contracts/timeline.js';
import { message } from '../messages/message.js';
import { itemKey, type OpenItem, openDeadlines, openItems } from './open-items.js';
import { BALANCE_KINDS } from './turnover.js';

export interface ScheduleOptions {
  readonly asOf: Day;
  readonly until: Day;
  /** Percentage points added to the key rate from the day after `asOf`. */
  readonly keyRateShift?: Rate | undefined;
}

const rowFields = {
  date: dateText,
  contract: z.string(),
  counterparty: z.string().optional(),
  side: z.enum(['borrower', 'lender']),
  currency: z.string(),
};

const paymentRowSchema = z.object({
  ...rowFields,
  type: z
    .enum(['arrears', 'payment'])
    .describe('An unpaid bill of the schedule’s first day is a payment, and not yet in arrears'),
  kind: z.enum(BALANCE_KINDS),
  amount: moneyText,
  shifted: moneyText.optional().describe('What the amount becomes if the key rate is shifted'),
  provisional: z.boolean(),
  planned: z.literal(true).optional().describe('A plan brings it about, or changes its amount'),
});

const deadlineRowSchema = z.object({
  ...rowFields,
  type: z.literal('deadline'),
  title: z.string(),
});

export const scheduleRowSchema = z.discriminatedUnion('type', [
  paymentRowSchema,
  deadlineRowSchema,
]);

export type PaymentRow = z.output<typeof paymentRowSchema>;
type DeadlineRow = z.output<typeof deadlineRowSchema>;
export type ScheduleRow = z.output<typeof scheduleRowSchema>;

export function compareRows(a: ScheduleRow, b: ScheduleRow): number {
  return compareText(a.date, b.date) || compareText(a.contract, b.contract);
}

function byKey(items: readonly OpenItem[]): Map<string, OpenItem> {
  return new Map(items.map((item) => [itemKey(item), item]));
}

/** One contract's arrears, and its payments and deadlines through `until`, at unchanged fixings and with its plans. */
export function paymentSchedule(inputs: ReplayInputs, options: ScheduleOptions): ScheduleRow[] {
  return plannedSchedule(inputs, options).rows;
}

/** The same, with the history that it is read from. */
export function plannedSchedule(
  inputs: ReplayInputs,
  options: ScheduleOptions,
): { rows: ScheduleRow[]; history: History } {
  const { asOf, until: through, keyRateShift } = options;
  if (through < asOf) {
    throw new InputError(
      message('schedule.ends-before-start', { until: formatDay(through), asOf: formatDay(asOf) }),
    );
  }
  const unplanned = replay(inputs, { asOf, through });
  const history = withPlans(inputs, unplanned);
  const flat = byKey(openItems(history, unplanned));
  const shifted =
    keyRateShift === undefined
      ? undefined
      : byKey(openItems(replay(inputs, { asOf, through, keyRateShift, withPlans: true })));
  const { id: contract, side, currency } = inputs.contract;
  // Arrears go to whoever holds the claim today.
  const namesOn = (
    date: Day,
  ): Pick<ScheduleRow, 'contract' | 'counterparty' | 'side' | 'currency'> => ({
    contract,
    counterparty: counterparty(termsOn(inputs.contract, Math.max(date, asOf)))?.name,
    side,
    currency,
  });
  // A shift can create an item or remove one, as when credit runs out sooner.
  const payments = [...new Map([...flat, ...(shifted ?? [])])].map(
    ([key, { date, kind, provisional }]): PaymentRow => ({
      date: formatDay(date),
      ...namesOn(date),
      type: date < asOf ? 'arrears' : 'payment',
      kind,
      amount: formatMoney(flat.get(key)?.amount ?? 0n),
      ...(shifted && { shifted: formatMoney(shifted.get(key)?.amount ?? 0n) }),
      provisional,
      ...(flat.get(key)?.isPlanned && { planned: true }),
    }),
  );
  const deadlines = openDeadlines(history).map(
    ({ date, title }): DeadlineRow => ({
      date: formatDay(date),
      ...namesOn(date),
      type: 'deadline',
      title,
    }),
  );
  return { rows: [...payments, ...deadlines].sort(compareRows), history };
}
