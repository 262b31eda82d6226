import * as z from 'zod';
import { compareRows, paymentSchedule, scheduleRowSchema } from '../accounting/payment-schedule.js';
import { exposureSchema, repriceable } from '../accrual/lender-rights/repricing.js';
import { replay } from '../accrual/replay.js';
import { formatDay } from '../basics/day.js';
import { InputError } from '../basics/errors.js';
import { day, signedRate } from '../basics/fields.js';
import { dateText } from '../basics/json-fields.js';
import { rateRules } from '../interest/registry.js';
import { message } from '../messages/message.js';
import type { Failure } from './core/failures.js';
import { ownFault } from './core/failures.js';
import { inputFields } from './core/inputs.js';
import { defineOperation, reads } from './core/operation.js';
import { failureJson, failureSchema } from './core/results.js';
import { askedBook, fileWarningFields } from './questions/asked-book.js';

export const SCHEDULE_DAYS = 92;

/** The coming payments and deadlines. */
export const scheduleOperation = defineOperation({
  name: 'schedule',
  input: z.strictObject({
    ...inputFields,
    date: day.optional(),
    until: day.optional(),
    /** Also gives the payments if the key rate moves by so many points. */
    shift: signedRate.optional(),
    contract: z.string().optional(),
  }),
  output: z.object({
    date: dateText,
    until: dateText,
    rows: z.array(scheduleRowSchema),
    repriceable: z
      .array(exposureSchema.extend({ contract: z.string() }))
      .describe('Fixed tranches whose payments the lender may now raise'),
    failed: z.array(failureSchema),
    ...fileWarningFields,
  }),
  access: reads,
  async run(input, context) {
    const { date: asOf = context.today, until = asOf + SCHEDULE_DAYS, shift: keyRateShift } = input;
    const span = { date: formatDay(asOf), until: formatDay(until) };
    if (until < asOf) {
      throw new InputError(message('request.until-before-date', span));
    }
    const asked = await askedBook(input, context, asOf);
    const all =
      input.contract === undefined
        ? await asked.contracts()
        : [await asked.contract(input.contract)];
    const failed: Failure[] = [];
    const schedules = all.flatMap((inputs) => {
      const contract = inputs.contract.id;
      try {
        const mayReprice = rateRules(inputs.contract.interest.rate).lenderMayReprice;
        const rights = mayReprice
          ? repriceable(replay(inputs, { asOf }), inputs.market)
          : undefined;
        const exposed = (rights?.exposed ?? []).map((exposure) => ({ contract, ...exposure }));
        return { rows: paymentSchedule(inputs, { asOf, until, keyRateShift }), exposed };
      } catch (error) {
        failed.push({ id: contract, reason: ownFault(error) });
        return [];
      }
    });
    return {
      ...span,
      rows: schedules.flatMap(({ rows }) => rows).sort(compareRows),
      repriceable: schedules.flatMap(({ exposed }) => exposed),
      failed: failed.map(failureJson),
      ...asked.warningFields,
    };
  },
});
