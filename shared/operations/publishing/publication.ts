import type { Link } from '../../storage/table/chain.js';
import { Chain } from '../../storage/table/chain.js';
import { Register } from '../../storage/table/register.js';
import { sortKey } from '../../storage/table/table.js';
import type { Book } from '../core/book.js';
import type { PublishedState } from './published-state.js';
import { NOTHING_PUBLISHED } from './published-state.js';
import type { ReportFile } from './report-files.js';

/** Before any contract, so that a book that no run has been through has no booked day. */
export const BEGINNING = '1970-01-01';

interface Common {
  readonly at: string;
  readonly runId: string;
  readonly date: string;
  /** The latest date of any run so far. */
  readonly bookedThrough: string;
}

/** Each is the hash of a file in the archive. */
export interface PublicationContents {
  readonly state: string;
  /** Null while no run has drawn one. */
  readonly overview: string | null;
  /** The list of its book-wide files. Its manifest, if it has one, is the last. */
  readonly files: string;
}

/**
 * Book-wide reports are published one run after another. A run archives its files, and commits them
 * by adding a link to this chain. Whoever comes next can then put them in place.
 */
export interface Publication extends Common, PublicationContents {
  /** Absent on a repair's, which changes only the state. */
  readonly manifest?: ReportFile;
}

/** Format 1 kept a publication's contents as loose files, in a folder of the work store. */
export interface Format1Publication extends Common {
  readonly folder: string;
  readonly manifest: ReportFile;
}

export type PublicationLink = Link<Publication | Format1Publication>;

/** Another run has published since this one began, so this one must begin again. */
export class OvertakenError extends Error {
  override name = 'OvertakenError';
}

export function publications(book: Book): Chain<Publication | Format1Publication> {
  return new Chain(book.table, 'PUBLICATIONS');
}

export function lastPublication(book: Book): Promise<PublicationLink | undefined> {
  return publications(book).last();
}

/** The contents of format 1 publications, once they have been taken into the archive. By sequence. */
export function upgradedContents(book: Book): Register<PublicationContents> {
  return new Register(book.table, 'UPGRADES');
}

/** Undefined for one of format 1 that has not been upgraded. */
export async function publicationOf(
  book: Book,
  { sequence, value }: PublicationLink,
): Promise<Publication | undefined> {
  if (!('folder' in value)) {
    return value;
  }
  const { folder: _, ...common } = value;
  const contents = await upgradedContents(book).get(sortKey(sequence));
  return contents && { ...common, ...contents };
}

/** The state that a run builds on: that of the last publication when it was planned. */
export async function stateAt(book: Book, sequence: number): Promise<PublishedState> {
  if (sequence === 0) {
    return NOTHING_PUBLISHED;
  }
  const link = await publications(book).at(sequence);
  const publication = link && (await publicationOf(book, link));
  if (!publication) {
    throw new OvertakenError('the run was planned on another book, or by an earlier release');
  }
  return book.archive.getJson(publication.state);
}
