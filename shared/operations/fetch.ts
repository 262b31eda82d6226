import * as z from 'zod';
import { day } from '../basics/fields.js';
import { SOURCE_NAMES } from '../sources/download.js';
import { sourceSettingsFrom } from '../sources/settings.js';
import { refuseFuture } from './core/book.js';
import { defineOperation, writes } from './core/operation.js';
import {
  countsSchema,
  errorJson,
  errorSchema,
  failureJson,
  failureSchema,
  warningFields,
  warningsJson,
} from './core/results.js';
import { fetchFixings } from './pipeline/fetch-fixings.js';

/** Downloads fixings and the curve. A source that fails is named, and the others are stored. */
export const fetchOperation = defineOperation({
  name: 'fetch',
  input: z.strictObject({
    /** Fills the past from this day. */
    from: day.optional(),
    date: day.optional(),
    source: z.array(z.enum(SOURCE_NAMES)).optional(),
  }),
  output: z.object({
    sources: z.array(
      countsSchema.extend({
        source: z.string(),
        ...errorSchema.partial().shape,
      }),
    ),
    ...warningFields,
    failed: z.array(failureSchema),
  }),
  access: writes,
  opening: { mayBegin: true },
  async run({ from, date, source: only }, context) {
    const settings = sourceSettingsFrom(context.environment);
    const book = await context.book();
    const through = date ?? context.today;
    refuseFuture(book, through, 'fetch');
    const { sources, warnings } = await fetchFixings(book, { settings, from, through, only });
    const failed = sources.flatMap(({ source, error }) =>
      error ? failureJson({ id: source, reason: error }) : [],
    );
    return {
      sources: sources.map(({ error, ...counts }) => ({
        ...counts,
        ...(error && errorJson(error)),
      })),
      ...warningsJson(warnings),
      failed,
    };
  },
});
