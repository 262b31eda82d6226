import { InputError, type Origin } from '../basics/errors.js';
import type { Message } from '../messages/message.js';
import { type Batch, emptyBatch, type IntakeOptions } from './batch.js';
import { checkDuplicates } from './duplicates.js';
import { ProblemList } from './problem-list.js';
import { originInRecords } from './record-origins.js';

/** Gathers the records, faults and warnings of all that is read together. */
export class BatchBuilder {
  readonly batch: Batch = emptyBatch();
  /** The lists of plain objects that were given, such as `events`, to tell them from files. */
  readonly lists = new Set<string | undefined>();
  private readonly faults = new ProblemList((origin) => this.shown(origin));
  private readonly warnings = new ProblemList((origin) => this.shown(origin));

  constructor(readonly options: IntakeOptions = {}) {}

  fault(origin: Origin, what: Message): void {
    this.faults.add(origin, what);
  }

  warn(origin: Origin, what: Message): void {
    this.warnings.add(origin, what);
  }

  /** Whether a file has so many faults that the rest of it is not worth reading. */
  isHopeless(file: string | undefined): boolean {
    return this.faults.isFull(file);
  }

  shown(origin: Origin): Origin {
    return this.lists.has(origin.file) ? originInRecords(origin) : origin;
  }

  /** The batch without its repeats. Throws one InputError with every fault, if there are any. */
  finish(): Batch {
    checkDuplicates(this.batch, this);
    const faults = this.faults.all();
    if (faults.length > 0) {
      throw new InputError(faults);
    }
    return { ...this.batch, warnings: this.warnings.all() };
  }
}
