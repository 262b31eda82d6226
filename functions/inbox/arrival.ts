import { unescape as percentDecoded } from 'node:querystring';
import * as z from 'zod';
import { LIMITS } from '../../shared/intake/limits.js';
import type { Arrival } from '../../shared/operations/inbox/receive-file.js';
import { INBOX_PREFIX } from '../../shared/storage/bucket-layout.js';
import { stores } from '../common/stack-book.js';

/** The `detail.object` of S3's "Object Created" event. */
export const createdObjectSchema = z.object({
  key: z.string().startsWith(INBOX_PREFIX),
  size: z.number(),
  'version-id': z.string(),
  sequencer: z.hex().min(1),
});

export type CreatedObject = z.output<typeof createdObjectSchema>;

/**
 * S3 URL-encodes the keys in its own notifications, and does not say whether it does so for
 * EventBridge. A version id belongs to one key, so reading it settles which name is meant.
 */
export async function arrivalOf(object: CreatedObject): Promise<Arrival> {
  const { size, sequencer, 'version-id': version } = object;
  const asGiven = object.key.slice(INBOX_PREFIX.length);
  const decoded = percentDecoded(asGiven.replaceAll('+', ' '));
  if (size > LIMITS.fileBytes) {
    return { file: decoded, version, sequencer, bytes: undefined };
  }
  const read = async (file: string): Promise<Arrival> => {
    const bytes = await stores.inbox.getVersion(file, version);
    return { file, version, sequencer, bytes };
  };
  return decoded === asGiven ? read(asGiven) : read(decoded).catch(() => read(asGiven));
}
