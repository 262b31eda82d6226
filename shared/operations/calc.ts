import * as z from 'zod';
import { exposureSchema, repriceable } from '../accrual/lender-rights/repricing.js';
import { replay } from '../accrual/replay.js';
import { looseEnds } from '../accrual/settlement/loose-ends.js';
import { summarise, summarySchema } from '../accrual/summary.js';
import { holeWarnings } from '../accrual/used-holes.js';
import type { Day } from '../basics/day.js';
import { formatDay } from '../basics/day.js';
import { InputError } from '../basics/errors.js';
import { day } from '../basics/fields.js';
import { dateText } from '../basics/json-fields.js';
import type { Batch } from '../intake/batch.js';
import { about, message } from '../messages/message.js';
import type { Failure } from './core/failures.js';
import { ownFault } from './core/failures.js';
import { inputFields, readBatch } from './core/inputs.js';
import type { OperationContext } from './core/operation.js';
import { defineOperation, reads } from './core/operation.js';
import { failureJson, failureSchema, warningFields, warningsJson } from './core/results.js';
import { bookOfBatch } from './questions/asked-book.js';

export const calculationSchema = z.object({
  date: dateText,
  contracts: z.array(
    summarySchema.extend({
      repriceable: z
        .array(exposureSchema)
        .optional()
        .describe('Fixed tranches whose rate the lender may now raise'),
    }),
  ),
  failed: z.array(failureSchema),
  ...warningFields,
});

type Calculation = z.output<typeof calculationSchema>;

export async function calculateBatch(
  batch: Batch,
  date: Day,
  context: OperationContext,
): Promise<Calculation> {
  const asked = await bookOfBatch(batch, context, date);
  const all = await asked.contracts();
  if (all.length === 0 && batch.voidedContracts.length === 0) {
    throw new InputError(message('book.no-contract-among-files'));
  }
  const failed: Failure[] = [];
  const contracts = all.flatMap((inputs) => {
    const { id } = inputs.contract;
    try {
      const history = replay(inputs, { asOf: date });
      const rights = repriceable(history, inputs.market);
      const own = [...(rights?.warnings ?? []), ...looseEnds(history)];
      asked.warn([...own.map((one) => about(id, one)), ...holeWarnings(history, inputs.market)]);
      return { ...summarise(history), ...(rights && { repriceable: [...rights.exposed] }) };
    } catch (error) {
      failed.push({ id, reason: ownFault(error) });
      return [];
    }
  });
  return {
    date: formatDay(date),
    contracts,
    failed: failed.map(failureJson),
    ...warningsJson(asked.warnings),
  };
}

/** Computes from files alone, at the close of a day. Later events are ignored. */
export const calcOperation = defineOperation({
  name: 'calc',
  input: z.strictObject({ ...inputFields, date: day.optional() }),
  output: calculationSchema,
  access: reads,
  async run(input, context) {
    return calculateBatch(await readBatch(input, context), input.date ?? context.today, context);
  },
});
