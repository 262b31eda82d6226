import type { Day } from '../basics/day.js';
import type { Money } from '../basics/money.js';
import { Meter, type MeterBill, type Rounding } from './meter.js';
import type { Pricer, ResetDays } from './pricer.js';
import type { PricingContext } from './pricing-context.js';
import type { Principal, Tranche } from './principal.js';
import type { Rerating } from './segments.js';

/** What a rate needs to know of the loan that it prices. */
export interface PricedLoan extends ResetDays {
  readonly principal: Principal;
  readonly rounding: Rounding;
  readonly countDrawdownDay: boolean;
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
  private readonly meter: Meter;
  private readonly principal: Principal;

  constructor(
    context: PricingContext,
    loan: PricedLoan,
    readonly loanRate: Pricer,
  ) {
    this.meter = new Meter(context, 'interest', loan.rounding);
    this.principal = loan.principal;
  }

  get hasUnbilled(): boolean {
    return this.meter.unbilled !== 0n;
  }

  accrue(from: Day, to: Day): void {
    this.meter.charge(from, to, this.principal.balance, this.loanRate);
  }

  bill(): InterestBill[] {
    return [this.meter.bill()];
  }
}
