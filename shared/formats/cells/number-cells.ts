import { type Day, formatDay } from '../../basics/day.js';
import { shiftPoint } from '../../basics/written-numbers.js';
import { message } from '../../messages/message.js';
import type { TypedCell } from '../grid.js';
import type { CellStyle } from './number-formats.js';

const SECONDS_IN_DAY = 86_400;
const LAST_SERIAL = 2_958_465;

/** `stored` is the number as the file has it, such as `7.02E+9`. */
export function numberCell(stored: string, { display, format }: CellStyle, epoch: Day): TypedCell {
  const text =
    /^-?\d{1,20}$/.test(stored) && display === 'number'
      ? stored
      : shiftPoint(stored, display === 'percent' ? 2 : 0);
  if (text === undefined || stored.length > 60) {
    return {
      kind: 'fault',
      text: stored,
      fault: message('workbook.false-number', { text: stored }),
    };
  }
  if (typeof display === 'number') {
    return { kind: 'number', text: /^\d+$/.test(text) ? text.padStart(display, '0') : text };
  }
  if (display !== 'date') {
    return format ? { kind: display, text, format } : { kind: display, text };
  }
  // A computed midnight may be stored a hair short of the whole day.
  const serial = Math.floor(Math.round(Number(text) * SECONDS_IN_DAY) / SECONDS_IN_DAY);
  return serial >= 0 && serial <= LAST_SERIAL
    ? { kind: 'date', text: formatDay(epoch + serial) }
    : { kind: 'fault', text, fault: message('workbook.false-date', { number: text }) };
}
