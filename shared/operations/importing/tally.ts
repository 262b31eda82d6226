import type { Outcome } from '../../ledger/reference-editor.js';

export type Counts = Record<Outcome, number>;

export function noCounts(): Counts {
  return { added: 0, changed: 0, unchanged: 0, voided: 0 };
}

/** What happened to the records of an import, in all and for each kind of record. */
export class Tally {
  readonly total: Counts = noCounts();
  readonly byKind: Record<string, Counts> = {};

  add(kind: string, outcomes: readonly Outcome[]): void {
    for (const outcome of outcomes) {
      const counts = this.byKind[kind] ?? noCounts();
      this.byKind[kind] = counts;
      counts[outcome] += 1;
      this.total[outcome] += 1;
    }
  }
}
