import * as z from 'zod';
import {
  day,
  money,
  name,
  positiveMoney,
  rate,
  signedMoney,
  signedRate,
} from '../basics/fields.js';
import { DUE_KINDS } from './common-terms.js';

const openingTranche = z.strictObject({
  tranche: name,
  /** The drawdown date, which prices a by-tenor tranche. */
  date: day,
  /** What is still outstanding. */
  amount: positiveMoney,
  rate: rate.optional(),
  spread: signedRate.optional(),
  maturity: day.optional(),
  fee: rate.optional(),
});

const openingDue = z.strictObject({
  date: day,
  kind: z.enum(DUE_KINDS),
  amount: positiveMoney,
  tranche: name.optional(),
});

/** A loan's position at the close of `date`, for a user who lacks the history before it. */
export const openingSchema = z.strictObject({
  date: day,
  /** Overdue principal included. */
  principal: money,
  /** All that was ever drawn, for a non-revolving limit. Defaults to the principal. */
  drawn: money.optional(),
  accruedInterest: signedMoney.optional(),
  accruedCommitmentFee: money.optional(),
  accruedServicingFee: money.optional(),
  /** Bills that are unpaid, whether their date has passed or not. */
  arrears: z.array(openingDue).optional(),
  credit: money.optional(),
  tranches: z.array(openingTranche).optional(),
});

export type Opening = z.output<typeof openingSchema>;
