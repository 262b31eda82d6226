import { mapConcurrently } from '../../basics/concurrency.js';
import { storedMessage } from '../../ledger/earlier-postings.js';
import { message } from '../../messages/message.js';
import { UnreadableError } from '../../storage/errors.js';
import { getExpected, parseJson } from '../../storage/objects/object-store.js';
import { sortKey } from '../../storage/table/table.js';
import type { Book } from '../core/book.js';
import type { Correction } from '../posting/correction-summary.js';
import { filesNamedBy } from './manifest-writer.js';
import { publications, upgradedContents } from './publication.js';
import type { PartitionFiles, PublishedState, QuarterState } from './published-state.js';
import { NOTHING_PUBLISHED } from './published-state.js';
import type { ReportFile } from './report-files.js';
import { inPlace, matching, recordDelivered } from './report-files.js';
import { isDocument, isManifest, OVERVIEW_KEY } from './report-keys.js';

// Format 1 kept the record of what was published in `work/published/`, and its words as English text.

type WithText<T, K extends keyof T> = Omit<T, K> & { readonly [Key in K]: string };

interface Format1State extends Pick<PublishedState, 'quartersFrom' | 'funds' | 'revisions'> {
  readonly marks: PartitionFiles;
  readonly quarters: Readonly<
    Record<string, Omit<QuarterState, 'slots'> & { readonly shelves: PartitionFiles }>
  >;
  readonly recentCorrections: readonly WithText<Correction, 'cause'>[];
}

/** The book no longer says what has been published. A repair can work that out from the reports. */
export class StateLostError extends UnreadableError {}

async function readWork<T>(book: Book, key: string): Promise<T> {
  const content = await getExpected(book.work, key);
  try {
    return parseJson<T>(content ?? new Uint8Array());
  } catch {
    throw new StateLostError(message('report.state-lost', { key: `work/${key}` }));
  }
}

async function archivePartitions(book: Book, keys: PartitionFiles): Promise<PartitionFiles> {
  const entries = await mapConcurrently(Object.entries(keys), async ([partition, key]) => {
    const records = await readWork<{ error?: string }[]>(book, key);
    const coded = records.map((record) =>
      record.error === undefined ? record : { ...record, error: storedMessage(record.error) },
    );
    return [partition, await book.archive.putJson(coded)];
  });
  return Object.fromEntries(entries);
}

async function upgradedState(book: Book, folder: string): Promise<PublishedState> {
  const old = await readWork<Format1State>(book, `${folder}state.json`);
  const quarters: Record<string, QuarterState> = {};
  for (const [end, { through, shelves, volumes }] of Object.entries(old.quarters)) {
    quarters[end] = { through, slots: await archivePartitions(book, shelves), volumes };
  }
  return {
    contracts: await archivePartitions(book, old.marks),
    quarters,
    quartersFrom: old.quartersFrom,
    funds: old.funds,
    revisions: old.revisions,
    reviews: {},
    recentCorrections: old.recentCorrections.map((correction) => ({
      ...correction,
      cause: storedMessage(correction.cause),
    })),
  };
}

/** The files of a run that died between its commit and their delivery. */
async function archiveUndelivered(book: Book, folder: string): Promise<ReportFile[]> {
  const delivery = await getExpected(book.work, `${folder}delivery.json`);
  const files = delivery?.length ? parseJson<{ files: ReportFile[] }>(delivery).files : [];
  await mapConcurrently([...files.entries()], async ([at, file]) => {
    const content = matching(file, await getExpected(book.work, `${folder}file-${at}`));
    // Its sheets are kept too, since this release may draw them otherwise.
    if (content) {
      await book.archive.put(content);
    }
  });
  return files;
}

/** Enters each book-wide file that the manifests name, and that was delivered. */
async function recordManifests(book: Book, undelivered: readonly ReportFile[]): Promise<void> {
  const seen = new Set(undelivered.map(({ key }) => key));
  const record = async (file: ReportFile): Promise<void> => {
    if (seen.has(file.key) || isDocument(file.key)) {
      return;
    }
    seen.add(file.key);
    await recordDelivered(book, file);
    const content = isManifest(file.key) ? await inPlace(book, file) : undefined;
    await mapConcurrently(content ? filesNamedBy(content) : [], record);
  };
  const links = await publications(book).read();
  await mapConcurrently(
    links.flatMap(({ value }) => value.manifest ?? []),
    record,
    4,
  );
}

/** Takes a format 1 publication into the table. It leaves the old files, and may be repeated and raced. */
export async function upgradePublication(
  book: Book,
  sequence: number,
  folder: string,
  mayForget: boolean,
): Promise<void> {
  const state = await upgradedState(book, folder).catch((error: unknown) =>
    mayForget && error instanceof StateLostError ? NOTHING_PUBLISHED : Promise.reject(error),
  );
  const files = await archiveUndelivered(book, folder);
  const overview = await getExpected(book.work, folder + OVERVIEW_KEY);
  await recordManifests(book, files);
  await upgradedContents(book).add(sortKey(sequence), {
    state: await book.archive.putJson(state),
    overview: overview ? await book.archive.put(overview) : null,
    files: await book.archive.putJson(files),
  });
}
