import * as z from 'zod';
import { forecast } from '../accrual/forecast.js';
import { day } from '../basics/fields.js';
import { explain, explanationSchema } from '../reports/explain/explain.js';
import { inputFields } from './core/inputs.js';
import { defineOperation, reads } from './core/operation.js';
import { askedBook, fileWarningFields } from './questions/asked-book.js';

/** The longest interest period is a year. */
const PERIOD_DAYS = 400;

/** How each amount of a day's period arose, with all that is known of that period by today. */
export const explainOperation = defineOperation({
  name: 'explain',
  input: z.strictObject({ ...inputFields, id: z.string(), date: day.optional() }),
  output: explanationSchema.extend(fileWarningFields),
  access: reads,
  async run(input, context) {
    const date = input.date ?? context.today;
    const asked = await askedBook(input, context, date);
    const asOf = Math.min(context.today, date + PERIOD_DAYS);
    const days = Math.max(date, asOf) + PERIOD_DAYS - asOf;
    const { history } = forecast(await asked.contract(input.id), asOf, days);
    return { ...explain(history, date), ...asked.warningFields };
  },
});
