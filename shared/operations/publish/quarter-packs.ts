import { formatQuarter, parseDay } from '../../basics/day.js';
import { compareText } from '../../basics/lists.js';
import type { StatementSection } from '../../reports/statement/section.js';
import {
  buildStatement,
  type Statement,
  StatementTotals,
} from '../../reports/statement/statement.js';
import { PARTITIONS } from '../../storage/contract-store.js';
import type { Failure } from '../failures.js';
import type { QuarterSlot } from '../run/part.js';
import type { PlannedQuarter } from '../run/plan.js';
import { type QuarterState, readShelf, type Shelves } from './publication.js';
import type { Publishing } from './publishing.js';

const CONTRACTS_PER_VOLUME = 10_000;

export function statementFolder(quarterEnd: string): string {
  return `statements/${formatQuarter(parseDay(quarterEnd))}`;
}

function byId(a: { id: string }, b: { id: string }): number {
  return compareText(a.id, b.id);
}

/**
 * Each quarter's sections are shelved by partition, so a correction to one contract revises the pack
 * without reading any other's ledger, and no more than a volume is ever in memory.
 */
export class QuarterPacks {
  private readonly shelves = new Map<string, Shelves>();

  constructor(private readonly publishing: Publishing) {
    for (const { end } of publishing.plan.quarters) {
      this.shelves.set(end, publishing.state.quarters[end]?.shelves ?? {});
    }
  }

  async add(
    partition: number,
    given: readonly Readonly<Record<string, QuarterSlot>>[],
  ): Promise<void> {
    for (const [end, shelves] of this.shelves) {
      const fresh = given.flatMap((quarters) => quarters[end] ?? []);
      if (fresh.length > 0) {
        const before = await this.read(shelves, partition);
        const slots = new Map([...before, ...fresh].map((slot) => [slot.id, slot]));
        const after = [...slots.values()].filter((slot) => slot.section ?? slot.error).sort(byId);
        this.shelves.set(
          end,
          await this.publishing.outbox.shelve(shelves, partition, before, after),
        );
      }
    }
  }

  /** Stages a revision of each pack that is new or has changed. */
  async stage(): Promise<Record<string, QuarterState>> {
    const { plan, state } = this.publishing;
    const quarters = { ...state.quarters };
    for (const quarter of plan.quarters) {
      const shelves = this.shelves.get(quarter.end) ?? {};
      if (quarter.whole || shelves !== state.quarters[quarter.end]?.shelves) {
        const volumes = await this.stagePack(quarter, shelves);
        quarters[quarter.end] = { through: quarter.through, shelves, volumes };
      }
    }
    return quarters;
  }

  private read(shelves: Shelves, partition: number): Promise<QuarterSlot[]> {
    return readShelf(this.publishing.book, this.publishing.plan.base, shelves, partition);
  }

  private async *slots(shelves: Shelves): AsyncIterable<QuarterSlot> {
    for (const partition of PARTITIONS) {
      yield* await this.read(shelves, partition);
    }
  }

  private async *volumes(shelves: Shelves): AsyncIterable<StatementSection[]> {
    let volume: StatementSection[] = [];
    for await (const { section } of this.slots(shelves)) {
      if (section && volume.length === CONTRACTS_PER_VOLUME) {
        yield volume.sort(byId);
        volume = [];
      }
      volume.push(...(section ? [section] : []));
    }
    yield volume.sort(byId);
  }

  /** Returns how many volumes it took. */
  private async stagePack(planned: PlannedQuarter, shelves: Shelves): Promise<number> {
    const { book, outbox, outside } = this.publishing;
    const totals = new StatementTotals();
    const gaps: Failure[] = [];
    let contracts = 0;
    for await (const { id, section, error = '' } of this.slots(shelves)) {
      if (section) {
        totals.add(section);
        contracts += 1;
      } else {
        gaps.push({ id, error });
      }
    }
    const folder = statementFolder(planned.end);
    const previous = await outbox.current<Statement>(folder);
    const common = {
      quarter: formatQuarter(parseDay(planned.end)),
      through: parseDay(planned.through),
      revision: outbox.nextRevision(folder),
      language: outside.settings.language,
      replaces: previous && { revision: previous.revision, totals: previous.totals },
      totals,
      gaps: gaps.sort(byId),
    };
    const count = Math.max(1, Math.ceil(contracts / CONTRACTS_PER_VOLUME));
    let number = 0;
    for await (const sections of this.volumes(shelves)) {
      number += 1;
      const statement = buildStatement({ ...common, sections, volume: { number, count } });
      const stem = `${folder}/r${common.revision}${number > 1 ? `-volume${number}` : ''}`;
      await outbox.stageReport(stem, statement, await book.renderers.statement(statement));
    }
    return count;
  }
}
