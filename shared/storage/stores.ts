import { MemoryObjects } from './objects/memory-objects.js';
import type { ObjectStore } from './objects/object-store.js';
import { MemoryTable } from './table/memory-table.js';
import type { Table } from './table/table.js';

/** In the work store. What lies here is of no use once its run has ended. */
export const PARTS_FOLDER = 'parts/';

/** Where a book is kept: in AWS, in a home, or in memory. */
export interface Stores {
  /** All that must last. Everything in the other two can be made again from it. */
  readonly table: Table;
  /** What users read. Written once, but for the overview and the newest manifest's copy. */
  readonly reports: ObjectStore;
  /** What the steps of one run hand to each other. */
  readonly work: ObjectStore;
  /** A stack's bucket lets nobody write over a report, not even over a damaged one. */
  readonly refusesOverwrites?: boolean | undefined;
}

export interface MemoryStores extends Stores {
  readonly table: MemoryTable;
  readonly reports: MemoryObjects;
  readonly work: MemoryObjects;
}

/** Empty stores or, given others, a view of those that keeps its own writes to itself. */
export function memoryStores(beneath?: Stores): MemoryStores {
  return {
    table: new MemoryTable(beneath?.table),
    reports: new MemoryObjects(beneath?.reports),
    work: new MemoryObjects(beneath?.work),
    refusesOverwrites: beneath?.refusesOverwrites,
  };
}
