import type { ReplayInputs } from '../../accrual/history.js';
import { InputError, type Located } from '../../basics/errors.js';
import { compareText } from '../../basics/lists.js';
import type { Company } from '../../credit/company.js';
import type { Batch } from '../../intake/batch.js';
import { openSnapshot } from '../../ledger/snapshot.js';
import type { Market } from '../../market/market.js';
import type { Fund } from '../../valuation/fund.js';
import { type Book, requireHead } from '../book.js';
import { flatMapHeads } from '../each-head.js';
import { fileBook } from '../file-book.js';
import { loadOutside } from '../outside.js';

/** What a question is asked of: some files, or a stored book. Nothing void is in it. */
export interface Subject {
  readonly market: Market;
  readonly funds: readonly Fund[];
  readonly companies: readonly Company[];
  contract(id: string): Promise<ReplayInputs>;
  /** By id. */
  contracts(): Promise<readonly ReplayInputs[]>;
}

function live<T extends { readonly void?: boolean | undefined }>(
  records: readonly Located<T>[],
): T[] {
  return records.map(({ value }) => value).filter((value) => !value.void);
}

export async function subjectOfFiles(batch: Batch): Promise<Subject> {
  const { market, contracts } = await fileBook(batch);
  return {
    market,
    funds: live(batch.funds),
    companies: live(batch.companies),
    contracts: async () => contracts,
    async contract(id) {
      const found = contracts.find(({ contract }) => contract.id === id);
      if (!found) {
        throw new InputError(`no contract "${id}" is among the files`);
      }
      return found;
    },
  };
}

export async function subjectOfBook(book: Book): Promise<Subject> {
  const outside = await loadOutside(book);
  const { market, funds, companies } = outside;
  return {
    market,
    funds,
    companies,
    async contract(id) {
      const { snapshot } = await requireHead(book, id);
      if (snapshot.voided) {
        throw new InputError(`the contract "${id}" has been voided`);
      }
      return outside.inputsFor(openSnapshot(snapshot));
    },
    async contracts() {
      const all = await flatMapHeads(book, 'Reading the book', async (item) => {
        const { snapshot } = await book.contracts.open(item);
        return snapshot.voided ? [] : [outside.inputsFor(openSnapshot(snapshot))];
      });
      return all.sort((a, b) => compareText(a.contract.id, b.contract.id));
    },
  };
}
