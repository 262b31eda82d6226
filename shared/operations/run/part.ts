import type { JournalLine } from '../../reports/journal/lines.js';
import type { StatementSection } from '../../reports/statement/section.js';
import type { StoredObject } from '../../storage/objects/object-store.js';
import { PARTS_FOLDER } from '../../storage/stores.js';
import type { Correction } from '../posting/correction-summary.js';
import type { Mark } from '../publish/publication.js';

/** A contract's place in a quarter's pack: its section, a gap, or neither if it has nothing to show. */
export interface QuarterSlot {
  readonly id: string;
  readonly section?: StatementSection | undefined;
  readonly error?: string | undefined;
}

/** All that is new about one contract since the last publication. */
export interface ContractPart {
  readonly mark: Mark;
  readonly journal: readonly JournalLine[];
  readonly corrections: readonly Correction[];
  readonly files: readonly StoredObject[];
  /** By the quarter's last day. */
  readonly quarters: Readonly<Record<string, QuarterSlot>>;
  readonly warnings: readonly string[];
}

/** One page of a partition. Book-wide reports read only these. */
export interface Part {
  /** Set when another page may follow. */
  readonly lastId?: string | undefined;
  readonly contracts: readonly ContractPart[];
}

export function partsFolder(runId: string): string {
  return `${PARTS_FOLDER}${runId}/`;
}

export function partKey(runId: string, partition: number, page: number): string {
  return `${partsFolder(runId)}${partition}-${String(page).padStart(6, '0')}.json`;
}

export function partitionOfPart(key: string): number {
  return Number.parseInt(key.slice(key.lastIndexOf('/') + 1), 10);
}
