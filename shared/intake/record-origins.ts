import type { Origin } from '../basics/errors.js';

const NAMED_LIKE_FILES = ['documents', 'events', 'bills'];
const NAMED_LIKE_FIELDS = ['fixings', 'calendarDays', 'curves', 'quotes'];

/**
 * In a batch, a list of plain objects is a file, and its items are rows counted from 1. That is
 * what makes two equal payments in one list two payments. A program is told the item's index
 * instead: row 4 of `events` is the file `events[3]`, and the rate in row 1 of `fixings` is the
 * field `fixings.0.rate`. Any other origin stays as it is.
 */
export function originInRecords(origin: Origin): Origin {
  const { file = '', row, field } = origin;
  const index = row === undefined ? undefined : row - 1;
  if (NAMED_LIKE_FIELDS.includes(file)) {
    return { field: [file, index, field].filter((step) => step !== undefined).join('.') };
  }
  if (NAMED_LIKE_FILES.includes(file) && index !== undefined) {
    return { file: `${file}[${index}]`, ...(field === undefined ? {} : { field }) };
  }
  return origin;
}
