import { fileURLToPath } from 'node:url';
import { sha256 } from '../../shared/basics/digest.js';
import type { Book } from '../../shared/operations/core/book.js';
import { readLedger } from '../../shared/operations/ledger.js';

export function fixtureFile(format: number, name: string) {
  return fileURLToPath(new URL(`../fixtures/format-${format}/${name}`, import.meta.url));
}

/** A later release may add fields to an entry, so the digest names those that must stay. */
export async function ledgerInBrief(book: Book, id: string) {
  const { through, totals, balances, entries } = await readLedger(book, id);
  const lines = entries.map(({ date, bookedOn, postedOn, type, kind, amount, cause }) =>
    [date, bookedOn, postedOn, type, kind, amount, cause].join(),
  );
  return { id, through, totals, balances, entries: lines.length, digest: sha256(lines.join('\n')) };
}
