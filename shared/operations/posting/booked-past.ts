import { type Day, NEVER, parseDay } from '../../basics/day.js';
import type { DocumentRecord, IssuedDocument, Posting, StoredEntry } from '../../ledger/posting.js';
import type { Link } from '../../storage/table/chain.js';

/** What stands in the ledger for the days after `after`, to be compared with the replay. */
export interface BookedPast {
  readonly after: Day;
  readonly entries: readonly StoredEntry[];
  /** The current revision of each document. */
  readonly documents: readonly DocumentRecord[];
}

export function documentName({ type, date }: Pick<DocumentRecord, 'type' | 'date'>): string {
  return `${type} ${date}`;
}

export function currentRevisions(
  records: readonly (DocumentRecord & Partial<IssuedDocument>)[],
): DocumentRecord[] {
  const current = new Map<string, DocumentRecord>();
  for (const { draft: _, ...record } of records) {
    current.set(documentName(record), record);
  }
  return [...current.values()];
}

/** From the last posting alone, when its digest shows that the settled past has not changed. */
export function recentPast(last: Posting): BookedPast {
  const settled = last.checkpoint?.settledThrough ?? '';
  return {
    after: parseDay(settled),
    entries: last.checkpoint?.open ?? [],
    documents: currentRevisions([...last.standing, ...last.issued]).filter(
      ({ date }) => date > settled,
    ),
  };
}

export function wholePast(links: readonly Link<Posting>[]): BookedPast {
  return {
    after: -NEVER,
    entries: links.flatMap((link) => link.value.entries),
    documents: currentRevisions(
      links.flatMap(({ value }) => [...(value.restated ?? []), ...value.issued]),
    ),
  };
}

/** The same past, with later records of some documents. */
export function withDocuments(past: BookedPast, records: readonly DocumentRecord[]): BookedPast {
  return records.length === 0
    ? past
    : { ...past, documents: currentRevisions([...past.documents, ...records]) };
}
