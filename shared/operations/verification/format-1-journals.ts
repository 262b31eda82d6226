import { journalLines } from '../../accounting/journal.js';
import { openSnapshot } from '../../ledger/snapshot.js';
import { entriesOf } from '../../ledger/stored-entries.js';
import { journalCsv } from '../../reports/journal/csv.js';
import type { Book } from '../core/book.js';
import { flatMapHeads } from '../core/each-head.js';
import { referenceOf } from '../core/reference.js';
import { filesNamedBy } from '../publishing/manifest-writer.js';
import { publications } from '../publishing/publication.js';
import { findSource } from '../publishing/report-files.js';

/** The first publication that names a file, and the time of the one before it. */
async function publishedBetween(
  book: Book,
  key: string,
): Promise<[after: string, through: string] | undefined> {
  const links = await publications(book).read();
  for (const [at, { value }] of links.entries()) {
    const manifest =
      key.includes(value.date) && value.manifest && (await findSource(book, value.manifest));
    if (manifest && filesNamedBy(manifest).some((file) => file.key === key)) {
      return [links[at - 1]?.value.at ?? '', value.at];
    }
  }
  return undefined;
}

/**
 * Format 1 archived no journal, so one that it lost is drawn from the postings made between two
 * publications. That gives the same bytes unless runs overlapped, or a contract changed its accounts.
 */
export async function journalFromLedger(book: Book, key: string): Promise<Uint8Array | undefined> {
  const span = await publishedBetween(book, key);
  if (!span) {
    return undefined;
  }
  const versions = await book.reference.versions.read();
  const version = versions.findLast(({ value }) => value.at <= span[1])?.sequence ?? 0;
  const { accounts, language } = referenceOf(await book.reference.loadVersion(version)).settings;
  const lines = await flatMapHeads(book, 'repairing', async (item) => {
    const all = await book.contracts.postings(item.sk).read();
    const links = all.filter(({ value }) => value.at > span[0] && value.at <= span[1]);
    const { snapshot } = await book.contracts.open(item);
    const then = await book.contracts.version(snapshot, links.at(-1)?.value.inputs.contract ?? 0);
    const entries = links.flatMap((link) => entriesOf(link.value, link.sequence));
    return then ? journalLines(openSnapshot(then).contract, entries, accounts) : [];
  });
  return journalCsv(lines, language);
}
