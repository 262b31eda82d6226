import type { Money } from '../../basics/money.js';
import type { Message } from '../../messages/message.js';

export const BILL_CAUSE_TYPES = [
  'daily-rounding',
  'rounding',
  'year-basis',
  'missed-floor',
  'day-more',
  'day-less',
  'rate-change-day',
  'margin',
  'amendment',
  'multiplier',
  'rate-bounds',
  'reset',
  'pay-day',
  'moved-maturity',
  'capitalisation',
  'limit',
  'fee-terms',
  'penalty-terms',
  'prepayment-terms',
  'annuity',
] as const;

/** Why a counterparty's bill may differ from Kopeck's figure. */
export interface BillCause {
  readonly type: (typeof BILL_CAUSE_TYPES)[number];
  readonly description: Message;
}

/** What a bill would come to with a mistake in it. */
export interface Outcome {
  readonly cause: BillCause;
  readonly amount: Money;
}

export function firstGiving(outcomes: Iterable<Outcome>, wanted: Money): BillCause | undefined {
  return Iterator.from(outcomes).find(({ amount }) => amount === wanted)?.cause;
}

export function timingOf(step: number): 'late' | 'early' {
  return step > 0 ? 'late' : 'early';
}
