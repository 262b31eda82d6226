import { compareText, groupBy, remember } from '../../basics/lists.js';
import { OverviewPage } from '../../reports/overview/page.js';
import { PARTITION_COUNT, PARTITIONS } from '../../storage/contract-store.js';
import { getJson } from '../../storage/objects/object-store.js';
import type { Book } from '../book.js';
import type { Correction } from '../posting/correction-summary.js';
import { type Part, partitionOfPart } from '../run/part.js';
import { JournalWriter } from './journal-writer.js';
import type { ManifestWriter } from './manifest-writer.js';
import {
  type Mark,
  OvertakenError,
  type QuarterState,
  readShelf,
  type Shelves,
} from './publication.js';
import type { Publishing } from './publishing.js';
import { QuarterPacks } from './quarter-packs.js';

/** More than anyone reads. The ledger and the journal hold them all. */
const MOST_CORRECTIONS = 100_000;

/** Parts are removed when their run ends, even if it had nothing to publish. */
async function readPart(book: Book, key: string): Promise<Part> {
  const part = await getJson<Part>(book.work, key);
  if (!part) {
    throw new OvertakenError('another attempt has ended this run meanwhile');
  }
  return part;
}

/** Takes in the shards' parts a partition at a time, so that memory does not grow with the book. */
export class Gathering {
  contracts = 0;
  correctionCount = 0;
  readonly corrections: Correction[] = [];
  readonly page = new OverviewPage();
  readonly seriesInUse = new Set<string>();
  readonly contractsByBorrower = new Map<string, string[]>();
  marks: Shelves;
  quarters: Readonly<Record<string, QuarterState>> = {};
  private readonly journal: JournalWriter;
  private readonly packs: QuarterPacks;

  constructor(
    private readonly publishing: Publishing,
    private readonly manifest: ManifestWriter,
  ) {
    const { outbox, plan, outside, state } = publishing;
    this.marks = state.marks;
    this.journal = new JournalWriter(outbox, plan.date, outside.settings.language);
    this.packs = new QuarterPacks(publishing);
  }

  async gather(partKeys: readonly string[]): Promise<void> {
    const byPartition = groupBy(partKeys.toSorted(), partitionOfPart);
    for (const partition of PARTITIONS) {
      await this.gatherPartition(partition, byPartition.get(partition) ?? []);
      this.publishing.book.observer.progress?.('Publishing', partition + 1, PARTITION_COUNT);
    }
    await this.journal.flush();
    this.quarters = await this.packs.stage();
  }

  private async gatherPartition(partition: number, partKeys: readonly string[]): Promise<void> {
    const { book, plan, outbox, warnings } = this.publishing;
    const before = await readShelf<Mark>(book, plan.base, this.marks, partition);
    const marks = new Map(before.map((mark) => [mark.id, mark]));
    const quarters = [];
    for (const key of partKeys) {
      for (const part of (await readPart(book, key)).contracts) {
        marks.set(part.mark.id, part.mark);
        quarters.push(part.quarters);
        this.addCorrections(part.corrections);
        await this.journal.add(part.journal);
        await this.manifest.add(part.files);
        for (const warning of part.warnings) {
          warnings.add(warning);
        }
      }
    }
    const after = [...marks.values()].sort((a, b) => compareText(a.id, b.id));
    for (const mark of after) {
      this.addMark(mark);
    }
    this.marks = await outbox.shelve(this.marks, partition, before, after);
    await this.packs.add(partition, quarters);
  }

  private addCorrections(corrections: readonly Correction[]): void {
    this.correctionCount += corrections.length;
    for (const correction of corrections.slice(0, MOST_CORRECTIONS - this.corrections.length)) {
      this.corrections.push(correction);
    }
  }

  private addMark({ id, overview, documents, borrowerCompany, series = [], error }: Mark): void {
    if (error !== undefined) {
      this.publishing.failed.push({ id, error });
    }
    if (overview) {
      this.contracts += 1;
      this.page.add(overview, documents);
    }
    if (borrowerCompany !== undefined) {
      remember(this.contractsByBorrower, borrowerCompany, () => []).push(id);
    }
    for (const label of series) {
      this.seriesInUse.add(label);
    }
  }
}
