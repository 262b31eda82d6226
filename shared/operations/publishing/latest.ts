import { message } from '../../messages/message.js';
import { UnreadableError } from '../../storage/errors.js';
import type { Book } from '../core/book.js';
import { untilWon } from '../core/racing.js';
import { deliver } from './delivery.js';
import { upgradePublication } from './format-1-upgrade.js';
import type { Format1Publication, Publication, PublicationLink } from './publication.js';
import { lastPublication, publicationOf, publications } from './publication.js';
import type { PublishedState } from './published-state.js';
import { NOTHING_PUBLISHED } from './published-state.js';
import type { ReportFile } from './report-files.js';
import { isDocument, listReports, revisionOf } from './report-keys.js';

export interface Latest {
  readonly link: PublicationLink | undefined;
  readonly publication: Publication | undefined;
  readonly state: PublishedState;
}

/**
 * The last publication and its state. One of format 1 is upgraded first. If its state is lost, only
 * a repair may go on, as though nothing had been published: it then takes in the reports it finds.
 */
export function readLatest(book: Book, mayForget = false): Promise<Latest> {
  return untilWon(async () => {
    const link = await lastPublication(book);
    if (!link) {
      return { link, publication: undefined, state: NOTHING_PUBLISHED };
    }
    const publication = await publicationOf(book, link);
    if (publication) {
      return { link, publication, state: await book.archive.getJson(publication.state) };
    }
    const { folder } = link.value as Format1Publication;
    await upgradePublication(book, link.sequence, folder, mayForget);
    return undefined;
  });
}

/** Book-wide reports of a later revision than the book has published. */
export function unknownAmong(keys: readonly string[], state: PublishedState): string[] {
  return keys.filter((key) => {
    const { folder = '', revision = 0 } = revisionOf(key) ?? {};
    return !isDocument(key) && revision > (state.revisions[folder] ?? 0);
  });
}

/** A book that is older than its reports would journal again what those already hold. */
export async function readLatestOfAll(book: Book): Promise<Latest> {
  // The listing goes first: whatever another run has put in place by then, it has committed.
  const keys = await listReports(book, ['journal/', 'runs/']);
  const latest = await readLatest(book);
  const unknown = unknownAmong(keys, latest.state);
  if (unknown[0] !== undefined) {
    const values = { key: unknown[0], count: unknown.length };
    throw new UnreadableError(message('report.book-is-behind', values));
  }
  return latest;
}

/** A repair's publication, with the files that it takes in. False if a run published first. */
export async function publishState(
  book: Book,
  { link, publication }: Latest,
  state: PublishedState,
  bookedThrough: string,
  adopted: readonly ReportFile[] = [],
): Promise<boolean> {
  // Only the last publication is ever delivered, so this one must not pass over an unfinished one.
  if (publication) {
    await deliver(book, publication);
  }
  const next: Publication = {
    at: book.now().toISOString(),
    runId: book.newId(),
    date: publication && publication.date > bookedThrough ? publication.date : bookedThrough,
    bookedThrough,
    state: await book.archive.putJson(state),
    overview: publication?.overview ?? null,
    files: await book.archive.putJson(adopted),
  };
  return (await publications(book).append(link, next)) !== undefined;
}
