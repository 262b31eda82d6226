import * as fc from 'fast-check';
import { addDays, parts } from '../../accrual/naive/dates.js';
import type { PlainBond, PlainContract, PlainLoan, PlainRate } from './plain.js';
import { rateTerms } from './rates.js';
import {
  dayAfter,
  daysAfter,
  money,
  oneOf,
  percent,
  SIGNED_DAYS_EARLY,
  sometimes,
  steps,
  whole,
} from './values.js';

export const LOAN_SORTS = ['fixed', 'floating', 'per-tranche', 'by-tenor'] as const;
export const CONTRACT_SORTS = [...LOAN_SORTS, 'bond'] as const;
export type ContractSort = (typeof CONTRACT_SORTS)[number];

export const DAY_OFF_RULES = ['preceding', 'modified-following', 'modified-preceding', 'unmoved'];

const startDay = fc.oneof(
  { weight: 4, arbitrary: dayAfter('2022-10-01', 0, 730) },
  { weight: 1, arbitrary: oneOf('2022-12-31', '2023-12-29', '2024-01-31', '2024-02-29') },
);

const span = oneOf('month', 'month', 'month', 'quarter', 'quarter', 'half-year', 'year');

const latePenalty = fc.oneof(
  fc.record({ timesRate: oneOf('1', '2', '1.5') }),
  fc.record({ percentPerDay: oneOf('0.1', '0.035') }),
);

function dayCount({ type, lag }: PlainRate) {
  const plain = ['ACT/ACT', 'ACT/365', 'ACT/360', '30E/360', 'ACT/ACT-ISDA'];
  return type === 'floating' || !lag ? oneOf(...plain, 'ACT/ACT-FIXING') : oneOf(...plain);
}

function quarterOf(date: string) {
  const { year, month } = parts(date);
  return `${year}-Q${Math.ceil(month / 3)}`;
}

export function repayments(start: string, termDays: number, amount: fc.Arbitrary<string>) {
  const row = fc
    .tuple(dayAfter(start, 14, termDays), amount, whole(1, 4))
    .map(([date, amount, roll]) =>
      roll === 1 ? { quarter: quarterOf(date), amount } : { date, amount },
    );
  return fc.oneof(
    fc.array(row, { minLength: 1, maxLength: 4 }),
    fc.record({
      every: oneOf('month', 'quarter'),
      from: dayAfter(start, 14, 70),
      amount: sometimes(40, amount),
    }),
  );
}

function commonTerms(start: string) {
  return {
    id: fc.constant('generated'),
    start: fc.constant(start),
    side: oneOf('borrower', 'lender'),
    calendar: sometimes(25, oneOf('WEEKDAYS', 'EVERY-DAY')),
    dayOff: sometimes(20, oneOf(...DAY_OFF_RULES)),
    settlement: oneOf('assumed', 'recorded'),
    tolerance: sometimes(40, oneOf('0.50', '1', '100')),
    paymentOrder: sometimes(
      40,
      fc.shuffledSubarray(['costs', 'fees', 'interest', 'principal', 'penalties']),
    ),
  };
}

const latePenalties = {
  principal: sometimes(80, latePenalty),
  interestAndFees: sometimes(80, latePenalty),
  fine: money(1000, 50_000),
};

export function calendarSchedule(start: string, termDays: number) {
  const due = fc.oneof(
    oneOf('last-business-day', 'period-end'),
    fc.record({ businessDayOfNextMonth: whole(1, 10) }),
    fc.record({ day: oneOf(1, 10, 20, 28, 29, 30, 31) }),
  );
  return fc.oneof(
    { weight: 5, arbitrary: fc.record({ every: span, due }) },
    { weight: 1, arbitrary: fc.record({ ends: daysAfter(start, termDays + 10, 6) }) },
  );
}

function loanTerms(start: string, termDays: number, rate: PlainRate): fc.Arbitrary<PlainLoan> {
  const extensible = termDays < 200 ? 20 + Number(rate.type === 'by-tenor') * 60 : 0;
  const commitment = fc.record({
    rate: steps(start, percent(10, 150)),
    due: oneOf('availability-end', 'with-interest'),
  });
  const arrangement = fc.record({ amount: money(0, 5_000_000), withinBusinessDays: whole(0, 15) });
  return fc.record({
    kind: fc.constant('loan'),
    ...commonTerms(start),
    signed: sometimes(30, dayAfter(start, -SIGNED_DAYS_EARLY, 0)),
    maturity: oneOf(addDays(start, termDays), { afterDays: termDays }),
    extension: sometimes(extensible, fc.constant('yearly')),
    limit: fc.record({
      amount: money(1_000_000_000, 2_000_000_000),
      revolving: fc.boolean(),
      availableUntil: sometimes(40, dayAfter(start, 10, termDays)),
    }),
    interest: fc.record({
      dayCount: dayCount(rate),
      countDrawdownDay: oneOf(false, false, true),
      rounding: oneOf('per-period', 'cumulative'),
      schedule: calendarSchedule(start, termDays),
      rate: fc.constant(rate),
    }),
    fees: fc.record({
      commitment: sometimes(50, commitment),
      arrangement: sometimes(40, arrangement),
    }),
    repayments: sometimes(60, repayments(start, termDays, money(1000, 200_000_000))),
    prepayment: fc.record({
      fees: sometimes(
        50,
        fc.constant([
          { fromDay: 20, percent: '1.25' },
          { fromDay: 90, percent: '0.5' },
        ]),
      ),
      withInterest: oneOf(false, false, true),
    }),
    penalties: fc.record({ ...latePenalties, covenant: fc.record({ rate: percent(25, 300) }) }),
  });
}

function bondTerms(start: string, termDays: number, rate: PlainRate): fc.Arbitrary<PlainBond> {
  const regular = oneOf(7, 30, 91, 182).map((everyDays) => ({
    count: Math.ceil(termDays / everyDays),
    everyDays,
  }));
  const listed = daysAfter(addDays(start, 12), termDays - 13, 6).map((ends) => ({
    ends: [...ends, addDays(start, termDays)],
  }));
  return fc.record({
    kind: fc.constant('bond'),
    ...commonTerms(start),
    side: fc.constant('lender'),
    nominal: oneOf('1000', '1000', '850.50', '10000'),
    quantity: whole(0, 500_000),
    coupons: fc.oneof(regular, listed),
    interest: fc.record({ dayCount: dayCount(rate), rate: fc.constant(rate) }),
    repayments: sometimes(50, repayments(start, termDays, money(10, 200))),
    penalties: fc.record(latePenalties),
  });
}

/** Valid terms, and their length in days before any extension. */
export function generatedTerms(sorts: readonly ContractSort[]) {
  return fc
    .tuple(oneOf(...sorts), startDay, whole(20, 420), oneOf('fixed', 'floating', 'floating'))
    .chain(([sort, start, termDays, couponType]) =>
      rateTerms(sort === 'bond' ? couponType : sort, start)
        .chain<PlainContract>((rate) =>
          (sort === 'bond' ? bondTerms : loanTerms)(start, termDays, rate),
        )
        // A document has no undefined fields.
        .map((terms) => ({
          contract: JSON.parse(JSON.stringify(terms)) as PlainContract,
          termDays,
        })),
    );
}
