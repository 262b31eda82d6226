import type { IssuedDocument } from '../../ledger/posting.js';
import { keySegment } from '../../reports/formats/paths.js';
import type { Book } from '../core/book.js';
import { documentName } from '../posting/booked-past.js';
import { documentFile } from '../posting/deliver-documents.js';
import { undeliveredFiles } from '../publishing/delivery.js';
import type { Latest } from '../publishing/latest.js';
import { filesNamedBy } from '../publishing/manifest-writer.js';
import type { ReportFile } from '../publishing/report-files.js';
import { deliveredFiles, findSource, retiredName } from '../publishing/report-files.js';
import {
  isManifest,
  manifestCopyKey,
  OVERVIEW_KEY,
  revisionOf,
  sourceKey,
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
  private readonly byName = new Map<string, ExpectedFile>();
  private readonly sources = new Map<string, ReportFile>();
  private readonly unreadable = new Set<string>();

  constructor(private readonly book: Book) {}

  get all(): ExpectedFile[] {
    return [...this.byName.values()];
  }

  sourceOf(file: ExpectedFile): ReportFile | undefined {
    return (
      file.original ??
      (file.key === sourceKey(file.key) ? file : this.sources.get(sourceKey(file.key)))
    );
  }

  /** Whether a notice's or an act's file is of a revision that the book knows. */
  knows(key: string): boolean {
    return this.documents.has(sourceKey(key)) || this.unreadable.has(key.split('/')[1] ?? '');
  }

  /** Its documents cannot be told from strangers, and are let be. */
  addUnreadable(id: string): void {
    this.unreadable.add(keySegment(id));
  }

  add(file: ExpectedFile): void {
    const name = retiredName(file);
    if (!this.byName.has(name) || !file.isOwed) {
      this.byName.set(name, file);
    }
    if (!this.sources.has(file.key)) {
      this.sources.set(file.key, file);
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
  async addBookWide({ publication }: Latest): Promise<void> {
    const { book } = this;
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
      for (const file of content ? filesNamedBy(content) : []) {
        this.add(file);
      }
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
}

function newestByFolder(manifests: readonly ReportFile[]): Map<string, ReportFile> {
  const dated = manifests
    .filter(({ key }) => !key.includes('-list'))
    .map((file) => ({ file, folder: '', revision: 0, ...revisionOf(file.key) }))
    .sort((a, b) => a.revision - b.revision);
  return new Map(dated.map(({ folder, file }) => [folder, file]));
}
