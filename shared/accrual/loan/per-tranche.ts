import { type Day, formatDay } from '../../basics/day.js';
import { MissingInputError } from '../../basics/errors.js';
import type { PerTrancheRate } from '../../contracts/rate-terms.js';
import { message } from '../../messages/message.js';
import type { Context } from '../context.js';
import { Meter, type Rounding } from '../meter.js';
import { fixedPricer, floatingPricer, type Pricer } from '../rates/pricer.js';
import type { InterestBill, InterestModel } from './interest-model.js';
import type { Principal, Tranche } from './principal.js';
import { type RatedTranche, TrancheRates } from './tranche-rates.js';

/** Each tranche has its own fixed rate or spread, its own rounding and its own bill. */
export class PerTrancheInterest implements InterestModel {
  readonly loanRate: Pricer = (day) => this.rates.highest(day);
  private readonly rates: TrancheRates<RatedTranche>;

  constructor(
    private readonly context: Context,
    private readonly terms: PerTrancheRate,
    private readonly rounding: Rounding,
    principal: Principal,
  ) {
    this.rates = new TrancheRates(principal);
  }

  get hasUnbilled(): boolean {
    return this.rates.hasUnbilled;
  }

  rateOf(tranche: Tranche): Pricer {
    return this.rates.of(tranche).pricer;
  }

  drawn(tranche: Tranche): void {
    const meter = new Meter(this.context, 'interest', this.rounding, tranche.name);
    this.rates.add(tranche, { meter, pricer: this.pricerFor(tranche) });
  }

  accrue(from: Day, to: Day): void {
    this.rates.accrue(from, to);
  }

  bill(): InterestBill[] {
    return this.rates.bill();
  }

  private pricerFor(tranche: Tranche): Pricer {
    const { index } = this.terms;
    const { rate, spread, date } = tranche.drawing;
    if (rate !== undefined) {
      // A rate change adds a step to this same list.
      return fixedPricer(tranche.fixedRates);
    }
    if (index === undefined || spread === undefined) {
      throw new MissingInputError(message('tranche.has-no-rate', { drawnOn: formatDay(date) }));
    }
    const floating = { ...this.terms, type: 'floating', index, spread, reset: 'daily' } as const;
    return floatingPricer(this.context, floating, { periodStarts: [], termStarts: [] });
  }
}
