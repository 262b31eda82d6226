import * as z from 'zod';
import { type Day, endOfMonth, NEVER, startOfMonth } from '../../basics/day.js';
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

const READ_FOR = { daily: 'day', 'period-start': 'period', 'month-start': 'month' } as const;

/** The day for which a rate that is not reset daily was set, and the last day on which it holds. */
function resetFor(
  terms: FloatingTerms,
  periodStarts: readonly Day[],
  day: Day,
): [set: Day, until: Day] {
  if (terms.reset === 'month-start') {
    return [startOfMonth(day), endOfMonth(day)];
  }
  const period = Math.max(0, lastAtOrBefore(periodStarts, day - 1));
  return [periodStarts[period] ?? day, periodStarts[period + 1] ?? NEVER];
}

export function floatingPricer(
  context: PricingContext,
  terms: FloatingTerms,
  resets: ResetDays,
): Pricer {
  const { periodStarts, termStarts } = resets;
  const read = withFallback(context, terms, seriesReader(context, terms.index, terms.tenor));
  const lag = lagRule(terms.lag, context.calendar);
  const byFixingYear = context.days.current === 'ACT/ACT-FIXING';
  let margins: Margins | undefined;
  let marginsFrom = NEVER;
  return (day) => {
    if (!margins || day < marginsFrom || day > margins.until) {
      margins = marginsOn(context, terms, termStarts, day);
      marginsFrom = day;
    }
    const reset = terms.reset === 'daily' ? undefined : resetFor(terms, periodStarts, day);
    const lookupDay = lag.lookupDay(reset?.[0] ?? day);
    const value = read(lookupDay);
    const year = byFixingYear ? fractionOn('ACT/ACT', lookupDay) : undefined;
    const steadyUntil =
      reset?.[1] ?? lag.lastDayReading(Math.min(value.until, year?.until ?? NEVER));
    const until = Math.min(steadyUntil, margins.until);
    return priceOf(value, margins, until, year && { ...year, until });
  };
}

/** An index plus a spread on the whole balance, read for each day, month or period. */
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
    onStandInIndex: () => undefined,
    pricer: (context, resets) => floatingPricer(context, terms, resets),
    interestModel: (context, loan, running) =>
      SingleRateInterest.of(context, loan, floatingPricer(context, terms, loan), running),
    explain: ({ rows }) => appliedIndex(terms, READ_FOR[terms.reset], rows),
  }),
};
