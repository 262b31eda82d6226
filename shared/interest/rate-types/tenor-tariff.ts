import * as z from 'zod';
import { type Day, NEVER } from '../../basics/day.js';
import { wholeNumber } from '../../basics/fields.js';
import { issueText } from '../../basics/schema-issue.js';
import {
  hasTenors,
  indexField,
  nearestTenor,
  publishedTenors,
  type Tenor,
  tenorField,
} from '../../market/indices.js';
import { message } from '../../messages/message.js';
import {
  failingReader,
  type IndexReader,
  interpolatingReader,
  seriesReader,
  withFallback,
} from '../index-reader.js';
import { fallbackIndices, indexFields, SAME_TENOR, spreadSchema } from '../index-terms.js';
import type { PricedLoan } from '../interest-model.js';
import { lagRule } from '../lag.js';
import { marginsOn, type Price, priceOf } from '../pricer.js';
import type { PricingContext } from '../pricing-context.js';
import { isAscending } from '../steps.js';

const tenorRows = z
  .array(z.strictObject({ upToDays: wholeNumber(1, 36_600).optional(), tenor: tenorField }))
  .min(1)
  .refine((rows) => isAscending(rows.map((row) => row.upToDays ?? Number.POSITIVE_INFINITY)), {
    error: issueText(message('tenors.out-of-order')),
  });

export const byTenorSchema = z.strictObject({
  type: z.literal('by-tenor'),
  index: indexField,
  provisionalTenor: tenorField.default('ON'),
  unpublishedTenor: z.literal('interpolate').optional(),
  spread: spreadSchema,
  tenors: tenorRows,
  ...indexFields,
});

export type ByTenorTerms = z.output<typeof byTenorSchema>;

function tenorReader(context: PricingContext, terms: ByTenorTerms, tenor: Tenor): IndexReader {
  const { index, unpublishedTenor } = terms;
  if (context.market.series(index, tenor)) {
    return seriesReader(context, index, tenor);
  }
  if (unpublishedTenor === 'interpolate') {
    return interpolatingReader(context, index, tenor);
  }
  return publishedTenors(index)?.includes(tenor) === false
    ? failingReader((date) => message('tenors.never-fixed', { index, tenor, date }))
    : seriesReader(context, index, tenor);
}

/** The terms with each fallback of `tenor: same` at its own tenor that is nearest to this one. */
function withSameTenor(
  { market }: PricingContext,
  terms: ByTenorTerms,
  tenor: Tenor,
): ByTenorTerms {
  const fallback = fallbackIndices(terms).map((one) => {
    const { index } = one;
    const published = hasTenors(index) ? (publishedTenors(index) ?? market.tenors(index)) : [];
    return one.tenor === SAME_TENOR ? { ...one, tenor: nearestTenor(tenor, published) } : one;
  });
  return fallback.length > 0 ? { ...terms, fallback } : terms;
}

/** A tenor's price for a day, under one version of the terms. */
export interface Tariff {
  readonly terms: ByTenorTerms;
  priceAt(tenor: Tenor, pricedOn: Day): Price;
}

export function tariffOf(context: PricingContext, terms: ByTenorTerms, loan: PricedLoan): Tariff {
  const readers = new Map<Tenor, IndexReader>();
  const { lookupDay } = lagRule(terms.lag, context.calendar);
  const priceAt = (tenor: Tenor, pricedOn: Day): Price => {
    const read = readers.getOrInsertComputed(tenor, () =>
      withFallback(
        context,
        withSameTenor(context, terms, tenor),
        tenorReader(context, terms, tenor),
      ),
    );
    const margins = marginsOn(context, terms, loan.termStarts, pricedOn);
    return priceOf(read(lookupDay(pricedOn)), margins, NEVER);
  };
  return { terms, priceAt };
}
