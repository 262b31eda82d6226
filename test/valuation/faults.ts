import type * as z from 'zod';
import { check } from '../../shared/basics/schema-faults.js';
import type { Language } from '../../shared/messages/locale.js';
import { word } from '../../shared/messages/word.js';

/** All that is wrong with a document, a fault to a line. */
export function faultsIn(schema: z.ZodType, document: object, language: Language = 'en'): string {
  const checked = check(schema, document);
  return 'faults' in checked
    ? checked.faults.map((fault) => word(fault.message, language)).join('\n')
    : '';
}
