import { type Day, NEVER } from '../basics/day.js';
import { assert } from '../basics/errors.js';
import type { InterestBill } from './interest-model.js';
import type { Meter, Rounding } from './meter.js';
import { highestOf, type Price, type Pricer } from './pricer.js';
import { chargedBalance, type Principal, type Tranche } from './principal.js';

export interface RatedTranche {
  readonly meter: Meter;
  pricer: Pricer;
}

const NO_RATE: Price = { rate: 0n, provisional: false, until: NEVER };

/** The meters and rates of a loan whose tranches each have their own. */
export class TrancheRates<T extends RatedTranche> {
  private readonly byTranche = new Map<Tranche, T>();
  /** Outstanding, or repaid since the last bill. */
  private billable: Tranche[] = [];

  constructor(private readonly principal: Principal) {}

  get hasUnbilled(): boolean {
    return this.billable.some((tranche) => this.of(tranche).meter.unbilled !== 0n);
  }

  add(tranche: Tranche, rated: T): void {
    this.byTranche.set(tranche, rated);
    this.billable.push(tranche);
  }

  of(tranche: Tranche): T {
    const rated = this.byTranche.get(tranche);
    assert(rated, 'a tranche is rated when it is drawn');
    return rated;
  }

  reprice(pricerFor: (tranche: Tranche) => Pricer): void {
    for (const [tranche, rated] of this.byTranche) {
      rated.pricer = pricerFor(tranche);
    }
  }

  /** The highest rate outstanding or, once all is repaid, that of the tranches repaid last. */
  highest(day: Day): Price {
    const { outstanding } = this.principal;
    const tranches = outstanding.length > 0 ? outstanding : this.repaidLast();
    const pricers = tranches.map((tranche) => this.of(tranche).pricer);
    return pricers.length === 0 ? NO_RATE : highestOf(pricers, day);
  }

  accrue(from: Day, to: Day, chargesOverdue: boolean): void {
    for (const tranche of this.principal.outstanding) {
      const { meter, pricer } = this.of(tranche);
      meter.charge(from, to, chargedBalance(tranche, chargesOverdue), pricer);
    }
  }

  bill(rounding: Rounding): InterestBill[] {
    const bills = this.billable.map((tranche) => ({
      ...this.of(tranche).meter.bill(rounding),
      tranche,
    }));
    this.billable = [...this.principal.outstanding];
    return bills;
  }

  private repaidLast(): Tranche[] {
    const repaidOn = (tranche: Tranche): Day => tranche.repayments.at(-1)?.date ?? -NEVER;
    const last = this.principal.all.reduce((day, other) => Math.max(day, repaidOn(other)), -NEVER);
    return this.principal.all.filter((tranche) => repaidOn(tranche) === last);
  }
}
