import * as z from 'zod';
import { CALENDAR_DAY_KINDS } from '../basics/calendars.js';
import { day, name, signedRate } from '../basics/fields.js';
import { indexField, tenorField } from './indices.js';
import { NO_FIXING } from './records.js';

const fixing = z.strictObject({
  date: day,
  index: indexField,
  tenor: tenorField.default(''),
  rate: z.union([z.literal(NO_FIXING), signedRate]),
});

const calendarDay = z.strictObject({
  calendar: name.default('RU'),
  date: day,
  kind: z.enum(CALENDAR_DAY_KINDS),
});

/** The rows of the fixings and calendar tables, for programs that hold them in memory. */
export const marketDocumentSchema = z.strictObject({
  fixings: z.array(fixing).readonly().optional(),
  calendarDays: z.array(calendarDay).readonly().optional(),
});

export type MarketDocument = z.input<typeof marketDocumentSchema>;
