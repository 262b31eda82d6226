import { type Day, dayOf } from './day.js';

/** Excel counts a 29 February 1900, so its day 0 is a day earlier than it says. */
export const SERIAL_ZERO: Day = dayOf(1899, 12, 30);

/** Day 0 of a workbook in the 1904 date system. */
export const MAC_SERIAL_ZERO: Day = dayOf(1904, 1, 1);

/** `A` for 0, `AA` for 26. */
export function columnLetters(at: number): string {
  const last = String.fromCharCode(65 + (at % 26));
  return at < 26 ? last : columnLetters(Math.floor(at / 26) - 1) + last;
}
