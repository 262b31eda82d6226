import type { IssuedDocument } from '../../ledger/posting.js';
import { keySegment } from '../../reports/formats/paths.js';
import type { Book } from '../core/book.js';
import { documentName } from '../posting/booked-past.js';
import { documentFile } from '../posting/deliver-documents.js';
import { undeliveredFiles } from '../publishing/delivery.js';
import { type Latest, unknownAmong } from '../publishing/latest.js';
import { filesNamedBy } from '../publishing/manifest-writer.js';
import { NOTHING_PUBLISHED } from '../publishing/published-state.js';
import type { ReportFile } from '../publishing/report-files.js';
import { deliveredFiles, findSource } from '../publishing/report-files.js';
import {
  isDocument,
  isManifest,
  isPack,
  isSource,
  manifestCopyKey,
  OVERVIEW_KEY,
  revisionOf,
  sourceKey,
  stemOf,
} from '../publishing/report-keys.js';

/** A notice's or an act's revision, as the ledger allotted it. */
export interface AllottedDocument {
  readonly id: string;
  readonly record: IssuedDocument;
  readonly isCurrent: boolean;
}

export interface ExpectedFile extends ReportFile {
  /** Committed by a run that has not finished, so it may be absent. */
  readonly isOwed?: boolean;
  /** For a copy: the file that it is a copy of. */
  readonly original?: ReportFile;
}

/** All that the table says the reports should hold. */
export class ExpectedFiles {
  /** By the key of their JSON. */
  readonly documents = new Map<string, AllottedDocument>();
  private readonly byKey = new Map<string, ExpectedFile>();
  private state = NOTHING_PUBLISHED;
  private readonly unreadable = new Set<string>();

  constructor(private readonly book: Book) {}

  get all(): ExpectedFile[] {
    return [...this.byKey.values()];
  }

  sourceOf(file: ExpectedFile): ReportFile | undefined {
    return file.original ?? (isSource(file.key) ? file : this.byKey.get(sourceKey(file.key)));
  }

  /** The reports that are of revisions which the book does not know. */
  unknownAmong(keys: readonly string[]): string[] {
    const isKnown = (key: string): boolean =>
      this.documents.has(sourceKey(key)) || this.isUnreadable(key) || this.isReserved(key);
    const documents = keys.filter((key) => isDocument(key) && revisionOf(key) && !isKnown(key));
    return [...unknownAmong(keys, this.state), ...documents];
  }

  /** Whether a file is of the latest revision of a pack, and no other has been asked for. */
  isCurrentPack(key: string): boolean {
    const { folder = '', revision = 0 } = revisionOf(key) ?? {};
    const { revisions, reviews } = this.state;
    return isPack(key) && revisions[folder] === revision && reviews[folder] !== 'reissue';
  }

  /** Its documents cannot be told from strangers, and are let be. */
  addUnreadable(id: string): void {
    this.unreadable.add(keySegment(id));
  }

  /** A key has one right content: the first that is added, and the table is read before the manifests. */
  add(file: ExpectedFile): void {
    const known = this.byKey.get(file.key);
    if (!known || (known.sha256 === file.sha256 && !file.isOwed)) {
      this.byKey.set(file.key, file);
    }
  }

  /** Oldest first. */
  addDocuments(id: string, records: readonly IssuedDocument[], owed: number): void {
    const current = new Map(records.map((record) => [documentName(record), record]));
    for (const [at, record] of records.entries()) {
      const file = documentFile(id, record);
      const isCurrent = current.get(documentName(record)) === record;
      this.documents.set(file.key, { id, record, isCurrent });
      this.add({ ...file, isOwed: at >= records.length - owed });
    }
  }

  /** Follows the hashes from the table to each manifest, and from each manifest to its reports. */
  async addBookWide({ publication, state }: Latest): Promise<void> {
    const { book } = this;
    this.state = state;
    const owed = await undeliveredFiles(book, publication);
    const delivered = [...(await deliveredFiles(book).all())].map(([key, file]) => ({
      key,
      ...file,
    }));
    for (const file of [...delivered, ...owed.map((one) => ({ ...one, isOwed: true }))]) {
      this.add(file);
    }
    const manifests = delivered.filter(({ key }) => isManifest(key));
    for (const manifest of manifests) {
      const content = await findSource(book, manifest);
      this.addNamed(content ? filesNamedBy(content) : []);
    }
    // While a delivery is under way, a copy may be either the old one or the new.
    const changing = owed.length > 0 ? `runs/${publication?.date}` : undefined;
    for (const [folder, original] of newestByFolder(manifests)) {
      if (folder !== changing) {
        this.add({ key: manifestCopyKey(folder), sha256: original.sha256, original });
      }
    }
    if (publication?.overview && owed.length === 0) {
      const overview = { key: OVERVIEW_KEY, sha256: publication.overview };
      this.add({ ...overview, original: overview });
    }
  }

  /** A lost run's manifest may name a revision that is given up, or that the ledger has made anew. */
  private addNamed(files: readonly ReportFile[]): void {
    const hashes = new Map(files.map(({ key, sha256 }) => [key, sha256]));
    const isAllotted = (source: string): boolean =>
      this.documents.get(source)?.record.draft === hashes.get(source) || this.isUnreadable(source);
    for (const file of files) {
      if (isDocument(file.key) ? isAllotted(sourceKey(file.key)) : !this.isReserved(file.key)) {
        this.add(file);
      }
    }
  }

  private isUnreadable(key: string): boolean {
    return this.unreadable.has(key.split('/')[1] ?? '');
  }

  private isReserved(key: string): boolean {
    return this.state.reserved?.includes(stemOf(key)) ?? false;
  }
}

function newestByFolder(manifests: readonly ReportFile[]): Map<string, ReportFile> {
  const dated = manifests
    .filter(({ key }) => !key.includes('-list'))
    .map((file) => ({ file, folder: '', revision: 0, ...revisionOf(file.key) }))
    .sort((a, b) => a.revision - b.revision);
  return new Map(dated.map(({ folder, file }) => [folder, file]));
}
