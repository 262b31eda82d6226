import type * as z from 'zod';
import type { Day } from '../basics/day.js';
import type { Message } from '../messages/message.js';
import type { AppliedTerm, PricedDays } from './applied-terms.js';
import type { IndexTerms, SeriesRead, TermFault } from './index-terms.js';
import type { InterestModel, PricedLoan } from './interest-model.js';
import type { Pricer, ResetDays } from './pricer.js';
import type { PricingContext } from './pricing-context.js';
import type { Drawing } from './principal.js';
import type { Rerating, TrancheHistory } from './segments.js';

/**
 * How interest divides among tranches. `one-rate`: it does not. `per-tranche`: each has its own
 * rate and bill. `by-tenor`: each has its own rate, and is re-rated when it is repaid.
 */
export type InterestLayout = 'one-rate' | 'per-tranche' | 'by-tenor';

/** What a drawdown may say of its own tranche. */
export type TrancheTerms = Pick<Drawing, 'rate' | 'spread' | 'maturity' | 'fee'>;

/** A loan's last day as stated, and as moved to a business day. */
export interface LoanEnd {
  readonly finalEnd: Day;
  readonly maturity: Day;
}

export interface TrancheRules {
  /** Why the drawdown cannot be priced at all, which no waiver mends. */
  misfit(tranche: TrancheTerms): Message | undefined;
  /** The contract's limits that it breaks. */
  faults(tranche: TrancheTerms, term: LoanEnd): Iterable<Message>;
}

/** Interest, or a penalty at a multiple of the loan rate, that is to be explained. */
export interface PricedAmount {
  readonly kind: 'interest' | 'penalty';
  readonly rows: readonly PricedDays[];
  readonly reratings: readonly Rerating[];
  readonly tranches: readonly TrancheHistory[];
}

/** Every question that the rest of Kopeck asks about one contract's rate. None is optional. */
export interface RateRules<Terms> {
  /** Its group in the structure of a portfolio. */
  readonly group: 'fixed' | 'floating' | 'per-tranche';
  readonly layout: InterestLayout;
  /** Whether the lender may raise the rate when the market rises. */
  readonly lenderMayReprice: boolean;
  /** Undefined unless each drawdown gives its own rate, which a rate-change event can change. */
  readonly trancheRules: TrancheRules | undefined;
  /** Undefined for a type that never reads an index. */
  readonly indexTerms: IndexTerms | undefined;
  /** What its schema cannot see field by field. Paths are within `interest.rate`. */
  termFaults(): Iterable<TermFault>;
  /** The series whose fixings can change its amounts, fallbacks included. */
  seriesRead(): SeriesRead[];
  /** Terms with the same rules on events that read only `index`. Undefined if a fixed rate will do. */
  onStandInIndex(index: string): Terms | undefined;
  /** After an amendment, `running` is the model so far, of the same layout. It is returned, on the new terms. */
  interestModel(context: PricingContext, loan: PricedLoan, running?: InterestModel): InterestModel;
  explain(amount: PricedAmount): AppliedTerm[];
}

/** A bond has no tranches, so it takes only a type that gives one rate for a day. */
export interface SingleRateRules<Terms> extends RateRules<Terms> {
  pricer(context: PricingContext, resets: ResetDays): Pricer;
}

/** What a module of `rate-types/` exports, and `registry.ts` lists. */
export interface RateType<Schema extends z.ZodType, Rules = RateRules<z.output<Schema>>> {
  /** A strict object, whose `type` is a literal. */
  readonly schema: Schema;
  readonly rules: (terms: z.output<Schema>) => Rules;
}

export type SingleRateType<Schema extends z.ZodType> = RateType<
  Schema,
  SingleRateRules<z.output<Schema>>
>;
