import { KopeckError } from '../basics/errors.js';
import { EXACT_PER_KOPECK } from '../basics/exact.js';
import { message } from '../messages/message.js';
import type { Message } from '../messages/wording.js';
import type { Posting, StoredEntry } from './posting.js';

/** Format 1 named no denominator. It is 10^16 times the least common multiple of 360, 365 and 366. */
const FORMAT_1_DENOMINATOR = '16030800000000000000000';

export const DENOMINATOR: string = String(EXACT_PER_KOPECK);

/** Format 1 kept a cause as an English sentence. */
export function storedMessage(stored: Message | string): Message {
  return typeof stored === 'string' ? message('text', { text: stored }) : stored;
}

function openEntry(stored: StoredEntry, scale: bigint): StoredEntry {
  const entry = stored.cause ? { ...stored, cause: storedMessage(stored.cause) } : stored;
  const scaled = (amount: string): string => String(BigInt(amount) * scale);
  return 'days' in entry && scale !== 1n
    ? { ...entry, carry: scaled(entry.carry), perDay: scaled(entry.perDay) }
    : entry;
}

/**
 * A posting of any release, in today's terms. A release may only multiply the denominator: were it
 * to grow 300 times, a stored 7 would be read as 2,100, which is the same amount.
 */
export function openPosting(stored: Posting): Posting {
  const { denominator = FORMAT_1_DENOMINATOR, checkpoint } = stored;
  if (stored.denominator === DENOMINATOR) {
    return stored;
  }
  if (EXACT_PER_KOPECK % BigInt(denominator) !== 0n) {
    throw new KopeckError(message('ledger.newer-release'));
  }
  const open = (entries: readonly StoredEntry[]): StoredEntry[] =>
    entries.map((entry) => openEntry(entry, EXACT_PER_KOPECK / BigInt(denominator)));
  // Its digest was taken in other units or, in format 1, in another way.
  const digest = null;
  return {
    ...stored,
    denominator: DENOMINATOR,
    entries: open(stored.entries),
    checkpoint: checkpoint && { ...checkpoint, digest, open: open(checkpoint.open) },
  };
}
