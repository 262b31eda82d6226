/** Contracts, events and fixings as a user writes them: dates, money and rates are text. */

export type PlainSteps = string | { from: string; rate: string }[];
export type PlainDay = string | { afterDays: number };
export type Span = 'month' | 'quarter' | 'half-year' | 'year';

export interface PlainFallback {
  index: string;
  tenor?: string;
  addSpread?: string;
}

export interface PlainRate {
  type: 'fixed' | 'floating' | 'per-tranche' | 'by-tenor';
  rate?: PlainSteps;
  index?: string;
  tenor?: string;
  spread?: PlainSteps;
  indexFloor?: PlainSteps;
  multiplier?: PlainSteps;
  floor?: PlainSteps;
  cap?: PlainSteps;
  lag?: { days?: number; businessDays?: number };
  reset?: 'daily' | 'period-start' | 'month-start';
  fallback?: 'last-published' | PlainFallback | PlainFallback[];
  fallbackFrom?: string;
  maxFixed?: string;
  maxSpread?: string;
  provisionalTenor?: string;
  unpublishedTenor?: 'interpolate';
  tenors?: { upToDays?: number; tenor: string }[];
}

export interface PlainSeries {
  every?: Span;
  everyDays?: number;
  from?: string;
  endOfMonth?: boolean;
}

export interface PlainSchedule extends Omit<PlainSeries, 'every'> {
  every?: Span | 'maturity';
  pay?:
    | 'last-business-day'
    | { day: number }
    | { afterDays: number }
    | { afterBusinessDays: number };
  due?: 'last-business-day' | 'period-end' | { businessDayOfNextMonth: number } | { day: number };
  ends?: string[];
}

export interface PlainPenalty {
  timesRate?: string;
  percentPerDay?: string;
  rate?: string;
  index?: string;
  tenor?: string;
  times?: string;
  perDay?: string;
  graceDays?: number;
  capPercent?: string;
  insteadOfInterest?: boolean;
}

interface PlainTerms {
  id: string;
  side?: 'borrower' | 'lender';
  calendar?: string;
  dayOff?: string;
  settlement?: 'assumed' | 'recorded';
  signed?: string;
  start: string;
  repayments?:
    | { date?: string; quarter?: string; amount: string }[]
    | (PlainSeries & { amount?: string; annuity?: boolean });
  penalties?: {
    principal?: PlainPenalty;
    interestAndFees?: PlainPenalty;
    covenant?: { rate: string; turnover?: { share: string } };
    fine?: string;
  };
  paymentOrder?: string[];
  tolerance?: string;
}

export interface PlainLoan extends PlainTerms {
  kind: 'loan';
  product?: 'loan' | 'deposit';
  /** A date, or `on-demand`. */
  maturity: PlainDay;
  extension?: 'yearly';
  limit?: {
    amount: string | { from: string; amount: string }[];
    revolving?: boolean;
    availableUntil?: PlainDay;
    trancheDays?: number;
  };
  interest: {
    dayCount?: string;
    countDrawdownDay?: boolean;
    rounding?: 'per-period' | 'cumulative';
    schedule: PlainSchedule;
    rate: PlainRate;
    capitalise?: boolean | { until: string };
    finalWaitsForPrincipal?: boolean;
    accrueToMovedMaturity?: boolean;
  };
  fees?: {
    commitment?: { rate: PlainSteps; due?: 'availability-end' | 'with-interest' };
    arrangement?: {
      amount?: string;
      percent?: string;
      of?: 'limit' | 'drawdown';
      minimum?: string;
      withinBusinessDays?: number;
    };
    servicing?: { rate: PlainSteps; on?: 'balance' | 'limit' };
  };
  prepayment?: {
    fees?: { fromDay: number; percent?: string; percentPerYear?: string }[];
    withInterest?: boolean | 'on-amount';
    applyTo?: 'nearest' | 'last' | 'pro-rata';
    freeWithinDays?: number;
    rerateAt?: string;
  };
  excessPayment?: 'credit' | 'prepay';
  amendments?: PlainAmendment[];
}

/** Any terms, or `none` in the place of one. */
export interface PlainAmendment extends Record<string, unknown> {
  from: string;
}

export interface PlainBond extends PlainTerms {
  kind: 'bond';
  nominal: string;
  quantity?: number;
  coupons: { count: number; everyDays: number } | { ends: string[] };
  interest: { dayCount?: string; rate: PlainRate };
}

export type PlainContract = PlainLoan | PlainBond;

export interface PlainEvent {
  contract: string;
  date: string;
  type: string;
  amount?: string;
  total?: string;
  tranche?: string;
  rate?: string;
  spread?: string;
  maturity?: string;
  fee?: string;
  until?: string;
  quantity?: number;
  kind?: string;
  account?: string;
}

export interface PlainFixing {
  date: string;
  index: string;
  tenor?: string;
  rate: string;
}

export interface PlainCase {
  contract: PlainContract;
  events: PlainEvent[];
  fixings: PlainFixing[];
}
