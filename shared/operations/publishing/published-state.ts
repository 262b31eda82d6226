import type { JournalRow } from '../../accounting/journaled.js';
import type { Placements } from '../../accounting/placement.js';
import { sha256 } from '../../basics/digest.js';
import { compareText } from '../../basics/lists.js';
import type { IssuedDocument } from '../../ledger/posting.js';
import type { Message } from '../../messages/wording.js';
import type { AgreementKey } from '../../reconciliation/twin-contracts.js';
import type { ContractOverview } from '../../reports/overview/contract-overview.js';
import type { BookOverview, ContractDocuments } from '../../reports/overview/page.js';
import type { StatementSection } from '../../reports/statement/section.js';
import { partitionOf } from '../../storage/contract-store.js';
import { compactJson } from '../../storage/objects/object-store.js';
import type { Book } from '../core/book.js';
import type { Correction } from '../posting/correction-summary.js';

/** What the reports hold of a contract and its ledger does not, after a book was rolled back. */
export interface Ahead {
  /** The last day that the lost runs had booked. */
  readonly through: string;
  readonly journal: readonly JournalRow[];
  readonly documents: readonly IssuedDocument[];
}

/** How far one contract has been published. The journal holds its postings through `sequence`. */
export interface PublishedContract {
  readonly id: string;
  readonly sequence: number;
  readonly documents: ContractDocuments;
  readonly placement?: Placements | undefined;
  /** Absent when it is void, or has failed. */
  readonly overview?: ContractOverview | undefined;
  /** Absent when it is void. */
  readonly agreement?: AgreementKey | undefined;
  readonly borrowerCompany?: string | undefined;
  /** The other companies that amendments make its borrower. */
  readonly laterBorrowers?: readonly string[] | undefined;
  /** The labels of the series that it reads now. */
  readonly series?: readonly string[] | undefined;
  /** The keys of its plans that await confirming. */
  readonly plans?: readonly string[] | undefined;
  /** Every run repeats these, until its inputs settle them. */
  readonly doubts?: readonly Message[] | undefined;
  readonly error?: Message | undefined;
  /** The end of the first quarter whose pack has a gap in its place. */
  readonly gapFrom?: string | undefined;
  readonly ahead?: Ahead | undefined;
  /** The stems of current revisions that a repair gave up. Its next booking issues new ones. */
  readonly lost?: readonly string[] | undefined;
}

/** A contract's place in a quarter's pack: its section, a gap, or neither if it has nothing to show. */
export interface QuarterSlot {
  readonly id: string;
  readonly section?: StatementSection | undefined;
  readonly error?: Message | undefined;
}

/** Records by contract, as one archived file for each partition that has any. */
export type PartitionFiles = Readonly<Record<number, string>>;

export interface QuarterState {
  readonly through: string;
  readonly slots: PartitionFiles;
  readonly volumes: number;
}

export interface FundState {
  readonly id: string;
  /** The last date that a run has asked of it. */
  readonly through: string | null;
  /** Dates that a run had no time for. */
  readonly pending: readonly string[];
  /** The inputs that its packs agree with. */
  readonly reference: number;
  readonly contracts: readonly (readonly [id: string, version: number])[];
  readonly curve?: BookOverview['curves'][number] | undefined;
}

/** A pack that is to be compared with the book again, or that needs a new revision in any case. */
export type Review = 'compare' | 'reissue';

/** All that the next publication needs to know of those before it. */
export interface PublishedState {
  readonly contracts: PartitionFiles;
  /** By the quarter's last day. */
  readonly quarters: Readonly<Record<string, QuarterState>>;
  /** The first day of the first quarter that gets a pack. */
  readonly quartersFrom: string | null;
  readonly funds: readonly FundState[];
  /** The latest revision in each folder of book-wide reports. */
  readonly revisions: Readonly<Record<string, number>>;
  /** The last revision in each journal folder that has no workbook. Earlier releases wrote none. */
  readonly bareJournals?: Readonly<Record<string, number>> | undefined;
  /** By folder. A repair asks for these. */
  readonly reviews: Readonly<Record<string, Review>>;
  readonly recentCorrections: readonly Correction[];
  /** The hash of the bank's summary that the overview shows, if anything was pending. */
  readonly bank?: string | undefined;
  /** The stems of revisions that lost runs used and a repair could not take in. None is used again. */
  readonly reserved?: readonly string[] | undefined;
  /** What a repair has left for the next manifest to say, in case it died before it could. */
  readonly warnings?: readonly Message[] | undefined;
}

export const NOTHING_PUBLISHED: PublishedState = {
  contracts: {},
  quarters: {},
  quartersFrom: null,
  funds: [],
  revisions: {},
  reviews: {},
  recentCorrections: [],
};

export function neverPublished(id: string): PublishedContract {
  return { id, sequence: 0, documents: { notices: {}, acts: {} } };
}

export function byId(a: { id: string }, b: { id: string }): number {
  return compareText(a.id, b.id);
}

export async function readPartition<T>(
  book: Book,
  files: PartitionFiles,
  partition: number,
): Promise<T[]> {
  const hash = files[partition];
  return hash === undefined ? [] : book.archive.getJson<T[]>(hash);
}

export async function publishedContracts(
  book: Book,
  { contracts }: PublishedState,
  partition: number,
): Promise<Map<string, PublishedContract>> {
  const records = await readPartition<PublishedContract>(book, contracts, partition);
  return new Map(records.map((record) => [record.id, record]));
}

/** Archives the records of some contracts as `change` leaves them. */
export async function changeContracts(
  book: Book,
  state: PublishedState,
  ids: Iterable<string>,
  change: (contract: PublishedContract) => PublishedContract,
): Promise<PartitionFiles> {
  let files = state.contracts;
  for (const [partition, own] of Map.groupBy(new Set(ids), partitionOf)) {
    const published = await publishedContracts(book, state, partition);
    for (const id of own) {
      published.set(id, change(published.get(id) ?? neverPublished(id)));
    }
    files = await writePartition(book, files, partition, [...published.values()].sort(byId));
  }
  return files;
}

/** Archives a partition's records. Returns the very same `files` if they have not changed. */
export async function writePartition(
  book: Book,
  files: PartitionFiles,
  partition: number,
  records: readonly unknown[],
): Promise<PartitionFiles> {
  const content = compactJson(records);
  const isSame = partition in files ? sha256(content) === files[partition] : records.length === 0;
  return isSame ? files : { ...files, [partition]: await book.archive.put(content) };
}
