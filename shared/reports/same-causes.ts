import { isDeepStrictEqual } from 'node:util';
import type { Value } from '../messages/wording.js';

/** A cause as JSON stores it, less the words of every message in it. */
function factsOf(cause: Value): unknown {
  const text = JSON.stringify(cause ?? null, (key, value: unknown) =>
    key === 'message' && typeof value === 'string' ? undefined : value,
  );
  return JSON.parse(text);
}

/**
 * Whether a stored report's causes have the codes and values of today's, place for place. The first
 * release stored a cause only as words, which arrives here undefined and matches any.
 */
export function sameCauses(stored: readonly Value[], current: readonly Value[]): boolean {
  return stored.every(
    (cause, at) => cause === undefined || isDeepStrictEqual(factsOf(cause), factsOf(current[at])),
  );
}
