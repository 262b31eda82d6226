import type { Placement } from '../../reports/journal/placement.js';
import type { ContractOverview } from '../../reports/overview/contract-overview.js';
import type { BookOverview, ContractDocuments } from '../../reports/overview/page.js';
import { UnreadableError } from '../../storage/errors.js';
import { getJson } from '../../storage/objects/object-store.js';
import { Chain, type Link } from '../../storage/table/chain.js';
import type { Book } from '../book.js';
import type { Correction } from '../posting/correction-summary.js';
import { untilWon } from '../racing.js';

/**
 * Book-wide reports are published one run after another. A run stages its files in the work store,
 * and commits them by adding a link to this chain; whoever comes next can then put them in place.
 */
export interface Publication {
  readonly at: string;
  readonly runId: string;
  /** Where its state, its overview page and its staged files are, in the work store. */
  readonly folder: string;
  readonly date: string;
  /** The latest date of any run so far. */
  readonly bookedThrough: string;
  readonly manifest: { readonly key: string; readonly sha256: string };
}

/** How far one contract has been published. The journal holds its postings through `sequence`. */
export interface Mark {
  readonly id: string;
  readonly sequence: number;
  readonly documents: ContractDocuments;
  readonly placement?: Placement | undefined;
  /** Absent when it is void, or has failed. */
  readonly overview?: ContractOverview | undefined;
  readonly borrowerCompany?: string | undefined;
  /** The labels of the series that it reads now. */
  readonly series?: readonly string[] | undefined;
  readonly error?: string | undefined;
  /** The end of the first quarter whose pack has a gap in its place. */
  readonly gapFrom?: string | undefined;
}

/** The key of a work file for each partition that has one. */
export type Shelves = Readonly<Record<number, string>>;

export interface QuarterState {
  readonly through: string;
  readonly shelves: Shelves;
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

/** All that the next publication needs to know of those before it. */
export interface PublishedState {
  readonly marks: Shelves;
  /** By the quarter's last day. */
  readonly quarters: Readonly<Record<string, QuarterState>>;
  /** The first day of the first quarter that gets a pack. */
  readonly quartersFrom: string | null;
  readonly funds: readonly FundState[];
  /** The latest revision in each folder of book-wide reports. */
  readonly revisions: Readonly<Record<string, number>>;
  readonly recentCorrections: readonly Correction[];
}

const NOTHING_PUBLISHED: PublishedState = {
  marks: {},
  quarters: {},
  quartersFrom: null,
  funds: [],
  revisions: {},
  recentCorrections: [],
};

/** Another run has published since this one began, so this one must begin again. */
export class OvertakenError extends Error {
  override name = 'OvertakenError';
}

export function publications(book: Book): Chain<Publication> {
  return new Chain(book.table, 'PUBLICATIONS');
}

export function lastPublication(book: Book): Promise<Link<Publication> | undefined> {
  return publications(book).last();
}

/** What a run builds on: the last publication when it began. */
export interface Base {
  readonly sequence: number;
  readonly folder: string | null;
}

export function baseOf(link: Link<Publication> | undefined): Base {
  return { sequence: link?.sequence ?? 0, folder: link?.value.folder ?? null };
}

/** A work file of the base. It is removed only once a later publication has replaced it. */
async function readWork<T>(book: Book, base: Base, key: string): Promise<T> {
  const content = await getJson<T>(book.work, key);
  if (content !== undefined) {
    return content;
  }
  if (baseOf(await lastPublication(book)).sequence !== base.sequence) {
    throw new OvertakenError('another run has published meanwhile');
  }
  throw new UnreadableError(
    `work/${key} is missing; restore it, since it records what has been published`,
  );
}

export async function readState(book: Book, base: Base): Promise<PublishedState> {
  return base.folder === null
    ? NOTHING_PUBLISHED
    : readWork(book, base, `${base.folder}state.json`);
}

export async function readShelf<T>(
  book: Book,
  base: Base,
  shelves: Shelves,
  partition: number,
): Promise<T[]> {
  const key = shelves[partition];
  return key === undefined ? [] : readWork(book, base, key);
}

export interface Latest {
  readonly last: Link<Publication> | undefined;
  readonly state: PublishedState;
}

export function readLatest(book: Book): Promise<Latest> {
  return untilWon('the reports', async () => {
    const last = await lastPublication(book);
    return readState(book, baseOf(last)).then(
      (state) => ({ last, state }),
      (error: unknown) => (error instanceof OvertakenError ? undefined : Promise.reject(error)),
    );
  });
}
