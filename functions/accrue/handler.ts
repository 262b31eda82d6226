import * as z from 'zod';
import { accrueShard, type Cursor } from '../../shared/operations/pipeline/accrue-shard.js';
import { defineHandler, type Handler, shortOfTime } from '../common/define-handler.js';
import { labelLogs, planSchema } from '../common/execution.js';
import { book } from '../common/stack-book.js';
import { count, logger } from '../common/telemetry.js';

/** For the page that is begun last: a hundred contracts, each perhaps with years to catch up. */
const RESERVE_MS = 5 * 60_000;

const index = z.number().int().nonnegative();

const eventSchema = z.object({
  execution: z.string(),
  plan: planSchema,
  shard: z.object({ index, count: index }),
  progress: z
    .object({ cursor: z.object({ partition: index, page: index, afterId: z.string().nullable() }) })
    .optional(),
});

export const handler: Handler<{ cursor: Cursor | null }> = defineHandler(
  eventSchema,
  async ({ execution, plan, shard, progress }, context) => {
    labelLogs(execution, plan);
    logger.appendKeys({ shard: shard.index });
    const result = await accrueShard(book, plan, shard, {
      cursor: progress?.cursor,
      isShortOfTime: shortOfTime(context, RESERVE_MS),
    });
    logger.info('Accrued', { ...result });
    count('ContractsAccrued', result.contracts - result.failed);
    return { cursor: result.cursor };
  },
);
