import * as z from 'zod';
import type { Due, History, ReplayInputs } from '../../accrual/history.js';
import { replay } from '../../accrual/replay.js';
import { type Day, formatDay } from '../../basics/day.js';
import { dateText, moneyText, present } from '../../basics/json-fields.js';
import { groupBy } from '../../basics/lists.js';
import { wordedSchema } from '../../basics/message-schema.js';
import { formatMoney } from '../../basics/money.js';
import { DUE_KINDS } from '../../contracts/common-terms.js';
import { worded } from '../../messages/word.js';
import { dueLineSchema, lineOf } from '../due-line.js';
import type { BilledAmount } from './bill.js';
import { CauseFinder } from './causes.js';
import { amountOf, type BillPair, closestDues, pairBills } from './pairing.js';
import { BILL_CAUSE_TYPES, type BillCause } from './slips.js';

/** Far enough to find the next bill of a yearly schedule. */
const LOOK_AHEAD_DAYS = 380;

export const billCheckSchema = z.object({
  contract: z.string(),
  currency: z.string(),
  date: dateText,
  kind: z.enum(DUE_KINDS),
  billed: moneyText,
  billedTogether: moneyText.optional().describe('The sum of several rows checked as one bill'),
  computed: moneyText.describe('Kopeck’s figure for that date'),
  difference: moneyText.describe('Billed less computed'),
  matches: z.boolean(),
  estimated: z.boolean().describe('Kopeck’s figure rests on days or fixings still to come'),
  surplus: z
    .literal(true)
    .optional()
    .describe('Other rows already account for all that is due of this kind on this date'),
  nearest: z
    .object({ date: dateText, amount: moneyText })
    .optional()
    .describe(
      'Where nothing of this kind is due on the date. Lines and cause are then of this due',
    ),
  cause: z
    .object({
      type: z.enum(BILL_CAUSE_TYPES),
      description: z.string(),
      descriptionDetails: wordedSchema,
    })
    .optional()
    .describe('The usual mistake that gives the billed amount to the kopeck'),
  lines: z.array(dueLineSchema),
});

export type BillCheck = z.output<typeof billCheckSchema>;

function shownCause(cause: BillCause | undefined): BillCheck['cause'] {
  if (!cause) {
    return undefined;
  }
  const details = worded(cause.description);
  return { type: cause.type, description: details.message, descriptionDetails: details };
}

function nearestDues(history: History, bill: BilledAmount): readonly Due[] {
  const sameKind = history.dues.filter((due) => due.kind === bill.kind);
  const distance = (due: Due): number => Math.abs(due.date - bill.date);
  const date = sameKind.toSorted((a, b) => distance(a) - distance(b))[0]?.date;
  return closestDues(
    bill,
    sameKind.filter((due) => due.date === date),
  );
}

function checkOf(
  history: History,
  finder: CauseFinder,
  bill: BilledAmount,
  { bills, dues }: BillPair<BilledAmount>,
): BillCheck {
  const { contract, asOf } = history;
  const billed = amountOf(bills);
  const matches = billed === amountOf(dues);
  const isUnpaired = dues.length === 0 && !matches;
  const closest = isUnpaired ? nearestDues(history, bill) : dues;
  const date = closest[0]?.date ?? bill.date;
  const surplus = isUnpaired && closest.length > 0 && date === bill.date;
  const shown = surplus ? [] : closest;
  return present<BillCheck>({
    contract: contract.id,
    currency: contract.currency,
    date: formatDay(bill.date),
    kind: bill.kind,
    billed: formatMoney(bill.amount),
    billedTogether: bills.length > 1 ? formatMoney(billed) : undefined,
    computed: formatMoney(amountOf(dues)),
    difference: formatMoney(billed - amountOf(dues)),
    matches,
    estimated: shown.some((due) => due.fixedOn > asOf || due.provisional),
    surplus: surplus || undefined,
    nearest:
      date === bill.date
        ? undefined
        : { date: formatDay(date), amount: formatMoney(amountOf(shown)) },
    cause: billed === amountOf(shown) ? undefined : shownCause(finder.causeOf(shown, billed)),
    lines: shown.map((due) => lineOf(history, due)),
  });
}

/** One check for each of a contract's bills, in their order. */
export function checkBills(
  inputs: ReplayInputs,
  bills: readonly BilledAmount[],
  asOf: Day,
): BillCheck[] {
  const last = bills.reduce((latest, bill) => Math.max(latest, bill.date), asOf);
  const history = replay(inputs, { asOf, through: last + LOOK_AHEAD_DAYS });
  const finder = new CauseFinder(inputs, history);
  const keyOf = ({ date, kind }: BilledAmount): string => `${date} ${kind}`;
  const dues = groupBy(history.dues, keyOf);
  const numbered = bills.map((bill, place) => ({ ...bill, place }));
  const checks: BillCheck[] = [];
  for (const [key, own] of groupBy(numbered, keyOf)) {
    for (const pair of pairBills(own, dues.get(key) ?? [])) {
      for (const bill of pair.bills) {
        checks[bill.place] = checkOf(history, finder, bill, pair);
      }
    }
  }
  return checks;
}
