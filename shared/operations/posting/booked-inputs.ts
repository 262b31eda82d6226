import type { InputVersions } from '../../ledger/posting.js';
import { type ContractInputs, openSnapshot, type Snapshot } from '../../ledger/snapshot.js';
import { message } from '../../messages/message.js';
import { UnreadableError } from '../../storage/errors.js';
import type { Book } from '../core/book.js';
import { type Reference, referenceOf } from '../core/reference.js';

/** A version of a contract, and one of the reference data. */
export interface StoredInputs {
  readonly snapshot: Snapshot;
  readonly own: ContractInputs;
  readonly reference: Reference;
}

/** The inputs that a posting was made from. */
export async function bookedInputs(
  book: Book,
  current: Omit<StoredInputs, 'own'>,
  inputs: InputVersions,
): Promise<StoredInputs> {
  const snapshot = await book.contracts.version(current.snapshot, inputs.contract);
  if (!snapshot) {
    throw new UnreadableError(message('ledger.inputs-missing'));
  }
  const reference =
    inputs.reference === current.reference.version
      ? current.reference
      : referenceOf(await book.reference.loadVersion(inputs.reference));
  return { snapshot, own: openSnapshot(snapshot), reference };
}
