import * as z from 'zod';
import { breachesAfter } from '../accrual/breaches.js';
import { forecast } from '../accrual/forecast.js';
import { billedBy } from '../accrual/schedule/periods.js';
import { holeWarnings } from '../accrual/used-holes.js';
import { day } from '../basics/fields.js';
import { allTerms } from '../contracts/timeline.js';
import { about, message } from '../messages/message.js';
import { explain, explanationSchema } from '../reports/explain/explain.js';
import { inputFields } from './core/inputs.js';
import { defineOperation, reads } from './core/operation.js';
import { askedBook, fileWarningFields } from './questions/asked-book.js';

/** How each amount of a day's period arose, with all that is known of that period by today, plans included. */
export const explainOperation = defineOperation({
  name: 'explain',
  input: z.strictObject({ ...inputFields, id: z.string(), date: day.optional() }),
  output: explanationSchema.extend(fileWarningFields),
  access: reads,
  async run(input, context) {
    const date = input.date ?? context.today;
    const asked = await askedBook(input, context, date);
    const inputs = await asked.contract(input.id);
    const through = billedBy(inputs.contract, date);
    // A loan on demand has no end to look ahead to, and is taken as called on the day that counts as today.
    const isOnDemand = allTerms(inputs.contract).some(({ maturity }) => maturity === 'on-demand');
    const asOf = isOnDemand ? context.today : Math.min(context.today, through);
    const { planned, fault } = forecast(
      inputs,
      asOf,
      billedBy(inputs.contract, Math.max(date, asOf)) - asOf,
    );
    asked.warn([
      ...breachesAfter(planned, date),
      ...holeWarnings(planned, inputs.market),
      ...(fault ? [about(input.id, message('forecast.unavailable', { reason: fault }))] : []),
    ]);
    return { ...explain(planned, date), ...asked.warningFields };
  },
});
