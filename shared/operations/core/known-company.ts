import { InputError } from '../../basics/errors.js';
import { ownCompanies } from '../../contracts/timeline.js';
import { openSnapshot } from '../../ledger/snapshot.js';
import { message } from '../../messages/message.js';
import type { Book } from './book.js';
import { flatMapHeads } from './each-head.js';
import { COMPANIES } from './reference.js';

/** A company is known by its own file, or as the party whose books hold a contract. */
export async function requireCompany(book: Book, company: string | undefined): Promise<void> {
  if (company === undefined || (await book.reference.load()).documents.has(COMPANIES + company)) {
    return;
  }
  const owners = await flatMapHeads(book, 'reading', async (item) => {
    const { contract } = openSnapshot((await book.contracts.open(item)).snapshot);
    return ownCompanies(contract);
  });
  if (!owners.includes(company)) {
    throw new InputError(message('close.no-such-company', { company }));
  }
}
