import * as z from 'zod';
import { day, name, signedRate } from '../basics/fields.js';
import {
  hasTenors,
  indexField,
  type Tenor,
  tenorField,
  tenorOrDefault,
} from '../market/indices.js';
import { type Message, message } from '../messages/message.js';
import { lagSchema } from './lag.js';
import { datedSteps, multipleStepsSchema, stepsSchema } from './steps.js';

export const spreadSchema = z.union([signedRate, datedSteps, z.strictObject({ premiumOf: name })]);
export type Spread = z.output<typeof spreadSchema>;

/** A by-tenor loan's fallback keeps to its table with this in place of a tenor. */
export const SAME_TENOR = 'same';

const fallbackIndex = z.strictObject({
  index: indexField,
  tenor: z.union([tenorField, z.literal(SAME_TENOR)]).optional(),
  addSpread: signedRate.optional(),
});

const fallback = z.union([
  z.literal('last-published'),
  fallbackIndex,
  z.array(fallbackIndex).min(1),
]);

/** The fields of every rate type that reads an index. */
export const indexFields = {
  indexFloor: stepsSchema.optional(),
  multiplier: multipleStepsSchema.optional(),
  /** The least that the whole rate can be. */
  floor: stepsSchema.optional(),
  cap: stepsSchema.optional(),
  lag: lagSchema.optional(),
  fallback: fallback.optional(),
  fallbackFrom: day.optional(),
};

export interface IndexTerms extends z.output<z.ZodObject<typeof indexFields>> {
  readonly index?: string | undefined;
  readonly tenor?: Tenor | undefined;
  readonly spread?: Spread | undefined;
}

/** A field's dotted path, and what is wrong with it. */
export type TermFault = readonly [path: string, fault: Message];

export interface SeriesRead {
  readonly index: string;
  /** Undefined where any tenor of the index may be read. */
  readonly tenor: Tenor | undefined;
}

export function fallbackIndices(terms: IndexTerms): z.output<typeof fallbackIndex>[] {
  return terms.fallback === undefined || terms.fallback === 'last-published'
    ? []
    : [terms.fallback].flat();
}

export function fallbackSeries(terms: IndexTerms): SeriesRead[] {
  return fallbackIndices(terms).map(({ index, tenor }) =>
    tenor === SAME_TENOR ? { index, tenor: undefined } : oneSeries(index, tenor),
  );
}

export function oneSeries(index: string, tenor: Tenor | undefined): SeriesRead {
  return { index, tenor: tenorOrDefault(index, tenor) };
}

export function* indexFaults(terms: IndexTerms, namesTenor: boolean): Generator<TermFault> {
  const { index } = terms;
  if (namesTenor && index !== undefined && !hasTenors(index)) {
    yield ['index', message('index.has-no-tenors', { index })];
  }
  if (terms.fallbackFrom !== undefined && terms.fallback === undefined) {
    yield ['fallbackFrom', message('index.needs-fallback')];
  }
}
