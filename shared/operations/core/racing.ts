import { KopeckError } from '../../basics/errors.js';
import { message } from '../../messages/message.js';

const MAXIMUM_ATTEMPTS = 20;

/** The loser of a race reads again. An attempt returns undefined when another writer came first. */
export async function untilWon<T>(
  attempt: (isFirst: boolean) => Promise<T | undefined>,
): Promise<T> {
  for (let count = 1; count <= MAXIMUM_ATTEMPTS; count += 1) {
    const result = await attempt(count === 1);
    if (result !== undefined) {
      return result;
    }
  }
  throw new KopeckError(message('storage.outraced', { attempts: MAXIMUM_ATTEMPTS }));
}
