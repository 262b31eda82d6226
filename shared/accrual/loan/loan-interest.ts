import { type Day, NEVER } from '../../basics/day.js';
import { countDays, partsOf } from '../../basics/day-count.js';
import { sumOf } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';
import { termsOn } from '../../contracts/timeline.js';
import type { InterestModel, PricedLoan } from '../../interest/interest-model.js';
import { interestOn } from '../../interest/multiples.js';
import { rateRules } from '../../interest/registry.js';
import type { Context } from '../context.js';
import type { DueReason } from '../history.js';
import type { Claim } from '../settlement/claim.js';
import { inside, outside, type Span } from '../spans.js';
import type { LoanState } from './loan-state.js';

/** A loan's interest, from the terms in force to the claims that bill it. */
export class LoanInterest {
  readonly model: InterestModel;
  /** The first day of the running bill. */
  from: Day;
  /** The start, and the first day of each extension. */
  termStarts: readonly Day[] = [];
  private accruedThrough: Day;
  private broughtForward: Money;
  /** Days between a stated maturity and the moved one, where the terms do not charge them. */
  private freeDays: readonly Span[] = [];

  constructor(
    private readonly context: Context,
    private readonly state: LoanState,
  ) {
    const { opening, start, interest } = state.loan;
    this.model = rateRules(interest.rate).interestModel(context, this.pricedFrom(-NEVER));
    this.accruedThrough = opening?.date ?? -NEVER;
    this.from = (opening?.date ?? (interest.countDrawdownDay ? start - 1 : start)) + 1;
    this.broughtForward = opening?.accruedInterest ?? 0n;
  }

  get hasUnbilled(): boolean {
    return this.model.hasUnbilled || this.broughtForward !== 0n;
  }

  /** Whether re-rating has left the next bill negative. */
  get isInCredit(): boolean {
    const meters = new Set(this.state.principal.all.map((tranche) => this.model.meterOf(tranche)));
    return sumOf(meters, (meter) => meter.unbilled) + this.broughtForward < 0n;
  }

  /** The days from one through another that bear interest. */
  readonly chargedSpans = (from: Day, to: Day): Span[] =>
    this.freeDays.length === 0 && from <= to ? [{ from, to }] : outside(this.freeDays, from, to);

  /** Takes up the terms in force from a day. */
  follow(from: Day): void {
    const rules = rateRules(this.state.loan.interest.rate);
    rules.interestModel(this.context, this.pricedFrom(from), this.model);
  }

  /** Returns the first day that it charged. */
  accrueThrough(day: Day): Day {
    const first = this.accruedThrough + 1;
    this.accruedThrough = day;
    for (const { from, to } of this.chargedSpans(first, day)) {
      this.model.accrue(from, to);
    }
    return first;
  }

  /** For a loan with one rate: the running bill, if it ran through a day at today's rate and balance. */
  expectedThrough(day: Day): Money {
    const { principal } = this.state;
    const [tranche] = principal.all;
    if (!tranche) {
      return this.broughtForward;
    }
    const days = countDays(this.chargedSpans(this.accruedThrough + 1, day), this.context.days.on);
    const balance: Money = principal.notYetDue + principal.overdue;
    const more =
      days.length > 0 &&
      interestOn(balance, this.model.loanRate(this.accruedThrough), partsOf(days));
    return this.model.meterOf(tranche).unbilledWith(more || 0n) + this.broughtForward;
  }

  bill(day: Day, payDay: Day, reason: DueReason): Claim[] {
    const from = Math.min(this.from, day);
    const bills = this.model.bill();
    if (this.broughtForward !== 0n && bills.every((bill) => bill.tranche)) {
      bills.unshift({ amount: 0n, segments: [], takenOut: 0n });
    }
    const claims = bills.map(({ amount, segments, reratings = [], takenOut, tranche }): Claim => {
      const broughtForward = tranche ? 0n : this.broughtForward;
      return {
        date: payDay,
        kind: 'interest',
        reason,
        amount: amount + broughtForward,
        tranche: tranche?.name,
        workings: {
          from,
          to: day,
          segments,
          reratings,
          broughtForward,
          takenOut: takenOut || undefined,
        },
        pricer: tranche && this.model.rateOf?.(tranche),
      };
    });
    this.from = day + 1;
    this.broughtForward = 0n;
    return claims;
  }

  /** What lies before `from` stays as it was under the earlier terms. */
  private pricedFrom(from: Day): PricedLoan {
    const { loan, term, principal, periods } = this.state;
    const { finalEnd, maturity, ends } = term;
    const lastTermEnd = Math.min(finalEnd, maturity);
    const restarts = ends.filter((end) => end < lastTermEnd && end >= from).map((end) => end + 1);
    const earlier = this.termStarts.filter((start, at) => at > 0 && start <= from);
    this.termStarts = [loan.start, ...earlier, ...restarts];
    const moved = { from: Math.max(finalEnd + 1, from), to: maturity };
    const isFree = loan.interest.accrueToMovedMaturity === false && moved.from <= moved.to;
    this.freeDays = [...inside(this.freeDays, -NEVER, from - 1), ...(isFree ? [moved] : [])];
    this.context.days.follow(periods.starts, maturity);
    return {
      from,
      principal,
      periodStarts: periods.starts,
      termStarts: this.termStarts,
      lastTermEnd,
      rounding: loan.interest.rounding,
      chargesOverdue: loan.penalties?.principal?.insteadOfInterest !== true,
      chargedSpans: this.chargedSpans,
      openedOn: loan.opening?.date,
      rateOn: (day) => termsOn(this.context.contract, day).interest.rate,
    };
  }
}
