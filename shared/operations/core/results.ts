import * as z from 'zod';
import { MOVEMENT_TYPES } from '../../accrual/history.js';
import { dateText, moneyText } from '../../basics/json-fields.js';
import { wordedSchema } from '../../basics/message-schema.js';
import { worded } from '../../messages/word.js';
import type { Message } from '../../messages/wording.js';
import type { Correction } from '../posting/correction-summary.js';
import type { Failure } from './failures.js';

// The parts that several results share. Each keeps its words where the first release had them, and
// has its code and values beside them.

export const warningFields = {
  warnings: z.array(z.string()),
  warningDetails: z.array(wordedSchema),
};

export type WarningFields = z.output<z.ZodObject<typeof warningFields>>;

export function warningsJson(warnings: readonly Message[]): WarningFields {
  const warningDetails = warnings.map((warning) => worded(warning));
  return { warnings: warningDetails.map((warning) => warning.message), warningDetails };
}

export const errorSchema = wordedSchema.omit({ message: true }).extend({ error: z.string() });

export function errorJson(reason: Message): z.output<typeof errorSchema> {
  const { code, values, message: error } = worded(reason);
  return { error, code, values };
}

export const failureSchema = errorSchema.extend({ id: z.string() });

export function failureJson({ id, reason }: Failure): z.output<typeof failureSchema> {
  return { id, ...errorJson(reason) };
}

export const causeFields = { cause: z.string(), causeDetails: wordedSchema };

export function causeJson(cause: Message): z.output<z.ZodObject<typeof causeFields>> {
  const causeDetails = worded(cause);
  return { cause: causeDetails.message, causeDetails };
}

export const correctionSchema = z.object({
  contract: z.string(),
  currency: z.string(),
  type: z.enum(MOVEMENT_TYPES),
  kind: z.string(),
  date: dateText.describe('The first day that it corrects'),
  until: dateText.describe('The last day that it corrects'),
  bookedOn: dateText,
  amount: moneyText,
  ...causeFields,
});

export function correctionJson(correction: Correction): z.output<typeof correctionSchema> {
  return { ...correction, ...causeJson(correction.cause) };
}

export const countsSchema = z.object({
  added: z.int(),
  changed: z.int(),
  unchanged: z.int(),
  voided: z.int(),
});
