import type { Day } from '../../basics/day.js';
import { type CountedDays, countDays, partsOf } from '../../basics/day-count.js';
import { MissingInputError } from '../../basics/errors.js';
import { type Exact, roundExact } from '../../basics/exact.js';
import { sumOf } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';
import { message } from '../../messages/message.js';
import { type AppliedTerm, applied, appliedIndex } from '../applied-terms.js';
import { fallbackSeries, indexFaults } from '../index-terms.js';
import type { InterestBill, InterestModel, PricedLoan } from '../interest-model.js';
import { Meter } from '../meter.js';
import { interestOn } from '../multiples.js';
import type { Price, Pricer } from '../pricer.js';
import type { PricingContext } from '../pricing-context.js';
import type { Tranche } from '../principal.js';
import type { RateType } from '../rate-type.js';
import type { Rerating } from '../segments.js';
import { type RatedTranche, TrancheRates } from '../tranche-rates.js';

import { type ByTenorTerms, byTenorSchema, type Tariff, tariffOf } from './tenor-tariff.js';

/** A tranche's current life: from its drawdown, or from the last extension. */
interface Life {
  /** That of the day on which it was priced, whatever is amended later. */
  readonly tariff: Tariff;
  readonly pricedOn: Day;
  readonly firstCharged: Day;
  /** The last term has ended, so the price is no longer re-rated. */
  readonly final: boolean;
  /** Looked up only when a day is first charged. */
  price: Price | undefined;
}

interface TenorTranche extends RatedTranche {
  life: Life;
}

class ByTenorInterest implements InterestModel {
  readonly loanRate: Pricer = (day) => this.rates.highest(day);
  private readonly rates: TrancheRates<TenorTranche>;
  private tariff: Tariff;
  private unbilledReratings: Rerating[] = [];

  constructor(
    private readonly context: PricingContext,
    terms: ByTenorTerms,
    private loan: PricedLoan,
  ) {
    this.rates = new TrancheRates(loan.principal);
    this.tariff = tariffOf(context, terms, loan);
  }

  /** An extension that begins on the amendment's own day is priced on the new terms. */
  amended(terms: ByTenorTerms, loan: PricedLoan): this {
    this.loan = loan;
    this.tariff = tariffOf(this.context, terms, loan);
    for (const tranche of loan.principal.outstanding) {
      const rated = this.rates.of(tranche);
      if (rated.life.pricedOn >= loan.from) {
        rated.life = { ...rated.life, tariff: this.tariff, price: undefined };
      }
    }
    return this;
  }

  meterOf(tranche: Tranche): Meter {
    return this.rates.of(tranche).meter;
  }

  get hasUnbilled(): boolean {
    return this.rates.hasUnbilled;
  }

  drawn(tranche: Tranche): void {
    const { openedOn, termStarts, lastTermEnd } = this.loan;
    const { drawnOn, balance } = tranche;
    const today = tranche.broughtForward ? (openedOn ?? drawnOn) : drawnOn;
    const restart = termStarts.findLast((start) => start > drawnOn && start <= today + 1);
    const pricedOn = tranche.broughtForward && restart !== undefined ? restart : drawnOn;
    const firstCharged = pricedOn > drawnOn ? pricedOn : tranche.firstCharged;
    const tariff = tranche.broughtForward
      ? tariffOf(this.context, this.loan.rateOn(pricedOn) as ByTenorTerms, this.loan)
      : this.tariff;
    const rated: TenorTranche = {
      meter: new Meter(this.context, 'interest', tranche.name),
      life: { tariff, pricedOn, firstCharged, final: false, price: undefined },
      pricer: () => this.currentPrice(rated.life),
    };
    this.rates.add(tranche, rated);
    if (tranche.broughtForward && firstCharged <= today) {
      if (firstCharged <= lastTermEnd && lastTermEnd <= today) {
        const price = this.priceFor(rated.life, lastTermEnd);
        rated.life = { ...rated.life, final: true, price };
      }
      const { life, meter } = rated;
      meter.restate(this.lifeInterest(life, balance, this.currentPrice(life), today), 0n);
    }
  }

  accrue(from: Day, to: Day): void {
    this.rates.accrue(from, to, this.loan.chargesOverdue);
  }

  repaying(tranche: Tranche, amount: Money, day: Day): void {
    const { life } = this.rates.of(tranche);
    if (day >= life.firstCharged) {
      const remainder = tranche.balance - amount;
      const left = this.lifeInterest(life, remainder, this.currentPrice(life), day);
      this.rerate(tranche, amount, day, 'repaid', left);
    }
  }

