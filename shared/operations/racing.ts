import { KopeckError } from '../basics/errors.js';

const MAXIMUM_ATTEMPTS = 20;

/** The loser of a race reads again. An attempt returns undefined when another writer came first. */
export async function untilWon<T>(
  what: string,
  attempt: (isFirst: boolean) => Promise<T | undefined>,
): Promise<T> {
  for (let count = 1; count <= MAXIMUM_ATTEMPTS; count += 1) {
    const result = await attempt(count === 1);
    if (result !== undefined) {
      return result;
    }
  }
  throw new KopeckError(
    `other writers changed ${what} ${MAXIMUM_ATTEMPTS} times in a row; try again`,
  );
}
