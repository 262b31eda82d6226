import * as z from 'zod';
import { name, text } from '../basics/fields.js';

export const partySchema = z.strictObject({
  name: text,
  company: name.optional(),
  inn: text.optional(),
  kpp: text.optional(),
  account: text.optional(),
  bank: text.optional(),
  bic: text.optional(),
  correspondentAccount: text.optional(),
});
export type Party = z.output<typeof partySchema>;
