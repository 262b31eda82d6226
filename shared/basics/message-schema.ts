import * as z from 'zod';
import type { Values } from '../messages/wording.js';

/** A message as reports and operations give it. */
export const wordedSchema = z.object({
  code: z.string(),
  values: z.record(z.string(), z.unknown()) as unknown as z.ZodType<Values, Values>,
  message: z.string(),
});
