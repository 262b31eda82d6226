import { SFNClient, StartExecutionCommand } from '@aws-sdk/client-sfn';
import * as z from 'zod';
import { name } from '../../shared/basics/fields.js';
import { invoke } from '../../shared/operations/core/invoke.js';
import type { ResultOf } from '../../shared/operations/core/operation.js';
import { recalculateOperation } from '../../shared/operations/recalculate.js';
import { defineHandler, type Handler } from '../common/define-handler.js';
import type { ExecutionInput } from '../common/execution.js';
import { VARIABLES } from '../common/names.js';
import { host, variable } from '../common/stack-book.js';
import { count, logger } from '../common/telemetry.js';

/** A function's reply may not pass 6 MB. */
const MOST_LISTED = 500;

/** Strict, since a misspelt `dryRun` or `contract` would recalculate everything for real. */
const eventSchema = z.strictObject({
  contract: name.optional(),
  dryRun: z.boolean().optional(),
  acceptNewRules: z.boolean().optional(),
});

type Recalculation = ResultOf<typeof recalculateOperation>;

interface Listed extends Recalculation {
  /** The corrections and failures that the lists have no room for. */
  readonly unlisted: number;
}

interface Started {
  readonly executionArn: string | undefined;
}

const machines = new SFNClient();

async function startExecution(requestId: string, acceptNewRules?: boolean): Promise<Started> {
  const { executionArn } = await machines.send(
    new StartExecutionCommand({
      stateMachineArn: variable(VARIABLES.stateMachine),
      // The name makes a repeated request start nothing more.
      name: `recalculate-${requestId}`,
      input: JSON.stringify({ mode: 'recalculate', acceptNewRules } satisfies ExecutionInput),
    }),
  );
  logger.info('Started a recalculation of the whole book', { executionArn });
  return { executionArn };
}

function listed(result: Recalculation): Listed {
  const corrections = result.corrections.slice(0, MOST_LISTED);
  const failed = result.failed.slice(0, MOST_LISTED);
  const all = result.corrections.length + result.failed.length;
  return { ...result, corrections, failed, unlisted: all - corrections.length - failed.length };
}

export const handler: Handler<Listed | Started> = defineHandler(
  eventSchema,
  async ({ contract, dryRun, acceptNewRules }, context) => {
    if (contract === undefined && !dryRun) {
      return startExecution(context.awsRequestId, acceptNewRules);
    }
    logger.appendKeys({ contract });
    const result = await invoke(recalculateOperation, { contract, dryRun, acceptNewRules }, host);
    const corrections = result.corrections.length;
    logger.info('Recalculated', { dryRun: result.dryRun, corrections, manifest: result.manifest });
    if (!dryRun) {
      count('Corrections', corrections);
      count('FailedContracts', result.failed.length);
    }
    return listed(result);
  },
);
