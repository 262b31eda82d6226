import * as z from 'zod';
import { dateText, moneyText, rateText } from '../basics/json-fields.js';
import { DUE_KINDS } from '../contracts/common-terms.js';
import { CURVE_PARAMETERS } from '../market/records.js';
import { EXEMPTION_KINDS } from './holding.js';
import { remarkSchema } from './remarks.js';

// A valuation is plain JSON. Rates, PD and LGD are percent, and a missing figure is null.
const count = z.int().nonnegative();

/** A fixing, and its tenor's distance from the valuation date. */
const tenorPoint = z.strictObject({
  tenor: z.string(),
  days: count,
  date: dateText,
  rate: rateText,
});
export type TenorPoint = z.output<typeof tenorPoint>;

export const riskFreeRateSchema = z.strictObject({
  days: count,
  rate: rateText.nullable(),
  /** `ZCYC`, an index, `ZCYC-ADJUSTED`, or `needs-judgement` when the rate is null. */
  source: z.string(),
  provisional: z.boolean(),
  rule: z.enum(['curve', 'suspension-short', 'suspension-medium', 'suspension-long', 'currency']),
  curveDate: dateText.optional(),
  /** The curve's own yield, what the manager adds to it, and why. */
  adjustment: z
    .strictObject({ curveRate: rateText, addPercent: rateText, reason: z.string() })
    .optional(),
  /** One fixing twice, where the term is on a tenor or beyond the outermost. */
  between: z.tuple([tenorPoint, tenorPoint]).optional(),
  /** The second fixing's share of the rate. */
  weight: rateText.optional(),
  gap: remarkSchema.optional(),
});
export type RiskFreeRate = z.output<typeof riskFreeRateSchema>;

const flow = z.strictObject({
  date: dateText,
  /** `credit` is an overpayment that the fund owes back. */
  kind: z.enum([...DUE_KINDS, 'credit']),
  /** What is still to come, after `creditSetOff`. */
  amount: moneyText,
  creditSetOff: moneyText.optional(),
  /** The amount or its date rests on a fixing held flat, or on a calendar not yet official. */
  estimated: z.boolean(),
  daysOverdue: count,
  ...riskFreeRateSchema.shape,
  /** For one year; `termPd` is for the flow's own term. */
  pd: rateText.nullable(),
  termPd: rateText.nullable(),
  lgd: rateText.nullable(),
  discountFactor: rateText.nullable(),
  presentValue: moneyText.nullable(),
});
export type ValuedFlow = z.output<typeof flow>;

const currentRating = z.strictObject({
  agency: z.string(),
  rating: z.string(),
  date: dateText,
  /** As it is compared. Null if it is withdrawn, or on the scale that does not count. */
  grade: z.string().nullable(),
});
export type CurrentRating = z.output<typeof currentRating>;

const tableUsed = z.strictObject({
  table: z.enum(['default', 'recovery', 'mapping']),
  from: dateText,
  source: z.string(),
  standIn: z.boolean(),
});
export type TableUsed = z.output<typeof tableUsed>;

/** A figure from the debtor's own entry. `from` is absent where the entry gives no date. */
const givenFigure = z.strictObject({
  figure: z.enum(['revenue', 'pd', 'lgd']),
  value: rateText,
  from: dateText.optional(),
});
export type GivenFigure = z.output<typeof givenFigure>;

const debtorRisk = z.strictObject({
  id: z.string(),
  name: z.string().nullable(),
  foreign: z.boolean(),
  rule: z.enum(['national-rating', 'international-rating', 'unrated-large', 'unrated-small']),
  ratings: z.array(currentRating),
  /** The lowest of the ratings that count, and the group that it maps to. */
  grade: z.string().nullable(),
  group: z.string().nullable(),
  given: z.array(givenFigure),
  tables: z.array(tableUsed),
  pd: rateText.nullable(),
  lgd: rateText.nullable(),
});
export type DebtorRisk = z.output<typeof debtorRisk>;

const weighedExemption = z.strictObject({
  kind: z.enum(EXEMPTION_KINDS),
  date: dateText,
  until: dateText.nullable(),
  reason: z.string(),
  outcome: z.enum(['applied', 'expired', 'rouble-debt']),
  /** The due dates of the overdue payments that it covers. */
  dues: z.array(dateText),
});
export type WeighedExemption = z.output<typeof weighedExemption>;

const holding = z.strictObject({
  id: z.string(),
  title: z.string().nullable(),
  kind: z.enum(['loan', 'bond', 'receivable']).nullable(),
  currency: z.string().nullable(),
  status: z.enum(['performing', 'impaired', 'default', 'not-started', 'nothing-owed', 'unknown']),
  principal: moneyText.nullable(),
  accruedInterest: moneyText.nullable(),
  quantity: rateText.nullable(),
  accruedPerBond: moneyText.nullable(),
  /** Of the oldest unpaid due, whether it is excused or not. */
  daysOverdue: count.nullable(),
  exemptions: z.array(weighedExemption),
  debtor: debtorRisk.nullable(),
  /** The debtor's, or 100 in default. */
  pd: rateText.nullable(),
  lgd: rateText.nullable(),
  flows: z.array(flow),
  /** In the holding's currency. */
  value: moneyText.nullable(),
  exchangeRate: z.strictObject({ date: dateText, rate: rateText }).nullable(),
  valueInRoubles: moneyText.nullable(),
  provisional: z.boolean(),
});
export type ValuedHolding = z.output<typeof holding>;

export const valuationSchema = z.strictObject({
  fund: z.string(),
  title: z.string().nullable(),
  date: dateText,
  rateDecimals: count,
  defaultAfterDays: count.nullable(),
  nationalRatingsFrom: dateText.nullable(),
  /** Its end is left out: learning of that later changes no figure. */
  suspension: z.strictObject({ from: dateText, reason: z.string().nullable() }).nullable(),
  /** Null if no rate comes from it. */
  curve: z
    .strictObject({
      date: dateText,
      intraday: z.boolean(),
      parameters: z.record(z.enum(CURVE_PARAMETERS), z.string()),
    })
    .nullable(),
  holdings: z.array(holding),
  /** Roubles. Null while any holding has no value. */
  total: moneyText.nullable(),
  /** Of the holdings that do have a value. Null if there are holdings and none has. */
  valuedSubtotal: moneyText.nullable(),
  provisional: z.boolean(),
  /** A suspension has left a holding without a rate, so dealing in the units must stop. */
  fairValueUndetermined: z.boolean(),
  gaps: z.array(remarkSchema),
  notes: z.array(remarkSchema),
});
export type Valuation = z.output<typeof valuationSchema>;
