import { type Day, NEVER } from '../../basics/day.js';
import type { Money } from '../../basics/money.js';
import type { Loan } from '../../contracts/contract.js';
import type { InterestModel, PricedLoan } from '../../interest/interest-model.js';
import { Meter } from '../../interest/meter.js';
import { fixedPricer } from '../../interest/pricer.js';
import type { Principal } from '../../interest/principal.js';
import { rateRules } from '../../interest/registry.js';
import type { Context } from '../context.js';
import { ofType } from '../event-queue.js';
import type { DueReason } from '../history.js';
import { type Claim, workingsOf } from '../settlement/claim.js';
import { inside, type Span, spansOf } from '../spans.js';

/** What accrues on a loan's principal: interest, and the covenant penalty that is billed with it. */
export class Charges {
  readonly model: InterestModel;
  private readonly covenant: Meter;
  private readonly breachSpans: readonly Span[];
  private accruedThrough: Day;
  private interestFrom: Day;
  private covenantFrom: Day;
  private broughtForward: Money;

  constructor(
    context: Context,
    private readonly loan: Loan,
    private readonly principal: Principal,
    days: Pick<PricedLoan, 'periodStarts' | 'termStarts' | 'lastTermEnd'>,
  ) {
    const { opening, start, interest } = loan;
    this.model = rateRules(interest.rate).interestModel(context, {
      periodStarts: days.periodStarts,
      termStarts: days.termStarts,
      lastTermEnd: days.lastTermEnd,
      principal,
      rounding: interest.rounding,
      countDrawdownDay: interest.countDrawdownDay,
      openedOn: opening?.date,
    });
    this.covenant = new Meter(context, 'penalty', 'per-period');
    this.breachSpans = spansOf(ofType(context.events, 'covenant-breach'));
    this.accruedThrough = opening?.date ?? -NEVER;
    this.interestFrom = (opening?.date ?? (interest.countDrawdownDay ? start - 1 : start)) + 1;
    this.covenantFrom = this.interestFrom;
    this.broughtForward = opening?.accruedInterest ?? 0n;
  }

  get hasUnbilled(): boolean {
    return this.model.hasUnbilled || this.covenant.unbilled !== 0n || this.broughtForward !== 0n;
  }

  accrueThrough(day: Day): void {
    const from = this.accruedThrough + 1;
    this.accruedThrough = day;
    this.model.accrue(from, day);
    const terms = this.loan.penalties?.covenant;
    if (terms) {
      for (const span of inside(this.breachSpans, from, day)) {
        this.covenant.charge(span.from, span.to, this.principal.balance, fixedPricer(terms.rate));
      }
    }
  }

  billInterest(day: Day, payDay: Day, reason: DueReason): Claim[] {
    const from = Math.min(this.interestFrom, day);
    const bills = this.model.bill();
    if (this.broughtForward !== 0n && bills.every((bill) => bill.tranche)) {
      bills.unshift({ amount: 0n, segments: [] });
    }
    const claims = bills.map(({ amount, segments, reratings = [], tranche }): Claim => {
      const broughtForward = tranche ? 0n : this.broughtForward;
      return {
        date: payDay,
        kind: 'interest',
        reason,
        amount: amount + broughtForward,
        tranche: tranche?.name,
        workings: { from, to: day, segments, reratings, broughtForward },
        pricer: tranche && this.model.rateOf?.(tranche),
      };
    });
    this.interestFrom = day + 1;
    this.broughtForward = 0n;
    return claims;
  }

  /** All that is billed at a period's end. */
  billPeriod(day: Day, payDay: Day, reason: DueReason): Claim[] {
    const claims = this.billInterest(day, payDay, reason);
    if (this.breachSpans.length > 0) {
      const metered = this.covenant.bill();
      const { amount } = metered;
      const workings = workingsOf(metered, this.covenantFrom, day);
      claims.push({ date: payDay, kind: 'penalty', reason: 'covenant', amount, workings });
    }
    this.covenantFrom = day + 1;
    return claims;
  }
}
