import * as z from 'zod';
import { wordedSchema } from '../basics/message-schema.js';
import { REMARKS } from '../messages/catalogue/valuation.js';
import { isMessage, message } from '../messages/message.js';
import { word } from '../messages/word.js';

export type RemarkCode = keyof typeof REMARKS;

/** Which of a remark's values is its `subject`. */
export const SUBJECT_VALUES: Readonly<Partial<Record<RemarkCode, string>>> = {
  'no-contract': 'cause',
  'before-opening': 'date',
  'no-fixing': 'index',
  'index-ceased': 'index',
  'unusable-rate': 'source',
  'no-currency-index': 'currency',
  'no-exchange-rate': 'currency',
  'no-default-rate': 'grade',
  'no-mapping': 'grade',
  'no-recovery-rate': 'group',
  'no-own-pd': 'debtor',
  'no-own-lgd': 'debtor',
  'stand-in-table': 'source',
  'impairment-sign': 'action',
  'no-impairment-sign': 'action',
};

/** A gap or a note of a valuation. */
export const remarkSchema = z.strictObject({
  code: z.enum(Object.keys(REMARKS) as RemarkCode[]),
  /** Absent when it concerns the whole fund. */
  holding: z.string().optional(),
  /** The index, grade or other thing that the message names. */
  subject: z.string().optional(),
  message: z.string(),
  /** Absent only in the packs of the first release. */
  values: wordedSchema.shape.values.optional(),
});
export type Remark = z.output<typeof remarkSchema>;

export function remark<C extends RemarkCode>(...given: Parameters<typeof message<C>>): Remark {
  const [code] = given;
  const what = message<C>(...given);
  const named = what.values[SUBJECT_VALUES[code] ?? ''];
  return {
    code,
    ...(named !== undefined && { subject: isMessage(named) ? word(named, 'en') : String(named) }),
    message: word(what, 'en'),
    values: what.values,
  };
}

/** Each remark once, in order of first appearance. */
export function distinct(remarks: readonly (Remark | undefined)[]): Remark[] {
  const present = remarks.filter((own) => own !== undefined);
  return [...new Map(present.map((own) => [`${own.code} ${own.subject}`, own])).values()];
}
