import * as z from 'zod';
import { formatDay } from '../../shared/basics/day.js';
import { word } from '../../shared/messages/word.js';
import type { Message } from '../../shared/messages/wording.js';
import { refuseFuture } from '../../shared/operations/core/book.js';
import { fetchFixings, fetchWarnings } from '../../shared/operations/pipeline/fetch-fixings.js';
import { boundedWarnings } from '../../shared/operations/pipeline/plan.js';
import { sourceSettingsFrom } from '../../shared/sources/settings.js';
import type { Handler } from '../common/define-handler.js';
import { defineHandler } from '../common/define-handler.js';
import { businessDate, executionSchema } from '../common/execution.js';
import { book } from '../common/stack-book.js';
import { count, logger } from '../common/telemetry.js';

const eventSchema = z.object({
  execution: executionSchema,
  /** The state machine asks for codes. Any other caller gets text. */
  coded: z.boolean().optional(),
});

/** Downloads fixings through the business date, and returns what the manifest should say of it. */
export const handler: Handler<Message[] | string[]> = defineHandler(
  eventSchema,
  async ({ execution, coded }) => {
    const through = businessDate(execution);
    logger.appendKeys({ execution: execution.name, date: formatDay(through) });
    refuseFuture(book, through, 'run');
    const result = await fetchFixings(book, { settings: sourceSettingsFrom(process.env), through });
    const warnings = fetchWarnings(result);
    for (const warning of warnings) {
      logger.warn(word(warning, 'en'), { code: warning.code });
    }
    logger.info('Fetched', { sources: result.sources });
    count('FailedSources', result.sources.filter(({ error }) => error !== undefined).length);
    const bounded = boundedWarnings(warnings);
    return coded ? bounded : bounded.map((warning) => word(warning, 'en'));
  },
);
