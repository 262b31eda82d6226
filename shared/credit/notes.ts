import * as z from 'zod';
import { wordedSchema } from '../basics/message-schema.js';
import { type Message, message } from '../messages/message.js';
import { type Worded, worded } from '../messages/word.js';

const NOTE_CODES = [
  'books-cover-part',
  'books-open-late',
  'year-not-over',
  'no-forecast',
  'forecast-incomplete',
  'cap-unknown',
  'loans-carried',
  'refinancing-under-plan',
] as const;
type NoteCode = (typeof NOTE_CODES)[number];

/** Something that a reader of a result should know. */
export const noteSchema = z.object({
  code: z.enum(NOTE_CODES),
  message: z.string(),
  values: wordedSchema.shape.values,
});
export type Note = z.output<typeof noteSchema>;

export function note<C extends NoteCode>(...given: Parameters<typeof message<C>>): Note {
  const { message: text, values } = worded(message<C>(...given));
  return { code: given[0], message: text, values };
}

/** The values that give a note's cause: as English text, and by its code. */
export function causedBy(cause: Message): { cause: string; causeDetails: Worded } {
  const causeDetails = worded(cause);
  return { cause: causeDetails.message, causeDetails };
}
