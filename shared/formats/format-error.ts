import { KopeckError, type Origin } from '../basics/errors.js';
import type { Message } from '../messages/message.js';

/** A fault that ends the reading of a file. Whoever catches it adds the file's name. */
export class FormatError extends KopeckError {
  override name = 'FormatError';

  constructor(
    reason: Message,
    readonly origin: Origin = {},
  ) {
    super(reason);
  }
}
