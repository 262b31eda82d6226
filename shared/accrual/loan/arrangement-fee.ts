import { type Day, NEVER } from '../../basics/day.js';
import type { Money } from '../../basics/money.js';
import { percentOf } from '../../basics/rate.js';
import type { Loan } from '../../contracts/contract.js';
import { limitOn, limitRise, limitSteps } from '../../contracts/limit.js';
import type { Version } from '../../contracts/timeline.js';
import type { Context } from '../context.js';
import { ofType } from '../event-queue.js';
import type { DueReason } from '../history.js';
import type { Claim } from '../settlement/claim.js';

type FeeTerms = NonNullable<NonNullable<Loan['fees']>['arrangement']>;

function feeOn(terms: FeeTerms, base: Money, date: Day, reason: DueReason): Claim {
  const { amount = 0n, percent, minimum = 0n } = terms;
  const due = { date, kind: 'arrangement-fee', reason } as const;
  if (percent === undefined) {
    return { ...due, amount };
  }
  const share = percentOf(base, percent);
  return share < minimum
    ? { ...due, amount: minimum, percentOf: { base, percent, minimum } }
    : { ...due, amount: share, percentOf: { base, percent } };
}

function firstLimit(loan: Loan, from: Day): Money {
  return limitOn(loan, Math.max(loan.start, from, limitSteps(loan)[0]?.from ?? from));
}

/** The fee for arranging a loan, for a rise in its limit, or for each drawdown. */
export class ArrangementFee {
  /** `isPast` tells that the first fee's day lies before an opening position. */
  constructor(
    private readonly context: Context,
    private isPast: boolean,
  ) {}

  /** What new terms charge. `before` is undefined for the first ones that the replay meets. */
  agreed({ terms: loan, from, until }: Version<Loan>, before?: Loan): Claim[] {
    const fee = loan.fees?.arrangement;
    const terms = fee?.of === 'drawdown' ? undefined : fee;
    if (this.isPast) {
      return terms && before ? this.amended(terms, loan, before, from) : [];
    }
    const agreedOn = loan.signed ?? loan.start;
    const drawnOn = ofType(this.context.events, 'drawdown')[0]?.date ?? NEVER;
    const date = Math.max(from, Math.min(this.dueAfter(agreedOn, loan), drawnOn));
    this.isPast = date <= until;
    const isOwed = terms && this.isPast && date > (loan.opening?.date ?? -NEVER);
    return isOwed ? [feeOn(terms, firstLimit(loan, from), date, 'arrangement')] : [];
  }

  drawn({ fees }: Loan, amount: Money, day: Day): Claim[] {
    const terms = fees?.arrangement;
    return terms?.of === 'drawdown' ? [feeOn(terms, amount, day, 'drawdown')] : [];
  }

  private amended(terms: FeeTerms, loan: Loan, before: Loan, from: Day): Claim[] {
    if (terms.amount !== undefined) {
      const isNew = terms.amount !== before.fees?.arrangement?.amount;
      return isNew ? [feeOn(terms, 0n, this.dueAfter(from, loan), 'amendment')] : [];
    }
    const rise = limitRise(before, loan, from);
    return rise > 0n ? [feeOn(terms, rise, from, 'amendment')] : [];
  }

  private dueAfter(day: Day, { fees, dayOff }: Loan): Day {
    const { calendar } = this.context;
    const latest = calendar.addBusinessDays(day, fees?.arrangement?.withinBusinessDays ?? 0);
    return Math.max(day, calendar.move(latest, dayOff));
  }
}
