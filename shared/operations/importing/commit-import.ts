import { mapConcurrently } from '../../basics/concurrency.js';
import type { Problem } from '../../basics/errors.js';
import { withPlace } from '../../basics/errors.js';
import { emptyBatch } from '../../intake/batch.js';
import type { StoredReference } from '../../storage/reference-store.js';
import { type CloseVersion, logMatching, NOTHING_OPEN } from '../bank/bank-commit.js';
import type { BankMatching } from '../bank/bank-matching.js';
import { matchIfNeeded } from '../bank/bank-matching.js';
import type { Book } from '../core/book.js';
import { provenanceOf } from '../core/book.js';
import type { Failure } from '../core/failures.js';
import { untilWon } from '../core/racing.js';
import { loadReference, type Reference } from '../core/reference.js';
import type { ReferenceImport } from './edit-reference.js';
import type { Incoming } from './incoming.js';
import type { Revision } from './revise-contract.js';

/** At home, those that are stored together share a commit. */
const CONTRACTS_AT_ONCE = 48;

/** An import that has passed its checks. */
export interface CheckedImport {
  readonly base: StoredReference;
  readonly edit: ReferenceImport;
  readonly revisions: readonly Revision[];
  readonly bank: BankMatching | undefined;
  readonly source: string;
  editAgain(base: StoredReference): ReferenceImport;
  /** For a contract that another import has changed meanwhile. */
  reviseAgain(incoming: Incoming): Promise<Revision>;
  problemsOf(revision: Revision, reference: Reference): readonly Problem[];
}

async function commitReference(book: Book, checked: CheckedImport): Promise<void> {
  await untilWon(async (isFirst) => {
    const current = isFirst ? checked.base : await book.reference.load();
    const { editor } = isFirst ? checked.edit : checked.editAgain(current);
    return (
      editor.isEmpty ||
      (await book.reference.commit(current, editor, provenanceOf(book, checked.source))) ||
      undefined
    );
  });
}

/** The contracts to store, and the open version of the bank lines that names them. */
interface Attempt {
  readonly revisions: readonly Revision[];
  readonly close: CloseVersion;
}

/** Stores each contract once. What an attempt has stored or logged, no later one does again. */
class ContractCommit {
  readonly failed: Failure[] = [];
  /** What the files say of the contracts that another writer has changed first. */
  private left: readonly Incoming[] = [];

  constructor(
    private readonly book: Book,
    private readonly checked: CheckedImport,
  ) {}

  /** False if another attempt must follow. */
  async store({ revisions, close }: Attempt): Promise<boolean> {
    const { book, checked } = this;
    let done = 0;
    const storeOne = async ({
      incoming,
      head,
      content,
      isChanged,
    }: Revision): Promise<Incoming[]> => {
      const isStored =
        !content ||
        !isChanged ||
        (await book.contracts.commit(head, { ...content, ...provenanceOf(book, checked.source) }));
      done += 1;
      book.observer.progress?.('storing', done, revisions.length);
      return isStored ? [] : [incoming];
    };
    this.left = (await mapConcurrently(revisions, storeOne, CONTRACTS_AT_ONCE)).flat();
    // Whoever has taken the version over finishes it, but may not have seen a new contract.
    return (
      this.left.length === 0 &&
      ((await close()) || revisions.every(({ head, isChanged }) => head || !isChanged))
    );
  }

  /** Revises what is left, and matches the bank lines against that. Undefined if it is outraced. */
  async nextAttempt(): Promise<Attempt | undefined> {
    const { book, checked } = this;
    const typed = await mapConcurrently(this.left, checked.reviseAgain);
    const reference = await loadReference(book);
    const bank = await matchIfNeeded(book, { batch: emptyBatch(), revisions: typed, reference });
    const revisions = bank?.revisions ?? typed;
    const left = new Set(this.left);
    const failures = revisions
      .filter(({ incoming }) => left.has(incoming) && !isNothing(incoming))
      .flatMap((revision) =>
        checked
          .problemsOf(revision, reference)
          .map((problem) => ({ id: revision.incoming.id, reason: withPlace(problem) })),
      );
    if (failures.length > 0) {
      const refused = new Set(failures.map(({ id }) => id));
      this.failed.push(...failures);
      this.left = this.left.filter(({ id }) => !refused.has(id));
      return this.nextAttempt();
    }
    const close = bank
      ? await logMatching(book, bank, provenanceOf(book, checked.source))
      : NOTHING_OPEN;
    return close && { revisions, close };
  }
}

/** Only bank lines change such a contract, so no file can have failed on it. */
function isNothing(incoming: Incoming): boolean {
  const { contract, voided, rows, voidedIds, voidedRows, termRows, voidedTermRows } = incoming;
  const lists = [rows, voidedIds, voidedRows, termRows, voidedTermRows, incoming.termSheets ?? []];
  return !contract && !voided && lists.every((list) => list.length === 0);
}

/**
 * Returns the contracts that the files no longer fit, or undefined if nothing is stored and the
 * import must begin again.
 */
export async function commitImport(
  book: Book,
  checked: CheckedImport,
): Promise<Failure[] | undefined> {
  const { revisions, bank, source, edit } = checked;
  const close = bank
    ? await logMatching(book, bank, provenanceOf(book, source), !edit.editor.isEmpty)
    : NOTHING_OPEN;
  if (!close) {
    return undefined;
  }
  await commitReference(book, checked);
  const commit = new ContractCommit(book, checked);
  return untilWon(async (isFirst) => {
    const attempt = isFirst ? { revisions, close } : await commit.nextAttempt();
    return attempt && (await commit.store(attempt)) ? commit.failed : undefined;
  });
}
