import { type Day, formatDay } from '../../../basics/day.js';
import { shiftPoint } from '../../../basics/written-numbers.js';
import { message } from '../../../messages/message.js';
import type { TypedCell } from '../../grid.js';

/** What a number format makes of a cell's number. A count is the width that `000` pads to. */
export type Display = 'number' | 'percent' | 'date' | number;

const SECONDS_IN_DAY = 86_400;
const LAST_SERIAL = 2_958_465;

/** The formats that every workbook has, by their ids in ECMA-376. */
export function builtInDisplay(id: number): Display {
  if (id === 9 || id === 10) {
    return 'percent';
  }
  return (id >= 14 && id <= 17) || id === 22 ? 'date' : 'number';
}

/** A percent sign in quotes is only printed. A bare one multiplies by a hundred. */
export function displayOf(formatCode: string): Display {
  const code = formatCode.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[[^\]]*\]/g, '');
  if (code.includes('%')) {
    return 'percent';
  }
  if (/^00+$/.test(code)) {
    return code.length;
  }
  return /[dy]|mmm/i.test(code) && !/[0#]{2}/.test(code) ? 'date' : 'number';
}

/** `stored` is the number as the file has it, such as `7.02E+9`. */
export function numberCell(stored: string, display: Display, epoch: Day): TypedCell {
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
    return { kind: display, text };
  }
  // A computed midnight may be stored a hair short of the whole day.
  const serial = Math.floor(Math.round(Number(text) * SECONDS_IN_DAY) / SECONDS_IN_DAY);
  return serial >= 0 && serial <= LAST_SERIAL
    ? { kind: 'date', text: formatDay(epoch + serial) }
    : { kind: 'fault', text, fault: message('workbook.false-date', { number: text }) };
}
