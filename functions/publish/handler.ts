import * as z from 'zod';
import { word } from '../../shared/messages/word.js';
import { publishRun, type RunResult } from '../../shared/operations/publishing/publish-run.js';
import { defineHandler, type Handler, shortOfTime } from '../common/define-handler.js';
import { labelLogs, planSchema } from '../common/execution.js';
import { book } from '../common/stack-book.js';
import { count, logger } from '../common/telemetry.js';

/** For committing the reports and putting them in place. */
const RESERVE_MS = 5 * 60_000;

const eventSchema = z.object({ execution: z.object({ name: z.string() }), plan: planSchema });

/** Only counts, so that it does not grow with the book. The manifest has the names. */
interface Summary
  extends Pick<RunResult, 'date' | 'mode' | 'manifest' | 'published' | 'contracts'> {
  readonly overtaken: false;
  readonly failed: number;
  readonly stale: number;
}

function record({ mode, contracts, failed, stale, corrections }: RunResult): void {
  for (const { id, reason } of failed) {
    logger.error('Left out of the reports', {
      contract: id,
      cause: word(reason, 'en'),
      code: reason.code,
    });
  }
  for (const { label, lastDate } of stale) {
    logger.warn('A series is stale', { series: label, lastDate });
  }
  count('Contracts', contracts);
  count('Corrections', corrections.length);
  count('FailedContracts', failed.length);
  count('StaleSeries', stale.length);
  if (mode === 'run') {
    count('DailyRuns', 1);
  }
}

function summaryOf(result: RunResult): Summary {
  const { date, mode, manifest, published, contracts } = result;
  const counts = { contracts, failed: result.failed.length, stale: result.stale.length };
  return { overtaken: false, date, mode, manifest, published, ...counts };
}

export const handler: Handler<Summary | { overtaken: true }> = defineHandler(
  eventSchema,
  async ({ execution, plan }, context) => {
    labelLogs(execution.name, plan);
    const result = await publishRun(book, plan, {
      isShortOfTime: shortOfTime(context, RESERVE_MS),
    });
    if (!result) {
      logger.warn('Another run has published meanwhile');
      return { overtaken: true } as const;
    }
    record(result);
    const summary = summaryOf(result);
    logger.info('Published', { ...summary });
    return summary;
  },
);
