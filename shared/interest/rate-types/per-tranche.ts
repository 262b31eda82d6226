import * as z from 'zod';
import { type Day, formatDay } from '../../basics/day.js';
import { MissingInputError } from '../../basics/errors.js';
import { rate as rateField } from '../../basics/fields.js';
import { formatRate } from '../../basics/rate.js';
import { indexField, tenorField } from '../../market/indices.js';
import { type Message, message } from '../../messages/message.js';
import { type AppliedTerm, applied, appliedIndex, type PricedDays } from '../applied-terms.js';
import { fallbackSeries, indexFaults, indexFields, oneSeries } from '../index-terms.js';
import type { InterestBill, InterestModel, PricedLoan } from '../interest-model.js';
import { Meter } from '../meter.js';
import { fixedPricer, type Pricer } from '../pricer.js';
import type { PricingContext } from '../pricing-context.js';
import type { Tranche } from '../principal.js';
import type { LoanEnd, RateType, TrancheTerms } from '../rate-type.js';
import type { TrancheHistory } from '../segments.js';
import { type RatedTranche, TrancheRates } from '../tranche-rates.js';
import { floatingPricer } from './floating.js';

const schema = z.strictObject({
  type: z.literal('per-tranche'),
  index: indexField.optional(),
  tenor: tenorField.optional(),
  maxFixed: rateField.optional(),
  maxSpread: rateField.optional(),
  maxPrepaymentFee: rateField.optional(),
  ...indexFields,
});

type PerTrancheTerms = z.output<typeof schema>;

const TRANCHE_MAXIMA = [
  ['rate', 'maxFixed'],
  ['spread', 'maxSpread'],
  ['fee', 'maxPrepaymentFee'],
] as const;

function trancheMisfit(
  { rate, spread }: TrancheTerms,
  terms: PerTrancheTerms,
): Message | undefined {
  if ((rate === undefined) === (spread === undefined)) {
    return message('drawdown.needs-rate-or-spread');
  }
  return spread !== undefined && terms.index === undefined
    ? message('drawdown.spread-without-index')
    : undefined;
}

function* trancheFaults(
  tranche: TrancheTerms,
  terms: PerTrancheTerms,
  term: LoanEnd,
): Generator<Message> {
  for (const [column, maximum] of TRANCHE_MAXIMA) {
    const value = tranche[column];
    const limit = terms[maximum];
    if (value !== undefined && limit !== undefined && value > limit) {
      yield message('drawdown.above-maximum', {
        field: column,
        rate: formatRate(value),
        term: maximum,
        maximum: formatRate(limit),
      });
    }
  }
  if (tranche.maturity !== undefined && tranche.maturity > Math.max(term.finalEnd, term.maturity)) {
    yield message('drawdown.matures-after-contract', {
      maturity: formatDay(tranche.maturity),
      contractEnd: formatDay(term.finalEnd),
    });
  }
}

class PerTrancheInterest implements InterestModel {
  readonly loanRate: Pricer = (day) => this.rates.highest(day);
  private readonly rates: TrancheRates<RatedTranche>;

  constructor(
    private readonly context: PricingContext,
    private terms: PerTrancheTerms,
    private loan: PricedLoan,
  ) {
    this.rates = new TrancheRates(loan.principal);
  }

  /** Each tranche keeps its own rate or spread, and a floating one reads the new index. */
  amended(terms: PerTrancheTerms, loan: PricedLoan): this {
    this.terms = terms;
    this.loan = loan;
    this.rates.reprice((tranche) => this.pricerFor(tranche));
    return this;
  }

  get hasUnbilled(): boolean {
    return this.rates.hasUnbilled;
  }

  rateOf(tranche: Tranche): Pricer {
    return (day) => this.rates.of(tranche).pricer(day);
  }

  meterOf(tranche: Tranche): Meter {
    return this.rates.of(tranche).meter;
  }

  drawn(tranche: Tranche): void {
    const meter = new Meter(this.context, 'interest', tranche.name);
    this.rates.add(tranche, { meter, pricer: this.pricerFor(tranche) });
  }

  accrue(from: Day, to: Day): void {
    this.rates.accrue(from, to, this.loan.chargesOverdue);
  }

  bill(): InterestBill[] {
    return this.rates.bill(this.loan.rounding);
  }

  private pricerFor(tranche: Tranche): Pricer {
    const { index } = this.terms;
    const { rate, spread, date } = tranche.drawing;
    if (rate !== undefined) {
      // A rate change adds a step to this same list.
      return fixedPricer(tranche.fixedRates);
    }
    if (index === undefined || spread === undefined) {
      return () => {
        throw new MissingInputError(message('tranche.has-no-rate', { drawnOn: formatDay(date) }));
      };
    }
    const floating = { ...this.terms, index, spread, reset: 'daily' } as const;
    return floatingPricer(this.context, floating, { periodStarts: [], termStarts: [] });
  }
}

/** The drawdown or the rate change that gave a row its rate. */
function appliedEvent(tranches: readonly TrancheHistory[], row: PricedDays): AppliedTerm[] {
  const { tranche, to, pricing } = row;
  const own = tranches.findLast(({ name, drawnOn }) => name === tranche && drawnOn <= to);
  if (!own) {
    return [];
  }
  if (pricing.spread !== undefined) {
    const since = { rate: formatRate(pricing.spread), from: formatDay(own.drawnOn) };
    return applied('drawdown', message('applied.tranche-spread', since));
  }
  const step = own.fixedRates.findLast(({ from }) => from <= to);
  const since = step && { rate: formatRate(step.rate), from: formatDay(step.from) };
  const event = step === own.fixedRates[0] ? 'drawdown' : 'rate-change';
  return applied(event, since && message('applied.tranche-rate', since));
}

/** Each tranche has its own fixed rate or spread, its own rounding and its own bill. */
export const PER_TRANCHE: RateType<typeof schema> = {
  schema,
  rules: (terms) => ({
    group: 'per-tranche',
    layout: 'per-tranche',
    lenderMayReprice: true,
    trancheRules: {
      misfit: (tranche) => trancheMisfit(tranche, terms),
      faults: (tranche, term) => trancheFaults(tranche, terms, term),
    },
    indexTerms: terms,
    termFaults: () => indexFaults(terms, terms.tenor !== undefined),
    seriesRead: () =>
      terms.index === undefined
        ? []
        : [oneSeries(terms.index, terms.tenor), ...fallbackSeries(terms)],
    onStandInIndex: (standIn) => {
      const { type, index, maxFixed, maxSpread, maxPrepaymentFee } = terms;
      return { type, index: index && standIn, maxFixed, maxSpread, maxPrepaymentFee };
    },
    interestModel: (context, loan, running) =>
      running instanceof PerTrancheInterest
        ? running.amended(terms, loan)
        : new PerTrancheInterest(context, terms, loan),
    explain: ({ rows, tranches }) => [
      ...appliedIndex(terms, 'day', rows),
      ...rows.flatMap((row) => appliedEvent(tranches, row)),
    ],
  }),
};
