import * as z from 'zod';
import { NEVER } from '../../basics/day.js';
import { fractionOn } from '../../basics/day-count.js';
import { lastAtOrBefore } from '../../basics/lists.js';
import { indexField, tenorField } from '../../market/indices.js';
import { appliedIndex } from '../applied-terms.js';
import { seriesReader, withFallback } from '../index-reader.js';
import {
  fallbackSeries,
  indexFaults,
  indexFields,
  oneSeries,
  spreadSchema,
} from '../index-terms.js';
import { SingleRateInterest } from '../interest-model.js';
import { lagRule } from '../lag.js';
import { type Margins, marginsOn, type Pricer, priceOf, type ResetDays } from '../pricer.js';
import type { PricingContext } from '../pricing-context.js';
import type { SingleRateType } from '../rate-type.js';

const schema = z.strictObject({
  type: z.literal('floating'),
  index: indexField,
  tenor: tenorField.optional(),
  spread: spreadSchema,
  reset: z.enum(['daily', 'period-start', 'month-start']).default('daily'),
  ...indexFields,
});

type FloatingTerms = Omit<z.output<typeof schema>, 'type'>;

export function floatingPricer(
  context: PricingContext,
  terms: FloatingTerms,
  resets: ResetDays,
): Pricer {
  const { periodStarts, termStarts } = resets;
  const read = withFallback(context, terms, seriesReader(context, terms.index, terms.tenor));
  const lag = lagRule(terms.lag, context.calendar);
  const daily = terms.reset === 'daily';
  const byFixingYear = context.dayCount === 'ACT/ACT-FIXING';
  let margins: Margins | undefined;
  let marginsFrom = NEVER;
  return (day) => {
    if (!margins || day < marginsFrom || day > margins.until) {
      margins = marginsOn(context, terms, termStarts, day);
      marginsFrom = day;
    }
    const period = daily ? 0 : Math.max(0, lastAtOrBefore(periodStarts, day - 1));
    const lookupDay = lag.lookupDay(daily ? day : (periodStarts[period] ?? day));
    const value = read(lookupDay);
    const year = byFixingYear ? fractionOn('ACT/ACT', lookupDay) : undefined;
    const steadyUntil = daily
      ? lag.lastDayReading(Math.min(value.until, year?.until ?? NEVER))
      : (periodStarts[period + 1] ?? NEVER);
    const until = Math.min(steadyUntil, margins.until);
    return priceOf(value, margins, until, year && { ...year, until });
  };
}

/** An index plus a spread on the whole balance, read for each day or once for each period. */
export const FLOATING: SingleRateType<typeof schema> = {
  schema,
  rules: (terms) => ({
    group: 'floating',
    layout: 'one-rate',
    lenderMayReprice: false,
    trancheRules: undefined,
    indexTerms: terms,
    termFaults: () => indexFaults(terms, terms.tenor !== undefined),
    seriesRead: () => [oneSeries(terms.index, terms.tenor), ...fallbackSeries(terms)],
    resetDays: ({ periodStarts }) => (terms.reset === 'daily' ? undefined : periodStarts),
    onStandInIndex: () => undefined,
    pricer: (context, resets) => floatingPricer(context, terms, resets),
    interestModel: (context, loan) =>
      new SingleRateInterest(context, loan, floatingPricer(context, terms, loan)),
    explain: ({ rows }) => appliedIndex(terms, terms.reset === 'daily' ? 'day' : 'period', rows),
  }),
};
