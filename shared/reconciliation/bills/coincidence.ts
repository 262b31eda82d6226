import { distance, least } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';

/** Of the amounts around a bill, no more than one in so many may have an explanation. */
const ODDS = 400n;
/** How many amounts on each side are looked at. */
const REACH = 4000n;

/** The power of ten that a difference is a multiple of. */
function roundnessOf(difference: Money): bigint {
  let step = 1n;
  while (difference !== 0n && difference % (step * 10n) === 0n) {
    step *= 10n;
  }
  return step;
}

/**
 * Whether so many guesses lie near a bill that one of them may well hit it by chance. A bill that is
 * off by a round sum is set against the amounts that are off by as round a one, since a mistyped
 * digit gives those. Amounts beyond a quarter of the bill are not counted on, so a small one has few.
 */
export function mayBeChance(guesses: Iterable<Money>, own: Money, billed: Money): boolean {
  const step = roundnessOf(billed - own);
  const reach = least(REACH, distance(billed, 0n) / (4n * step));
  const near = [...guesses].filter(
    (guess) => (guess - billed) % step === 0n && distance(guess, billed) / step <= reach,
  );
  return BigInt(near.length) * ODDS > 2n * reach;
}
