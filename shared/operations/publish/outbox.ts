import { mapConcurrently } from '../../basics/concurrency.js';
import { UnreadableError } from '../../storage/errors.js';
import {
  compactJson,
  describeObject,
  getJson,
  isSameContent,
  listAll,
  type ObjectStore,
  readableJson,
  type StoredObject,
  writeOnce,
} from '../../storage/objects/object-store.js';
import type { Book } from '../book.js';
import { untilWon } from '../racing.js';
import type { Renderings } from '../renderers.js';
import { lastPublication, type Publication, type Shelves } from './publication.js';

export const PUBLISHED_FOLDER = 'published/';
export const OVERVIEW_KEY = 'index.html';

/** What is left to do once a publication is committed. Its removal marks the publication done. */
interface Delivery {
  /** Staged under their place in this list. The manifest is the last. */
  readonly files: readonly StoredObject[];
  /** Work files that no later run will read. */
  readonly spent: readonly string[];
}

/** One attempt's files, staged in a folder of its own until it commits. */
export class Outbox {
  readonly files: StoredObject[] = [];
  readonly revisions: Record<string, number>;
  readonly folder: string;
  private readonly spent: string[] = [];
  private kept = 0;

  constructor(
    private readonly book: Book,
    revisions: Readonly<Record<string, number>>,
  ) {
    this.revisions = { ...revisions };
    this.folder = `${PUBLISHED_FOLDER}${book.newId()}/`;
  }

  /** Nothing has been staged or shelved, so there may be nothing to publish. */
  get isEmpty(): boolean {
    return this.files.length === 0 && this.kept === 0;
  }

  nextRevision(folder: string): number {
    const revision = (this.revisions[folder] ?? 0) + 1;
    this.revisions[folder] = revision;
    return revision;
  }

  /** The JSON of a folder's latest revision, if it has one. */
  async current<T>(folder: string): Promise<T | undefined> {
    const revision = this.revisions[folder];
    const key = `${folder}/r${revision}.json`;
    const report = revision === undefined ? undefined : await getJson<T>(this.book.reports, key);
    if (revision !== undefined && report === undefined) {
      throw new UnreadableError(`${key} is missing from the reports; restore it`);
    }
    return report;
  }

  async stage(key: string, content: Uint8Array): Promise<StoredObject> {
    const file = describeObject(key, content);
    await this.book.work.replace(`${this.folder}file-${this.files.push(file) - 1}`, content);
    return file;
  }

  async stageReport(stem: string, report: object, renderings: Renderings): Promise<void> {
    for (const [extension, content] of Object.entries({
      ...renderings,
      json: readableJson(report),
    })) {
      await this.stage(`${stem}.${extension}`, content);
    }
  }

  /** Puts a partition's records in a new work file, if they differ from those on its shelf. */
  async shelve(
    shelves: Shelves,
    partition: number,
    before: unknown[],
    after: unknown[],
  ): Promise<Shelves> {
    const content = compactJson(after);
    if (Buffer.compare(content, compactJson(before)) === 0) {
      return shelves;
    }
    const key = `${this.folder}shelf-${this.kept}.json`;
    this.kept += 1;
    this.spend(shelves[partition]);
    await this.book.work.replace(key, content);
    return { ...shelves, [partition]: key };
  }

  spend(...keys: (string | undefined)[]): void {
    this.spent.push(...keys.filter((key) => key !== undefined));
  }

  async seal(state: object, overview: Uint8Array): Promise<void> {
    const { work } = this.book;
    const delivery: Delivery = { files: this.files, spent: this.spent };
    await work.replace(`${this.folder}state.json`, compactJson(state));
    await work.replace(`${this.folder}${OVERVIEW_KEY}`, overview);
    await work.replace(`${this.folder}delivery.json`, compactJson(delivery));
  }

  async discard(): Promise<void> {
    await removeAll(this.book.work, await listAll(this.book.work, this.folder));
  }
}

export async function removeAll(store: ObjectStore, keys: readonly string[]): Promise<void> {
  await mapConcurrently(keys, (key) => store.remove(key));
}

/** Writes only over what it saw before it looked for the newest, so a copy never goes back. */
async function refreshCopy(
  { reports }: Book,
  key: string,
  findNewest: () => Promise<Uint8Array | undefined>,
): Promise<void> {
  await untilWon(key, async () => {
    const present = await reports.get(key);
    const newest = await findNewest();
    if (!newest || isSameContent(present, newest)) {
      return true;
    }
    const written = present ? reports.replace(key, newest, present) : reports.create(key, newest);
    return (await written) || undefined;
  });
}

function placeOverview(book: Book): Promise<void> {
  return refreshCopy(book, OVERVIEW_KEY, async () => {
    const latest = await lastPublication(book);
    return latest && book.work.get(latest.value.folder + OVERVIEW_KEY);
  });
}

function placeNewestManifest(book: Book, date: string): Promise<void> {
  return refreshCopy(book, `runs/${date}/manifest.json`, async () => {
    const keys = await listAll(book.reports, `runs/${date}/`);
    const revisions = keys.map((key) => Number(/\/r(\d+)\.json$/.exec(key)?.[1] ?? 0));
    return book.reports.get(`runs/${date}/r${Math.max(0, ...revisions)}.json`);
  });
}

/** The two objects that are rewritten. */
export async function refreshCopies(book: Book, date: string): Promise<void> {
  await placeOverview(book);
  await placeNewestManifest(book, date);
}

/** Puts a committed publication's files in place. It may be repeated, and raced. */
export async function deliver(book: Book, publication: Publication): Promise<void> {
  const { folder } = publication;
  const delivery = await getJson<Delivery>(book.work, `${folder}delivery.json`);
  if (!delivery) {
    return;
  }
  const staged = delivery.files.map((file, at) => ({ file, stagedKey: `${folder}file-${at}` }));
  const place = async ({ file, stagedKey }: (typeof staged)[number]): Promise<void> => {
    // A staged file is removed only once all are in place.
    const content = await book.work.get(stagedKey);
    if (content && (await writeOnce(book.reports, file.key, content)).sha256 !== file.sha256) {
      throw new UnreadableError(
        `${file.key} already holds something else; move it away and run again`,
      );
    }
  };
  await mapConcurrently(staged.slice(0, -1), place);
  await placeOverview(book);
  await mapConcurrently(staged.slice(-1), place);
  await placeNewestManifest(book, publication.date);
  await removeAll(book.work, [...staged.map(({ stagedKey }) => stagedKey), ...delivery.spent]);
  await book.work.remove(`${folder}delivery.json`);
}
