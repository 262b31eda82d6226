import * as z from 'zod';
import { type Day, formatDay, startOfQuarter } from '../basics/day.js';
import {
  day,
  flag,
  money,
  name,
  rate,
  signedMoney,
  signedRate,
  text,
  wholeNumber,
} from '../basics/fields.js';
import { present } from '../basics/json-fields.js';
import { formatMoney } from '../basics/money.js';
import { issueText } from '../basics/schema-issue.js';
import { type Message, message } from '../messages/message.js';
import { MAXIMUM_QUANTITY } from './bond.js';
import { DUE_KINDS } from './common-terms.js';

export const EVENT_TYPES = [
  'drawdown',
  'payment',
  'prepayment',
  'sweep',
  'rate-change',
  'covenant-breach',
  'penalty-waiver',
  'fine',
  'cost',
  'no-extension',
  'buy',
  'sell',
  'billed',
  'write-off',
  'refund',
  'demand',
  'turnover',
] as const;
export type EventType = (typeof EVENT_TYPES)[number];

const details = {
  /** Only an accepted bill may be negative, and only that or a turnover zero. */
  amount: signedMoney.optional(),
  /** A quarter's whole turnover, of which `amount` went through the lender. */
  total: money.optional(),
  tranche: name.optional(),
  rate: rate.optional(),
  spread: signedRate.optional(),
  maturity: day.optional(),
  fee: rate.optional(),
  until: day.optional(),
  noticed: day.optional(),
  quantity: wholeNumber(1, MAXIMUM_QUANTITY).optional(),
  kind: z.enum(DUE_KINDS).optional(),
  /** The journal's account in place of the bank's, as for a set-off. */
  account: name.optional(),
};
type Detail = keyof typeof details;

interface Usage {
  readonly needs: readonly Detail[];
  readonly takes: readonly Detail[];
}

const USAGE: Readonly<Record<EventType, Usage>> = {
  drawdown: {
    needs: ['amount'],
    takes: ['tranche', 'rate', 'spread', 'maturity', 'fee', 'account'],
  },
  payment: { needs: ['amount'], takes: ['kind', 'account'] },
  prepayment: { needs: ['amount'], takes: ['tranche', 'noticed', 'account'] },
  sweep: { needs: ['amount'], takes: ['tranche', 'noticed', 'account'] },
  'rate-change': { needs: ['tranche', 'rate'], takes: ['noticed'] },
  'covenant-breach': { needs: ['until'], takes: [] },
  'penalty-waiver': { needs: ['until'], takes: [] },
  fine: { needs: [], takes: ['amount'] },
  cost: { needs: ['amount'], takes: [] },
  'no-extension': { needs: [], takes: [] },
  buy: { needs: ['quantity'], takes: ['amount', 'account'] },
  sell: { needs: ['quantity'], takes: ['amount', 'account'] },
  billed: { needs: ['kind', 'amount'], takes: ['tranche'] },
  'write-off': { needs: ['kind', 'amount'], takes: ['tranche'] },
  refund: { needs: ['amount'], takes: ['account'] },
  demand: { needs: [], takes: ['until'] },
  turnover: { needs: ['amount', 'total'], takes: [] },
};

const eventFields = z.strictObject({
  contract: name,
  date: day,
  type: z.enum(EVENT_TYPES),
  ...details,
  waived: flag.optional(),
  id: name.optional(),
  note: text.optional(),
});

export type ContractEvent = z.output<typeof eventFields>;

/** The fields that an event's type needs or does not take, and those that contradict each other. */
export function eventFaults(event: ContractEvent): [field: string, fault: Message][] {
  const { needs, takes } = USAGE[event.type];
  const faults: [string, Message][] = [];
  const fault = (detail: Detail, what: Message): void => void faults.push([detail, what]);
  for (const detail of Object.keys(details) as Detail[]) {
    if (event[detail] === undefined && needs.includes(detail)) {
      fault(detail, message('event.field-needed', { type: event.type }));
    }
    if (event[detail] !== undefined && !needs.includes(detail) && !takes.includes(detail)) {
      fault(detail, message('event.field-not-taken', { type: event.type }));
    }
  }
  const { amount, total } = event;
  const smallest = event.type === 'turnover' ? 0n : 1n;
  if (typeof amount === 'bigint' && amount < smallest && event.type !== 'billed') {
    fault('amount', message('number.not-positive', { text: formatMoney(amount) }));
  }
  if (typeof amount === 'bigint' && typeof total === 'bigint' && amount > total) {
    fault('amount', message('turnover.above-total', { total: formatMoney(total) }));
  }
  if (event.type === 'billed' && event.kind === 'principal') {
    fault('kind', message('billed.principal'));
  }
  if (event.until !== undefined && event.until < event.date) {
    fault('until', message('event.ends-before-date', { until: formatDay(event.until) }));
  }
  if (event.maturity !== undefined && event.maturity < event.date) {
    fault(
      'maturity',
      message('event.maturity-not-after-date', { maturity: formatDay(event.maturity) }),
    );
  }
  return faults;
}

function checkEvent(event: ContractEvent, context: z.RefinementCtx): void {
  for (const [field, fault] of eventFaults(event)) {
    context.addIssue({ code: 'custom', path: [field], message: issueText(fault) });
  }
}

export const eventSchema = eventFields.superRefine(checkEvent);

/** An event as plain JSON, with numbers and dates as text. */
export type EventDocument = z.input<typeof eventSchema>;

/** Whether money moves with it, through the bank or through its own `account`. */
export function movesMoney({ type }: Pick<ContractEvent, 'type'>): boolean {
  return USAGE[type].takes.includes('account');
}

/** `drawdown of 500000000.00 on 2024-03-01` */
export function eventName({ type, date, amount, quantity }: ContractEvent): Message {
  const size = amount === undefined ? { quantity } : { amount: formatMoney(amount) };
  return message('event.name', present({ type, date: formatDay(date), ...size }));
}

/** A quarter's turnover decides what was charged on each of its days, whichever of them it is dated. */
export function firstDayOf({ type, date }: Pick<ContractEvent, 'type' | 'date'>): Day {
  return type === 'turnover' ? startOfQuarter(date) : date;
}
