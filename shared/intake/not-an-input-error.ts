import { FormatError } from '../formats/format-error.js';

/** The file is of some other sort, as opposed to an input with a fault in it. */
export class NotAnInputError extends FormatError {
  override name = 'NotAnInputError';
}
