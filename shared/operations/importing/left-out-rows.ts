import type { Located, Origin } from '../../basics/errors.js';
import type { Batch, SheetRow } from '../../intake/batch.js';
import { fileNameOf } from '../../ledger/event-rows.js';
import type { StoredTermRow, TermRow } from '../../ledger/term-rows.js';
import type { Book } from '../core/book.js';
import { flatMapHeads } from '../core/each-head.js';
import { ownFault } from '../core/failures.js';
import { type Incoming, incomingByContract, nothingIncoming } from './incoming.js';

type Source = Pick<StoredTermRow, 'file' | 'folder'>;

/** What an import's silence about a stored row means. */
export interface Omission {
  readonly place: Origin;
  /**
   * `replaced`: a new version of its table lacks it, and has a new row that may be meant instead.
   * `dropped`: the same, with no such row. `doubtful`: the table may be a new version, or another.
   */
  readonly kind: 'replaced' | 'dropped' | 'doubtful';
}

/** What has become of an import's own rows. */
export interface Arrivals {
  readonly added: readonly Located<SheetRow>[];
  /** Those that the book held already, each with its stored self. */
  readonly repeated: readonly (readonly [Located<SheetRow>, StoredTermRow])[];
}

const NO_ARRIVALS: Arrivals = { added: [], repeated: [] };

export function sourceOf(located: Located<unknown>): Source {
  const folder = located.origin.file?.split(/[\\/]/).at(-2) ?? '';
  return { file: fileNameOf(located), ...(!/^\.*$/.test(folder) && { folder }) };
}

/** Each contract may have a folder of its own, with files that are named alike. */
export function isSameFile(a: Source, b: Source): boolean {
  return a.file === b.file && a.folder === b.folder;
}

/** A file that was named with no folder may be in any. */
function mayBeFrom(row: Source, located: Located<unknown>): boolean {
  const { file, folder = row.folder } = sourceOf(located);
  return file === row.file && folder === (row.folder ?? folder);
}

function isOfList(row: TermRow, { value }: Located<SheetRow>): boolean {
  return value.row.sheet === row.sheet && value.row.of === row.of;
}

/** A schedule is always given whole, and an amendment keeps its number. */
function isTwin(row: TermRow, other: Located<SheetRow>): boolean {
  const { number } = row.terms;
  return (
    isOfList(row, other) &&
    (row.sheet === 'instalments' ||
      (number !== undefined && other.value.row.terms.number === number))
  );
}

/** Undefined where the import says nothing of the row, as a sheet of later amendments does. */
export function omissionOf(
  row: StoredTermRow,
  { contract, termRows, termSheets = [] }: Incoming,
  { added, repeated }: Arrivals = NO_ARRIVALS,
): Omission | undefined {
  const sheets = termSheets.filter(({ value }) => value === row.sheet);
  const files = [...sheets, ...termSheets, ...(contract ? [contract] : [])];
  const besideRegister = contract && row.isWithRegister ? sheets : [];
  const wholeList =
    besideRegister.find(({ origin }) => origin.file === contract?.origin.file) ??
    repeated.find(([, stored]) => stored.sheet === row.sheet && isSameFile(stored, row))?.[0];
  const newVersion =
    wholeList ??
    termRows.find((one) => isTwin(row, one)) ??
    files.find((one) => isSameFile(row, sourceOf(one)));
  const isNumbered = row.terms.number !== undefined;
  const table =
    newVersion ??
    added.find(
      (one) => isOfList(row, one) && !(isNumbered && one.value.row.terms.number !== undefined),
    ) ??
    besideRegister[0] ??
    files.find((one) => mayBeFrom(row, one));
  if (!table) {
    return undefined;
  }
  const { file, sheet } = table.origin;
  const place = table === contract ? { file } : { file, sheet };
  if (!newVersion) {
    return { place, kind: 'doubtful' };
  }
  // A new step or amendment that comes alone is just the next one.
  const isReplaced = added.some((one) =>
    wholeList ? one.value.row.sheet === row.sheet : isTwin(row, one),
  );
  return { place, kind: isReplaced ? 'replaced' : 'dropped' };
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
      const sheet = termSheets.find((one) => rows.some((row) => mayBeFrom(row, one)));
      return sheet ? [{ ...nothingIncoming(item.sk, sheet.origin), termSheets }] : [];
    } catch (error) {
      // A damaged contract fails its own run.
      ownFault(error);
      return [];
    }
  });
  return [...named.values(), ...others];
}
