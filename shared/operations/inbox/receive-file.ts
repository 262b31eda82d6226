import { InputError } from '../../basics/errors.js';
import { LIMITS, tooLarge } from '../../intake/limits.js';
import { readFiles } from '../../intake/read-files.js';
import { INBOX_PREFIX } from '../../storage/bucket-layout.js';
import { getJson, type ObjectStore, readableJson } from '../../storage/objects/object-store.js';
import type { Book } from '../book.js';
import { importBatch } from '../import/import-batch.js';
import { latestReceiptKey, type Receipt, receiptKey } from './receipt.js';

/** One version of a file that a sender has put in the inbox. */
export interface Arrival extends Pick<Receipt, 'file' | 'version' | 'sequencer'> {
  /** Undefined when it is too large to be worth downloading. */
  readonly bytes: Uint8Array | undefined;
}

type Outcome = Pick<Receipt, 'status' | 'counts' | 'problems' | 'warnings'>;

function refusal(problems: InputError['problems']): Outcome {
  return { status: 'refused', counts: {}, problems: [...problems], warnings: [] };
}

async function importFile(book: Book, { file, bytes }: Arrival): Promise<Outcome> {
  if (!bytes) {
    return refusal([{ file, message: tooLarge('the file', LIMITS.fileBytes) }]);
  }
  try {
    const batch = await readFiles([{ name: file, bytes }]);
    const result = await importBatch(book, batch, { source: INBOX_PREFIX + file });
    return {
      status: result.failed.length > 0 ? 'incomplete' : 'imported',
      counts: result.byKind,
      problems: result.failed.map(({ id, error }) => ({ file, message: `${id}: ${error}` })),
      warnings: [...result.warnings, ...result.doubtful],
    };
  } catch (error) {
    if (error instanceof InputError) {
      return refusal(error.problems);
    }
    throw error;
  }
}

function isOlder(arrival: Arrival, than: Receipt): boolean {
  return BigInt(`0x${arrival.sequencer}`) < BigInt(`0x${than.sequencer}`);
}

async function issueReceipt(
  book: Book,
  receipts: ObjectStore,
  arrival: Arrival,
  isOvertaken: boolean,
): Promise<Receipt> {
  const { file, version, sequencer } = arrival;
  // S3's events come in any order, and an old file would undo the one that corrects it.
  const message = 'a newer file of this name came first; send this one again if it is still wanted';
  const outcome = isOvertaken ? refusal([{ file, message }]) : await importFile(book, arrival);
  const at = book.now().toISOString();
  const receipt: Receipt = { schemaVersion: 1, file, version, sequencer, at, ...outcome };
  await receipts.create(receiptKey(file, version), readableJson(receipt));
  return receipt;
}

/**
 * Imports a file unless it has a receipt already. Files must be taken one at a time: a death before
 * the receipt is written then only repeats the newest import, which adds nothing.
 */
export async function receiveFile(
  book: Book,
  receipts: ObjectStore,
  arrival: Arrival,
): Promise<Receipt> {
  const { file, version } = arrival;
  const latest = await getJson<Receipt>(receipts, latestReceiptKey(file));
  const isOvertaken = latest !== undefined && isOlder(arrival, latest);
  const receipt =
    (await getJson<Receipt>(receipts, receiptKey(file, version))) ??
    (await issueReceipt(book, receipts, arrival, isOvertaken));
  if (!isOvertaken && latest?.version !== version) {
    await receipts.replace(latestReceiptKey(file), readableJson(receipt));
  }
  return receipt;
}
