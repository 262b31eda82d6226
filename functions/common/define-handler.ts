import { injectLambdaContext } from '@aws-lambda-powertools/logger/middleware';
import middy from '@middy/core';
import type { Context } from 'aws-lambda';
import type * as z from 'zod';
import { readDocument } from '../../shared/basics/schema-faults.js';
import { logger, metrics } from './telemetry.js';

export type Handler<Result> = (event: unknown, context: Context) => Promise<Result>;

/** Powertools' own middleware warns of every invocation that has nothing to count. */
function flushMetrics(): void {
  if (metrics.hasStoredMetrics()) {
    metrics.publishStoredMetrics();
  }
}

/** A bad event is an InputError, which the state machine does not retry. */
export function defineHandler<Event, Result>(
  schema: z.ZodType<Event>,
  work: (event: Event, context: Context) => Promise<Result>,
): Handler<Result> {
  // Middy's early time-out would leave the work frozen, to wake up inside the next invocation.
  return middy<unknown, Result>({ timeoutEarlyInMillis: 0 })
    .use(injectLambdaContext(logger, { resetKeys: true }))
    .after(flushMetrics)
    .onError(({ error }) => {
      logger.error('The step failed', { error });
      flushMetrics();
    })
    .handler((event, context) => work(readDocument(schema, event), context));
}

/** True once less than this is left of the invocation. */
export function shortOfTime(context: Context, reserveMs: number): () => boolean {
  return () => context.getRemainingTimeInMillis() < reserveMs;
}
