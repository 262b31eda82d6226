import type { JournalRow } from '../../accounting/journaled.js';
import { mapConcurrently } from '../../basics/concurrency.js';
import { sha256, shortDigest } from '../../basics/digest.js';
import { groupBy } from '../../basics/lists.js';
import type { IssuedDocument } from '../../ledger/posting.js';
import { message } from '../../messages/message.js';
import type { Message } from '../../messages/wording.js';
import { journalRows } from '../../reports/journal/read-back.js';
import type { Manifest } from '../../reports/manifest.js';
import { partitionOf } from '../../storage/contract-store.js';
import { UnreadableError } from '../../storage/errors.js';
import { getExpected, parseJson } from '../../storage/objects/object-store.js';
import type { Book } from '../core/book.js';
import type { Latest } from '../publishing/latest.js';
import { publishState, unknownAmong } from '../publishing/latest.js';
import { filesNamedBy } from '../publishing/manifest-writer.js';
import { BEGINNING } from '../publishing/publication.js';
import type { Ahead, PartitionFiles, PublishedState } from '../publishing/published-state.js';
import {
  byId,
  neverPublished,
  publishedContracts,
  writePartition,
} from '../publishing/published-state.js';
import type { ReportFile } from '../publishing/report-files.js';
import { recordDelivered } from '../publishing/report-files.js';
import {
  isDocument,
  isJournal,
  isManifest,
  revisionOf,
  sourceKey,
} from '../publishing/report-keys.js';
import { foundDocument } from './found-documents.js';

// A database that is put back to an earlier copy is behind its reports: they hold journals and
// revisions that it never made. Those have been read and posted, so the book takes them as they are.

/** What the unknown reports say. */
class Found {
  /** Book-wide files, with those that the manifests name and that are lost. */
  readonly files = new Map<string, ReportFile>();
  readonly journal: JournalRow[] = [];
  readonly documents: { readonly id: string; readonly record: IssuedDocument }[] = [];
  /** Days that the lost runs had booked through. */
  readonly days: string[] = [];

  add(key: string, content: Uint8Array): void {
    if (isDocument(key)) {
      this.documents.push(foundDocument(key, content));
      return;
    }
    if (!this.files.has(key)) {
      this.files.set(key, { key, sha256: sha256(content) });
    }
    if (isJournal(key)) {
      for (const row of journalRows(content)) {
        this.journal.push(row);
        this.days.push(...(row.operation === 'reclassification' ? [] : [row.to]));
      }
    } else if (isManifest(key)) {
      const { mode, date } = parseJson<Partial<Manifest>>(content);
      this.days.push(...(mode === 'run' && date ? [date] : []));
      for (const file of filesNamedBy(content).filter((named) => !isDocument(named.key))) {
        this.files.set(file.key, file);
      }
    }
  }
}

/** A PDF or a sheet whose JSON never came was never announced, and is only in the way. */
async function readFound(
  book: Book,
  keys: readonly string[],
): Promise<{ found: Found; strays: string[] }> {
  const found = new Found();
  const present = new Set(keys);
  const strays = keys.filter((key) => isDocument(key) && !present.has(sourceKey(key)));
  for (const key of keys.filter((one) => !isDocument(one) || one === sourceKey(one))) {
    const content = await getExpected(book.reports, key);
    try {
      found.add(key, content ?? new Uint8Array());
    } catch (cause) {
      throw new UnreadableError(message('repair.report-unreadable', { key }), { cause });
    }
    if (content && key === sourceKey(key)) {
      await book.archive.put(content);
    }
  }
  return { found, strays };
}

async function withAhead(
  book: Book,
  state: PublishedState,
  found: Found,
  through: string,
): Promise<PartitionFiles> {
  const rows = groupBy(found.journal, (row) => row.contract);
  const documents = groupBy(found.documents, (document) => document.id);
  let files = state.contracts;
  for (const [partition, ids] of groupBy(
    new Set([...rows.keys(), ...documents.keys()]),
    partitionOf,
  )) {
    const published = await publishedContracts(book, state, partition);
    for (const id of ids) {
      const contract = published.get(id) ?? neverPublished(id);
      const records = (documents.get(id) ?? []).map(({ record }) => record);
      const ahead: Ahead = {
        through: latestOf([through, contract.ahead?.through]),
        journal: [...(contract.ahead?.journal ?? []), ...(rows.get(id) ?? [])],
        documents: [...(contract.ahead?.documents ?? []), ...records].sort(
          (a, b) => a.revision - b.revision,
        ),
      };
      published.set(id, { ...contract, ahead });
    }
    files = await writePartition(book, files, partition, [...published.values()].sort(byId));
  }
  return files;
}

function latestOf(days: readonly (string | undefined)[]): string {
  return days.reduce<string>((last, day = '') => (day > last ? day : last), BEGINNING);
}

/** Takes reports that the book does not know into it. False if a run published meanwhile. */
export async function adoptReports(
  book: Book,
  latest: Latest,
  keys: readonly string[],
  note: (key: string, what: Message) => void,
): Promise<boolean> {
  const { state, publication } = latest;
  const { found, strays } = await readFound(book, keys);
  const files = unknownAmong([...found.files.keys()], state).flatMap(
    (key) => found.files.get(key) ?? [],
  );
  const revisions = { ...state.revisions };
  const reviews = { ...state.reviews };
  for (const file of files) {
    const { folder = '', revision = 0 } = revisionOf(file.key) ?? {};
    revisions[folder] = Math.max(revisions[folder] ?? 0, revision);
    if (!isJournal(file.key) && !isManifest(file.key)) {
      reviews[folder] ??= 'compare';
    }
  }
  await mapConcurrently(files, (file) => recordDelivered(book, file));
  const bookedThrough = latestOf([publication?.bookedThrough, ...found.days]);
  const contracts = await withAhead(book, state, found, bookedThrough);
  if (
    !(await publishState(book, latest, { ...state, contracts, revisions, reviews }, bookedThrough))
  ) {
    return false;
  }
  for (const key of keys) {
    const isSetAside = strays.includes(key) && !book.refusesOverwrites;
    note(
      key,
      isSetAside
        ? message('repair.set-aside', { key, place: await setAside(book, key) })
        : message('repair.adopted', { key }),
    );
    if (isSetAside) {
      await book.reports.remove(key);
    }
  }
  for (const { key } of files.filter((file) => isJournal(file.key) && !keys.includes(file.key))) {
    note(key, message('repair.journal-unseen', { key }));
  }
  return true;
}

/** Keeps a copy of a file that is about to be written over, and says where. */
export async function setAside(book: Book, key: string): Promise<string> {
  const content = (await getExpected(book.reports, key)) ?? new Uint8Array();
  const place = `set-aside/${shortDigest(sha256(content)).slice(0, 8)}/${key}`;
  await book.work.replace(place, content);
  return `work/${place}`;
}
