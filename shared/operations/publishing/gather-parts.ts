import { isDeepStrictEqual } from 'node:util';
import { about, message } from '../../messages/message.js';
import { Twins } from '../../reconciliation/twin-contracts.js';
import { OverviewPage } from '../../reports/overview/page.js';
import { PARTITION_COUNT, PARTITIONS } from '../../storage/contract-store.js';
import { valuesInDoubt } from '../importing/unlisted-values.js';
import { partsOf } from '../pipeline/parts.js';
import type { Correction } from '../posting/correction-summary.js';
import { isHold, namesNewRules } from '../posting/new-rules.js';
import { JournalWriter } from './journal-writer.js';
import type { ManifestWriter } from './manifest-writer.js';
import type { PartitionFiles, PublishedContract, QuarterState } from './published-state.js';
import { byId, publishedContracts, writePartition } from './published-state.js';
import type { Publishing } from './publishing.js';
import { QuarterPacks } from './quarter-packs.js';

/** More than anyone reads. The ledger and the journal hold them all. */
const MOST_CORRECTIONS = 100_000;

/** A record that gains only its agreement's key is kept as it was, so that an upgrade alone is no news. */
function recordToKeep(record: PublishedContract, earlier?: PublishedContract): PublishedContract {
  const { agreement: _, ...rest } = record;
  return earlier && !earlier.agreement && isDeepStrictEqual(rest, earlier) ? earlier : record;
}

/** Takes in the shards' parts a partition at a time, so that memory does not grow with the book. */
export class Gathering {
  contracts = 0;
  correctionCount = 0;
  readonly corrections: Correction[] = [];
  readonly page = new OverviewPage();
  readonly seriesInUse = new Set<string>();
  readonly contractsByBorrower = new Map<string, string[]>();
  published: PartitionFiles;
  quarters: Readonly<Record<string, QuarterState>> = {};
  private readonly twins = new Twins();
  private readonly journal: JournalWriter;
  private readonly packs: QuarterPacks;

  constructor(
    private readonly publishing: Publishing,
    private readonly manifest: ManifestWriter,
  ) {
    const { outbox, plan, reference, state } = publishing;
    this.published = state.contracts;
    this.journal = new JournalWriter(outbox, plan.date, reference.settings.language);
    this.packs = new QuarterPacks(publishing);
  }

  async gather(): Promise<void> {
    for (const partition of PARTITIONS) {
      await this.gatherPartition(partition);
      this.publishing.book.observer.progress?.('publishing', partition + 1, PARTITION_COUNT);
    }
    const { warnings, reference } = this.publishing;
    warnings.addFirst([...valuesInDoubt(reference.data), ...this.twins.warnings]);
    await this.journal.flush();
    this.quarters = await this.packs.stage();
  }

  private async gatherPartition(partition: number): Promise<void> {
    const { book, plan, state, warnings } = this.publishing;
    const published = await publishedContracts(book, state, partition);
    const earlier = new Map(published);
    const quarters = [];
    for await (const part of partsOf(book, plan, partition)) {
      published.set(part.published.id, part.published);
      quarters.push(part.quarters);
      this.addCorrections(part.corrections);
      await this.journal.add(part.journal);
      await this.manifest.add(part.files);
      warnings.add(...part.warnings);
    }
    const records = [...published.values()].sort(byId);
    for (const record of records) {
      this.addContract(record);
    }
    const kept = records.map((record) => recordToKeep(record, earlier.get(record.id)));
    this.published = await writePartition(book, this.published, partition, kept);
    await this.packs.add(partition, quarters);
  }

  private addCorrections(corrections: readonly Correction[]): void {
    this.correctionCount += corrections.length;
    for (const { contract } of corrections.filter(({ cause }) => namesNewRules(cause))) {
      this.publishing.reruled.add(contract);
    }
    for (const correction of corrections.slice(0, MOST_CORRECTIONS - this.corrections.length)) {
      this.corrections.push(correction);
    }
  }

  private addContract(contract: PublishedContract): void {
    const { id, overview, documents, borrowerCompany, series = [], error, ahead } = contract;
    if (ahead) {
      this.publishing.warnings.add(
        about(id, message('report.contract-ahead', { through: ahead.through })),
      );
    }
    if (contract.agreement) {
      this.twins.add({ id, key: contract.agreement });
    }
    this.publishing.warnings.add(...(contract.doubts ?? []));
    if (isHold(error)) {
      this.publishing.held.add(id);
    }
    if (error !== undefined) {
      this.publishing.failed.push({ id, reason: error });
    }
    if (overview) {
      this.contracts += 1;
      this.page.add(overview, documents);
    }
    for (const company of [borrowerCompany ?? [], contract.laterBorrowers ?? []].flat()) {
      this.contractsByBorrower.getOrInsertComputed(company, () => []).push(id);
    }
    for (const label of series) {
      this.seriesInUse.add(label);
    }
  }
}
