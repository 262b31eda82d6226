import type { Located, Origin } from '../../basics/errors.js';
import type { Batch } from '../../intake/batch.js';
import { fileNameOf } from '../../ledger/event-rows.js';
import type { StoredTermRow } from '../../ledger/term-rows.js';
import type { Book } from '../core/book.js';
import { flatMapHeads } from '../core/each-head.js';
import { ownFault } from '../core/failures.js';
import { type Incoming, incomingByContract, nothingIncoming } from './incoming.js';

type Source = Pick<StoredTermRow, 'file' | 'folder'>;

export function sourceOf(located: Located<unknown>): Source {
  const folder = located.origin.file?.split(/[\\/]/).at(-2) ?? '';
  return { file: fileNameOf(located), ...(!/^\.*$/.test(folder) && { folder }) };
}

/** Each contract may have a folder of its own, with files that are named alike. */
function isFrom(row: StoredTermRow, located: Located<unknown>): boolean {
  const { file, folder = row.folder } = sourceOf(located);
  return file === row.file && folder === (row.folder ?? folder);
}

/** The sheet of a row's kind in the workbook whose register has its contract. */
export function besideRegister(
  row: StoredTermRow,
  { contract, termSheets = [] }: Incoming,
): Located<unknown> | undefined {
  return termSheets.find(
    ({ value, origin }) => value === row.sheet && origin.file === contract?.origin.file,
  );
}

/** The table in which a stored row would be expected, if the import has such a one. */
export function placeFor(row: StoredTermRow, incoming: Incoming): Origin | undefined {
  const { contract, termRows, termSheets = [] } = incoming;
  const table =
    termRows.find(({ value }) => value.row.sheet === row.sheet) ?? besideRegister(row, incoming);
  if (table) {
    return { file: table.origin.file, sheet: table.origin.sheet };
  }
  const same = [...termSheets, ...(contract ? [contract] : [])].find((one) => isFrom(row, one));
  return same && { file: same.origin.file };
}

/** The contracts that the files name, and those that earlier versions of these files gave rows to. */
export async function concernedContracts(book: Book, batch: Batch): Promise<Incoming[]> {
  const named = incomingByContract(batch);
  const { termSheets } = batch;
  if (termSheets.length === 0) {
    return [...named.values()];
  }
  const others = await flatMapHeads(book, 'reading', async (item) => {
    try {
      const stored = named.has(item.sk) ? undefined : (await book.contracts.open(item)).snapshot;
      const rows = stored?.voided ? [] : (stored?.termSources?.rows ?? []);
      const sheet = termSheets.find((one) => rows.some((row) => isFrom(row, one)));
      return sheet ? [{ ...nothingIncoming(item.sk, sheet.origin), termSheets }] : [];
    } catch (error) {
      // A damaged contract fails its own run.
      ownFault(error);
      return [];
    }
  });
  return [...named.values(), ...others];
}
