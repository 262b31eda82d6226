import * as z from 'zod';
import { compareRows, plannedSchedule, scheduleRowSchema } from '../accounting/payment-schedule.js';
import { breachesAfter } from '../accrual/breaches.js';
import { exposureSchema, repriceable } from '../accrual/lender-rights/repricing.js';
import { planSchema, plansOf } from '../accrual/plans.js';
import { replay } from '../accrual/replay.js';
import { holeWarnings } from '../accrual/used-holes.js';
import { formatDay } from '../basics/day.js';
import { InputError } from '../basics/errors.js';
import { day, signedRate } from '../basics/fields.js';
import { dateText } from '../basics/json-fields.js';
import { compareText } from '../basics/lists.js';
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
    plans: z
      .array(planSchema.extend({ contract: z.string() }))
      .describe('Events dated ahead, which the rows include'),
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
        const { rows, history } = plannedSchedule(inputs, { asOf, until, keyRateShift });
        asked.warn([...breachesAfter(history, asOf), ...holeWarnings(history, inputs.market)]);
        return { rows, exposed, plans: plansOf(history).map((plan) => ({ contract, ...plan })) };
      } catch (error) {
        failed.push({ id: contract, reason: ownFault(error) });
        return [];
      }
    });
    return {
      ...span,
      rows: schedules.flatMap(({ rows }) => rows).sort(compareRows),
      plans: schedules.flatMap(({ plans }) => plans).sort((a, b) => compareText(a.date, b.date)),
      repriceable: schedules.flatMap(({ exposed }) => exposed),
      failed: failed.map(failureJson),
      ...asked.warningFields,
    };
  },
});