  endTerm(day: Day, extended: boolean): void {
    for (const tranche of this.loan.principal.outstanding) {
      const rated = this.rates.of(tranche);
      const { life, meter } = rated;
      const price =
        day >= life.firstCharged
          ? this.rerate(tranche, tranche.balance, day, 'term-end', 0n)
          : undefined;
      if (extended) {
        rated.life = {
          tariff: this.tariff,
          pricedOn: day + 1,
          firstCharged: day + 1,
          final: false,
          price: undefined,
        };
      } else if (price) {
        rated.life = { ...life, final: true, price };
        meter.restate(this.lifeInterest(life, tranche.balance, price, day), 0n);
      }
    }
  }

  /** One due for all tranches. */
  bill(): InterestBill[] {
    // A meter's total is the remainder's interest for its whole life, so it never starts afresh.
    const bills = this.rates.bill('cumulative');
    const reratings = this.unbilledReratings;
    this.unbilledReratings = [];
    const segments = bills.flatMap((bill) => bill.segments);
    return [{ amount: sumOf(bills, (bill) => bill.amount), segments, reratings, takenOut: 0n }];
  }

  /**
   * Prices a part for its whole life at the tenor of its actual days, and leaves `remainder` on the
   * meter. A part that accrued 100.00 overnight and costs 120.00 at 1M adds 20.00 to the next bill.
   */
  private rerate(
    tranche: Tranche,
    part: Money,
    day: Day,
    reason: Rerating['reason'],
    remainder: Exact,
  ): Price {
    const { life, meter } = this.rates.of(tranche);
    const previous = this.currentPrice(life);
    const pricing = life.final ? previous : this.priceFor(life, day);
    const interest = roundExact(this.lifeInterest(life, part, pricing, day));
    const rerating: Rerating = {
      tranche: tranche.name,
      reason,
      from: life.firstCharged,
      to: day,
      fractions: this.daysOf(life, day),
      balance: part,
      pricing,
      previousRate: previous.rate,
      interest,
      amount: interest + roundExact(remainder) - meter.total,
    };
    meter.restate(remainder, rerating.amount);
    this.context.reratings.push(rerating);
    this.unbilledReratings.push(rerating);
    return pricing;
  }

  private daysOf(life: Life, day: Day): CountedDays[] {
    return countDays(this.loan.chargedSpans(life.firstCharged, day), this.context.days.on);
  }

  private lifeInterest(life: Life, balance: Money, price: Price, day: Day): Exact {
    return interestOn(balance, price, partsOf(this.daysOf(life, day)));
  }

  /** At the tenor of the days that it has been used through `day`. */
  private priceFor({ tariff, firstCharged, pricedOn }: Life, day: Day): Price {
    const days = day - firstCharged + 1;
    const row = tariff.terms.tenors.find(({ upToDays = days }) => days <= upToDays);
    if (!row) {
      throw new MissingInputError(message('tenors.none-covers', { days }));
    }
    return tariff.priceAt(row.tenor, pricedOn);
  }

  private currentPrice(life: Life): Price {
    life.price ??= life.tariff.priceAt(life.tariff.terms.provisionalTenor, life.pricedOn);
    return life.price;
  }
}

function appliedTenors(terms: ByTenorTerms, reratings: readonly Rerating[]): AppliedTerm[] {
  const provisional = message('applied.as-written', { value: terms.provisionalTenor });
  return [
    ...applied('interest.rate.provisionalTenor', provisional),
    ...reratings.flatMap(({ from, to, pricing: { fixing } }) =>
      applied(
        'interest.rate.tenors',
        fixing && message('applied.tenor', { days: to - from + 1, tenor: fixing.tenor }),
      ),
    ),
  ];
}

/** Tranches accrue at a provisional tenor, and each part is priced again by the days it was used. */
export const BY_TENOR: RateType<typeof byTenorSchema> = {
  schema: byTenorSchema,
  rules: (terms) => ({
    group: 'floating',
    layout: 'by-tenor',
    lenderMayReprice: false,
    trancheRules: undefined,
    indexTerms: terms,
    termFaults: () => indexFaults(terms, true),
    seriesRead: () => [{ index: terms.index, tenor: undefined }, ...fallbackSeries(terms)],
    onStandInIndex: () => undefined,
    interestModel: (context, loan, running) =>
      running instanceof ByTenorInterest
        ? running.amended(terms, loan)
        : new ByTenorInterest(context, terms, loan),
    explain: ({ kind, rows, reratings }) => [
      ...appliedIndex(terms, 'drawdown', rows),
      ...(kind === 'interest' ? appliedTenors(terms, reratings) : []),
    ],
  }),
};
