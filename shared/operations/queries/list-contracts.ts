import { compareText } from '../../basics/lists.js';
import type { Contract } from '../../contracts/contract.js';
import { openSnapshot } from '../../ledger/snapshot.js';
import type { Book } from '../book.js';
import { flatMapHeads } from '../each-head.js';
import { type Standing, standingAfter } from './read-ledger.js';

export interface ListedContract extends Standing, Pick<Contract, 'id' | 'kind' | 'side'> {
  readonly title: string | null;
  readonly currency: string;
  readonly voided: boolean;
}

/** Every stored contract by id, with what its last posting left. */
export async function listContracts(book: Book): Promise<ListedContract[]> {
  const contracts = await flatMapHeads(book, 'Reading the book', async (item) => {
    const { snapshot } = await book.contracts.open(item);
    const { id, kind, side, title = null, currency } = openSnapshot(snapshot).contract;
    const last = await book.contracts.postings(id).last();
    const { voided } = snapshot;
    return [{ id, kind, side, title, currency, voided, ...standingAfter(last?.value) }];
  });
  return contracts.sort((a, b) => compareText(a.id, b.id));
}
