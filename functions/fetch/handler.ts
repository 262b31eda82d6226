import * as z from 'zod';
import { formatDay } from '../../shared/basics/day.js';
import { refuseFuture } from '../../shared/operations/book.js';
import { fetchFixings, fetchWarnings } from '../../shared/operations/fetch-fixings.js';
import { boundedWarnings } from '../../shared/operations/run/plan.js';
import { sourceSettingsFrom } from '../../shared/sources/settings.js';
import { defineHandler, type Handler } from '../common/define-handler.js';
import { businessDate, executionSchema } from '../common/execution.js';
import { book } from '../common/stack-book.js';
import { count, logger } from '../common/telemetry.js';

const eventSchema = z.object({ execution: executionSchema });

/** Downloads fixings through the business date, and returns what the manifest should say of it. */
export const handler: Handler<string[]> = defineHandler(eventSchema, async ({ execution }) => {
  const through = businessDate(execution);
  logger.appendKeys({ execution: execution.name, date: formatDay(through) });
  refuseFuture(book, through, 'run for');
  const result = await fetchFixings(book, { settings: sourceSettingsFrom(process.env), through });
  const warnings = fetchWarnings(result);
  for (const warning of warnings) {
    logger.warn(warning);
  }
  logger.info('Fetched', { sources: result.sources });
  count('FailedSources', result.sources.filter(({ error }) => error !== undefined).length);
  return boundedWarnings(warnings);
});
