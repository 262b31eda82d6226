import * as z from 'zod';
import { currency, day, name, positiveMoney, text } from '../basics/fields.js';
import { sumOf } from '../basics/fixed-point.js';
import { issueText } from '../basics/schema-issue.js';
import { type Message, message } from '../messages/message.js';
import { filledText, ROUBLES } from './fund-fields.js';

export const EXEMPTION_KINDS = ['blocked', 'depositary', 'other-currency'] as const;

/** The manager's recorded ground for excusing late payments on a foreign-currency debt. */
const exemption = z
  .strictObject({
    kind: z.enum(EXEMPTION_KINDS),
    date: day,
    until: day.optional(),
    /** The due dates of the payments that it covers. Left out, it covers them all. */
    dues: z.array(day).min(1).optional(),
    reason: filledText,
  })
  .refine((row) => row.until === undefined || row.until >= row.date, {
    path: ['until'],
    error: issueText(message('holding.exemption-ends-before-start')),
  });
export type Exemption = z.output<typeof exemption>;

const datedAmounts = z.array(z.strictObject({ date: day, amount: positiveMoney }));

/** A receivable is told from a contract by its `flows`. */
const receivableTerms = {
  flows: datedAmounts.min(1).optional(),
  title: text.optional(),
  currency: currency.optional(),
  /** The first day on which the fund holds it. */
  start: day.optional(),
  /** `recorded`, the default: only `payments` pay. `assumed`: each flow is paid on its date. */
  settlement: z.enum(['recorded', 'assumed']).optional(),
  payments: datedAmounts.optional(),
};

const holdingFields = z.strictObject({
  id: name,
  debtor: name.optional(),
  exemptions: z.array(exemption).optional(),
  ...receivableTerms,
});
export type Holding = z.output<typeof holdingFields>;

function checkHolding(holding: Holding, context: z.RefinementCtx): void {
  const fault = (key: string, what: Message): void =>
    context.addIssue({ code: 'custom', path: [key], message: issueText(what) });
  const { flows, payments = [], exemptions = [] } = holding;
  if (flows === undefined) {
    for (const key of Object.keys(receivableTerms) as (keyof Holding)[]) {
      if (holding[key] !== undefined) {
        fault(key, message('holding.term-needs-flows'));
      }
    }
    return;
  }
  if (holding.settlement === 'assumed' && payments.length > 0) {
    fault('payments', message('holding.payments-not-recorded'));
  }
  if (sumOf(payments, (paid) => paid.amount) > sumOf(flows, (flow) => flow.amount)) {
    fault('payments', message('holding.payments-exceed-flows'));
  }
  if (exemptions.length > 0 && (holding.currency ?? ROUBLES) === ROUBLES) {
    fault('exemptions', message('holding.exemption-for-roubles'));
  }
}

/** A contract's id alone, or that id with its debtor, or a plain receivable. */
export const holdingSchema = z.union([holdingFields.superRefine(checkHolding), name]);

export function holdingFrom(listed: Holding | string): Holding {
  return typeof listed === 'string' ? { id: listed } : listed;
}
