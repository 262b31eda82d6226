import type { Day } from '../basics/day.js';
import type { Money } from '../basics/money.js';
import { Meter, type MeterBill, type Rounding } from './meter.js';
import type { Pricer, ResetDays } from './pricer.js';
import type { PricingContext } from './pricing-context.js';
import { chargedBalance, type Principal, type Tranche } from './principal.js';
import type { Rerating } from './segments.js';

/** What a rate needs to know of the loan that it prices, under the terms in force. */
export interface PricedLoan extends ResetDays {
  /** The first day of these terms. */
  readonly from: Day;
  readonly principal: Principal;
  readonly rounding: Rounding;
  readonly chargesOverdue: boolean;
  /** The days from one through another that bear interest. */
  readonly chargedSpans: (from: Day, to: Day) => { readonly from: Day; readonly to: Day }[];
  /** The date of the opening position, if there is one. */
  readonly openedOn: Day | undefined;
  /** NEVER while the loan extends itself. */
  readonly lastTermEnd: Day;
}

export interface InterestBill extends MeterBill {
  /** Set when the bill is one tranche's own. */
  readonly tranche?: Tranche;
  readonly reratings?: readonly Rerating[];
}

/** How one type of rate turns a loan's principal into interest. */
export interface InterestModel {
  /** The rate for a due that belongs to no tranche. */
  readonly loanRate: Pricer;
  readonly hasUnbilled: boolean;
  meterOf(tranche: Tranche): Meter;
  /** Present where each tranche's dues are its own. */
  rateOf?(tranche: Tranche): Pricer;
  drawn?(tranche: Tranche): void;
  /** Called before the tranche's balance falls. */
  repaying?(tranche: Tranche, amount: Money, day: Day): void;
  endTerm?(day: Day, extended: boolean): void;
  accrue(from: Day, to: Day): void;
  bill(): InterestBill[];
}

/** One rate on the whole balance, rounded as a whole. */
export class SingleRateInterest implements InterestModel {
  readonly loanRate: Pricer = (day) => this.pricer(day);

  private constructor(
    private readonly meter: Meter,
    private loan: PricedLoan,
    private pricer: Pricer,
  ) {}

  /** A running model keeps its meter, so any two types that give one rate can follow each other. */
  static of(
    context: PricingContext,
    loan: PricedLoan,
    pricer: Pricer,
    running: InterestModel | undefined,
  ): InterestModel {
    if (running instanceof SingleRateInterest) {
      running.loan = loan;
      running.pricer = pricer;
      return running;
    }
    return new SingleRateInterest(new Meter(context, 'interest'), loan, pricer);
  }

  get hasUnbilled(): boolean {
    return this.meter.unbilled !== 0n;
  }

  meterOf(): Meter {
    return this.meter;
  }

  accrue(from: Day, to: Day): void {
    const { principal, chargesOverdue } = this.loan;
    this.meter.charge(from, to, chargedBalance(principal, chargesOverdue), this.pricer);
  }

  bill(): InterestBill[] {
    return [this.meter.bill(this.loan.rounding)];
  }
}
