import * as z from 'zod';
import { type Day, dayInMoscow } from '../../shared/basics/day.js';
import { day, name } from '../../shared/basics/fields.js';
import { wordedSchema } from '../../shared/basics/message-schema.js';
import { storedMessage } from '../../shared/ledger/earlier-postings.js';
import type { Message } from '../../shared/messages/wording.js';
import type { RunPlan, RunRequest } from '../../shared/operations/pipeline/plan.js';
import { logger } from './telemetry.js';

/** What the steps of the state machine hand to each other. */

const instant = z.iso.datetime({ offset: true });

const requestSchema = z.discriminatedUnion('mode', [
  z.strictObject({
    mode: z.literal('run').optional(),
    scheduledTime: instant.optional(),
    date: day.optional(),
    documentsFrom: day.optional(),
    offline: z.boolean().optional(),
  }),
  z.strictObject({
    mode: z.literal('recalculate'),
    contract: name.optional(),
    acceptNewRules: z.boolean().optional(),
  }),
]);

export const executionSchema = z.object({
  name: z.string(),
  startedAt: instant,
  /** The execution's input. */
  request: requestSchema,
});

type Execution = z.output<typeof executionSchema>;

export type ExecutionInput = z.input<typeof requestSchema>;

/** A step of the first release hands on its warnings as text. */
export const warningsSchema: z.ZodType<Message[]> = z.array(
  z.union([z.string(), wordedSchema.omit({ message: true })]).transform(storedMessage),
);

export const planSchema: z.ZodType<RunPlan> = z.looseObject({
  runId: z.string(),
  mode: z.enum(['run', 'recalculate']),
  date: z.iso.date(),
  through: z.iso.date(),
  bookedThrough: z.iso.date(),
  contract: z.string().nullable(),
  documentsFrom: z.iso.date().nullable(),
  base: z.looseObject({ sequence: z.number() }),
  quartersFrom: z.iso.date().nullable(),
  quarters: z.array(
    z.looseObject({ end: z.iso.date(), through: z.iso.date(), whole: z.boolean() }),
  ),
  warnings: warningsSchema,
  acceptNewRules: z.boolean().optional(),
});

/** It never reads the clock, so a late start or a retry after midnight keeps its date. */
export function businessDate({ request, startedAt }: Execution): Day {
  const run = request.mode === 'recalculate' ? undefined : request;
  return run?.date ?? dayInMoscow(new Date(run?.scheduledTime ?? startedAt));
}

export function runRequest(execution: Execution): RunRequest {
  const { request } = execution;
  return request.mode === 'recalculate'
    ? request
    : { mode: 'run', date: businessDate(execution), documentsFrom: request.documentsFrom };
}

export function labelLogs(execution: string, { runId, date }: RunPlan): void {
  logger.appendKeys({ execution, runId, date });
}
