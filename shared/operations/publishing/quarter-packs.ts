import { formatQuarter, parseDay } from '../../basics/day.js';
import type { StatementSection } from '../../reports/statement/section.js';
import {
  buildStatement,
  type Statement,
  StatementTotals,
} from '../../reports/statement/statement.js';
import { PARTITIONS } from '../../storage/contract-store.js';
import type { Failure } from '../core/failures.js';
import type { PlannedQuarter } from '../pipeline/plan.js';
import type { PartitionFiles, QuarterSlot, QuarterState } from './published-state.js';
import { byId, readPartition, writePartition } from './published-state.js';
import type { Publishing } from './publishing.js';

const CONTRACTS_PER_VOLUME = 10_000;

export function statementFolder(quarterEnd: string): string {
  return `statements/${formatQuarter(parseDay(quarterEnd))}`;
}

function isSameStatement(previous: Statement | undefined, statement: Statement): boolean {
  const figures = ({ through, contracts, gaps }: Statement): string =>
    JSON.stringify([through, contracts, gaps]);
  return previous !== undefined && figures(previous) === figures(statement);
}

/**
 * Each quarter's sections are archived by partition, so a correction to one contract revises the pack
 * without reading any other's ledger, and no more than a volume is ever in memory.
 */
export class QuarterPacks {
  private readonly files = new Map<string, PartitionFiles>();

  constructor(private readonly publishing: Publishing) {
    for (const { end } of publishing.plan.quarters) {
      this.files.set(end, publishing.state.quarters[end]?.slots ?? {});
    }
  }

  async add(
    partition: number,
    given: readonly Readonly<Record<string, QuarterSlot>>[],
  ): Promise<void> {
    for (const [end, files] of this.files) {
      const fresh = given.flatMap((quarters) => quarters[end] ?? []);
      if (fresh.length > 0) {
        const before = await this.read(files, partition);
        const slots = new Map([...before, ...fresh].map((slot) => [slot.id, slot]));
        const after = [...slots.values()].filter((slot) => slot.section ?? slot.error).sort(byId);
        this.files.set(end, await writePartition(this.publishing.book, files, partition, after));
      }
    }
  }

  /** Stages a revision of each pack that is new or has changed. */
  async stage(): Promise<Record<string, QuarterState>> {
    const { plan, state } = this.publishing;
    const quarters = { ...state.quarters };
    for (const quarter of plan.quarters) {
      const files = this.files.get(quarter.end) ?? {};
      const isReviewed = statementFolder(quarter.end) in state.reviews;
      if (quarter.whole || isReviewed || files !== state.quarters[quarter.end]?.slots) {
        const volumes = await this.stagePack(quarter, files);
        quarters[quarter.end] = { through: quarter.through, slots: files, volumes };
      }
    }
    return quarters;
  }

  private read(files: PartitionFiles, partition: number): Promise<QuarterSlot[]> {
    return readPartition(this.publishing.book, files, partition);
  }

  private async *slots(files: PartitionFiles): AsyncIterable<QuarterSlot> {
    for (const partition of PARTITIONS) {
      yield* await this.read(files, partition);
    }
  }

  private async *volumes(files: PartitionFiles): AsyncIterable<StatementSection[]> {
    let volume: StatementSection[] = [];
    for await (const { section } of this.slots(files)) {
      if (section && volume.length === CONTRACTS_PER_VOLUME) {
        yield volume.sort(byId);
        volume = [];
      }
      volume.push(...(section ? [section] : []));
    }
    yield volume.sort(byId);
  }

  /** Returns how many volumes it took. */
  private async stagePack(planned: PlannedQuarter, files: PartitionFiles): Promise<number> {
    const { outbox, reference, state } = this.publishing;
    const totals = new StatementTotals();
    const gaps: Failure[] = [];
    let contracts = 0;
    for await (const { id, section, error } of this.slots(files)) {
      if (section) {
        totals.add(section);
        contracts += 1;
      } else if (error) {
        gaps.push({ id, reason: error });
      }
    }
    const folder = statementFolder(planned.end);
    const previous = await outbox.current<Statement>(folder);
    const common = {
      quarter: formatQuarter(parseDay(planned.end)),
      through: parseDay(planned.through),
      revision: (outbox.revisions[folder] ?? 0) + 1,
      language: reference.settings.language,
      replaces: previous && { revision: previous.revision, totals: previous.totals },
      totals,
      gaps: gaps.sort(byId),
    };
    const count = Math.max(1, Math.ceil(contracts / CONTRACTS_PER_VOLUME));
    let number = 0;
    for await (const sections of this.volumes(files)) {
      number += 1;
      const statement = buildStatement({ ...common, sections, volume: { number, count } });
      // A pack that a repair took in may already be what the book gives.
      const isUnchanged =
        count === 1 && folder in state.reviews && isSameStatement(previous, statement);
      if (outbox.needsRevision(folder, isUnchanged)) {
        const stem = `${folder}/r${common.revision}${number > 1 ? `-volume${number}` : ''}`;
        outbox.revisions[folder] = common.revision;
        await outbox.stageReport(stem, statement);
      }
    }
    return count;
  }
}
