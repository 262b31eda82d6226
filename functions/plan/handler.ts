import * as z from 'zod';
import { planRun, type RunPlan } from '../../shared/operations/pipeline/plan.js';
import { defineHandler, type Handler } from '../common/define-handler.js';
import { executionSchema, labelLogs, runRequest, warningsSchema } from '../common/execution.js';
import { book } from '../common/stack-book.js';
import { logger } from '../common/telemetry.js';

const eventSchema = z.object({ execution: executionSchema, warnings: warningsSchema });

export const handler: Handler<RunPlan> = defineHandler(
  eventSchema,
  async ({ execution, warnings }) => {
    logger.appendKeys({ execution: execution.name });
    const plan = await planRun(book, runRequest(execution), warnings);
    labelLogs(execution.name, plan);
    logger.info('Planned', { mode: plan.mode, through: plan.through });
    return plan;
  },
);
