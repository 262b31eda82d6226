import { type Message, message } from '../messages/message.js';
import { type Day, formatDay, tryParseDay } from './day.js';
import { type DateOrder, meaningsOfDay, whyNotADay } from './written-days.js';
import {
  isPlainNumber,
  meaningsOfNumber,
  whyNotANumber,
  whyNumberIsAmbiguous,
} from './written-numbers.js';

/** A value read from a user's text, or why it could not be. */
export type Parsed<T> = { readonly value: T } | { readonly fault: Message };

const YES = ['yes', 'true', 'y', '1', 'да', 'истина'];
const NO = ['no', 'false', 'n', '0', 'нет', 'ложь'];

/**
 * One number on its own, as plain decimal text such as `-1234.5`. A lone point is a decimal point.
 * A lone comma before three digits could part thousands, unless a percent sign follows.
 */
export function readNumber(text: string): Parsed<string> {
  if (isPlainNumber(text)) {
    return { value: text };
  }
  const meanings = meaningsOfNumber(text);
  const { '.': point, ',': comma, unit } = meanings;
  if (point === undefined || comma === undefined || point === comma) {
    const value = point ?? comma;
    return value === undefined ? { fault: whyNotANumber(text) } : { value };
  }
  if (point.includes('.')) {
    return { value: point };
  }
  return unit === 'percent' ? { value: comma } : { fault: whyNumberIsAmbiguous(text, meanings) };
}

/** One date. `order` settles one such as `03/04/2024`, where its neighbours have shown it. */
export function readDay(text: string, order?: DateOrder): Parsed<Day> {
  const iso = tryParseDay(text);
  if (iso !== undefined) {
    return { value: iso };
  }
  const meanings = meaningsOfDay(text);
  const { dayFirst, monthFirst } = meanings;
  if (dayFirst === undefined || monthFirst === undefined || dayFirst === monthFirst) {
    const value = dayFirst ?? monthFirst;
    return value === undefined ? { fault: whyNotADay(text) } : { value };
  }
  if (order !== undefined) {
    return { value: order === 'dayFirst' ? dayFirst : monthFirst };
  }
  const choices = [dayFirst, monthFirst].map(formatDay);
  return { fault: message('date.ambiguous', { text, choices }) };
}

export function readFlag(text: string): Parsed<boolean> {
  const word = text.trim().toLowerCase();
  if (YES.includes(word)) {
    return { value: true };
  }
  return NO.includes(word) ? { value: false } : { fault: message('flag.unreadable', { text }) };
}
