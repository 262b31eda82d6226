import * as z from 'zod';
import { InputError, problemAt } from '../basics/errors.js';
import { day } from '../basics/fields.js';
import { groupBy } from '../basics/lists.js';
import { message } from '../messages/message.js';
import type { BillCheck } from '../reconciliation/bills/check-bills.js';
import { billCheckSchema, checkBills } from '../reconciliation/bills/check-bills.js';
import type { Failure } from './core/failures.js';
import { ownFault } from './core/failures.js';
import { inputFields, readBatch } from './core/inputs.js';
import { defineOperation, reads } from './core/operation.js';
import { failureJson, failureSchema } from './core/results.js';
import { bookOfBatch, fileWarningFields, storedBook } from './questions/asked-book.js';

/** Compares a counterparty's bills with the contracts among the files, or else with the book's. */
export const checkOperation = defineOperation({
  name: 'check',
  input: z.strictObject({ ...inputFields, date: day.optional() }),
  output: z.object({
    checks: z.array(billCheckSchema),
    failed: z.array(failureSchema),
    ...fileWarningFields,
  }),
  access: reads,
  async run(input, context) {
    const date = input.date ?? context.today;
    const batch = await readBatch(input, context);
    if (batch.bills.length === 0) {
      throw new InputError(message('book.no-bills-among-files'));
    }
    const asked = await (batch.contracts.length > 0
      ? bookOfBatch(batch, context, date)
      : storedBook(context, batch));
    const checks: BillCheck[] = [];
    const failed: Failure[] = [];
    for (const [id, bills] of groupBy(batch.bills, ({ value }) => value.contract)) {
      const inputs = await asked.contract(id).catch((error: unknown) => {
        throw new InputError([
          problemAt({ ...bills[0]?.origin, field: 'contract' }, ownFault(error)),
        ]);
      });
      try {
        checks.push(
          ...checkBills(
            inputs,
            bills.map(({ value }) => value),
            date,
          ),
        );
      } catch (error) {
        failed.push({ id, reason: ownFault(error) });
      }
    }
    return { checks, failed: failed.map(failureJson), ...asked.warningFields };
  },
});
