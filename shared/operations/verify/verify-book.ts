import { PARTITIONS } from '../../storage/contract-store.js';
import type { Item } from '../../storage/table/table.js';
import { bodyOf } from '../../storage/table/table.js';
import { referenceItems } from '../backup/stored-items.js';
import type { Book } from '../book.js';
import { flatMapHeads } from '../each-head.js';
import { ownFault } from '../failures.js';
import { loadOutside } from '../outside.js';
import { baseOf, type Mark, readLatest, readShelf } from '../publish/publication.js';
import { contractFaults } from './verify-contract.js';
import { checkReports } from './verify-reports.js';

export interface Mismatch {
  readonly contract?: string;
  /** A report's key. */
  readonly key?: string;
  readonly message: string;
}

export interface Verification {
  readonly contracts: number;
  readonly reports: number;
  readonly mismatches: readonly Mismatch[];
}

async function publishedSequences(book: Book): Promise<Map<string, number>> {
  const { last, state } = await readLatest(book);
  const sequences = new Map<string, number>();
  for (const partition of PARTITIONS) {
    for (const { id, sequence } of await readShelf<Mark>(
      book,
      baseOf(last),
      state.marks,
      partition,
    )) {
      sequences.set(id, sequence);
    }
  }
  return sequences;
}

/** Replays every contract against the ledger, and checks every chain and report. It writes nothing. */
export async function verifyBook(book: Book): Promise<Verification> {
  const mismatches: Mismatch[] = [];
  const noting = <T>(check: Promise<T>, contract?: string): Promise<T | undefined> =>
    check.catch((error: unknown) => void mismatches.push({ contract, message: ownFault(error) }));
  const published = (await noting(publishedSequences(book))) ?? new Map<string, number>();
  const outside = await noting(loadOutside(book));
  const checkContract = async (item: Item): Promise<void> => {
    const { snapshot } = await book.contracts.open(item);
    const faults = outside
      ? contractFaults(book, snapshot, outside, published.get(item.sk) ?? 0)
      : [];
    for await (const message of faults) {
      mismatches.push({ contract: item.sk, message });
    }
  };
  const checkReference = async (): Promise<void> => {
    for await (const item of referenceItems(book)) {
      bodyOf(item);
    }
  };
  const ids = await flatMapHeads(book, 'Replaying', async (item) => {
    await noting(checkContract(item), item.sk);
    return [item.sk];
  });
  const present = new Set(ids);
  for (const contract of [...published.keys()].filter((id) => !present.has(id))) {
    mismatches.push({ contract, message: 'it has been published, and its head is missing' });
  }
  if (outside) {
    await noting(checkReference());
  }
  const reports = await noting(checkReports(book));
  return {
    contracts: ids.length,
    reports: reports?.checked ?? 0,
    mismatches: [...mismatches, ...(reports?.faults ?? [])],
  };
}
