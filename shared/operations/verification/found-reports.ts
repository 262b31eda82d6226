import type { JournalRow } from '../../accounting/journaled.js';
import { sha256 } from '../../basics/digest.js';
import { assert } from '../../basics/errors.js';
import type { IssuedDocument } from '../../ledger/posting.js';
import { message } from '../../messages/message.js';
import { journalRows } from '../../reports/journal/read-back.js';
import type { Manifest } from '../../reports/manifest.js';
import { UnreadableError } from '../../storage/errors.js';
import { getExpected, parseJson } from '../../storage/objects/object-store.js';
import type { Book } from '../core/book.js';
import { filesNamedBy } from '../publishing/manifest-writer.js';
import type { ReportFile } from '../publishing/report-files.js';
import { isDocument, isJournal, isManifest, isPack, isSource } from '../publishing/report-keys.js';
import { foundDocument } from './found-documents.js';

/** What the reports that a book does not know say. */
export class FoundReports {
  /** Those that are in place, and those that their manifests name, with the hashes they should have. */
  readonly files = new Map<string, ReportFile>();
  /** The keys whose content could be had, from the reports or from the archive. */
  readonly seen = new Set<string>();
  readonly journal: JournalRow[] = [];
  readonly documents: { readonly id: string; readonly record: IssuedDocument }[] = [];
  /** Days that the lost runs had booked through. */
  readonly days: string[] = [];

  constructor(
    private readonly book: Book,
    private readonly unknownAmong: (keys: readonly string[]) => readonly string[],
  ) {}

  async read(keys: readonly string[]): Promise<this> {
    // The manifests go first, since they say what the others should hold.
    for (const key of [...keys.filter(isManifest), ...keys.filter((one) => !isManifest(one))]) {
      const isDrawing = isDocument(key) && !isSource(key);
      await this.take(key, isDrawing ? undefined : await getExpected(this.book.reports, key));
    }
    // A copy of the database that was made during a run may hold what that run went on to write.
    for (const { key, sha256: hash } of this.files.values()) {
      if (!this.seen.has(key) && isSource(key)) {
        await this.take(key, await this.book.archive.find(hash));
      }
    }
    return this;
  }

  private async take(key: string, content: Uint8Array | undefined): Promise<void> {
    if (!content) {
      return;
    }
    const hash = sha256(content);
    const file = this.files.get(key) ?? { key, sha256: hash };
    this.files.set(key, file);
    // A pack that is not what its manifest says is damaged, and is mended like any other.
    if (!isSource(key) || (isPack(key) && file.sha256 !== hash)) {
      return;
    }
    try {
      assert(!isJournal(key) || file.sha256 === hash, 'a journal is what its manifest says');
      this.add(key, content);
    } catch (cause) {
      throw new UnreadableError(message('repair.report-unreadable', { key }), { cause });
    }
    await this.book.archive.put(content);
    this.seen.add(key);
  }

  private add(key: string, content: Uint8Array): void {
    if (isDocument(key)) {
      this.documents.push(foundDocument(key, content));
    } else if (isJournal(key)) {
      for (const row of journalRows(content)) {
        this.journal.push(row);
        this.days.push(...(row.operation === 'reclassification' ? [] : [row.to]));
      }
    } else {
      // A pack is parsed too, since the next run compares itself with it.
      const { mode, date } = parseJson<Partial<Manifest>>(content);
      this.days.push(...(mode === 'run' && date ? [date] : []));
      this.addNamed(isManifest(key) ? filesNamedBy(content) : []);
    }
  }

  private addNamed(named: readonly ReportFile[]): void {
    const unknown = new Set(this.unknownAmong(named.map(({ key }) => key)));
    for (const { key, sha256: hash } of named.filter((file) => unknown.has(file.key))) {
      this.files.set(key, { key, sha256: hash });
    }
  }
}
