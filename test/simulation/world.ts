import { type Day, formatDay } from '../../shared/basics/day.js';
import { MissingInputError } from '../../shared/basics/errors.js';
import { type Book, openBook } from '../../shared/operations/core/book.js';
import type { Renderers } from '../../shared/operations/core/renderers.js';
import type { Item } from '../../shared/storage/table/table.js';
import { memoryStores } from '../support/memory-stores.js';
import { type Change, Model, SHARED } from './model.js';
import type { Random } from './random.js';
import type { SimulationRecord } from './record.js';
import { scheduledStores } from './scheduled-stores.js';
import { type Process, Scheduler } from './scheduler.js';
import { type Family, familyOf, watchedReports, watchedTable } from './watched-stores.js';

/** A coarse clock, so that two processes sometimes write the very same item. */
const CALLS_PER_SECOND = 100;

function standIn(extension: string) {
  return async (report: { revision: number }) => ({
    [extension]: Buffer.from(`revision ${report.revision}`),
  });
}

const RENDERERS: Renderers = {
  notice: standIn('pdf'),
  act: standIn('pdf'),
  statement: standIn('xlsx'),
  nav: standIn('xlsx'),
  credit: standIn('xlsx'),
};

/** An import under way. */
export class Submission {
  /** The subjects that it has written. */
  readonly committed = new Set<string>();
  /** The subjects that have, at some moment since it began, held all that it says. */
  readonly held = new Set<string>();

  constructor(readonly change: Change) {}
}

/** A Lambda's container. Its book, and so its caches, outlive an invocation but not a crash. */
interface Container {
  book: Book;
  process: Process;
  submission: Submission | undefined;
}

/** One book's storage, the processes that work on it, and the model of what it should hold. */
export class World {
  readonly stores = memoryStores();
  readonly scheduler: Scheduler;
  model = new Model();
  today: Day = 0;
  unconditional: Family | undefined;
  private names = 0;
  private readonly warm: Container[] = [];
  private readonly submissions = new Set<Submission>();

  constructor(
    readonly random: Random,
    readonly record: SimulationRecord,
  ) {
    this.scheduler = new Scheduler(random, record);
  }

  now = () => {
    const seconds = Math.floor(this.scheduler.calls / CALLS_PER_SECOND);
    return new Date(Date.parse(`${formatDay(this.today)}T09:00:00Z`) + seconds * 1000);
  };

  /** Runs some work in a process of its own, whose storage calls wait for the scheduler. */
  invoke<T>(name: string, work: (book: Book) => Promise<T>, submission?: Submission) {
    return this.scheduler.spawn(this.newName(name), async (process) => {
      const reused = this.random.chance(0.7) ? this.warm.pop() : undefined;
      const container = Object.assign(reused ?? this.newContainer(), { process, submission });
      this.record.count(reused ? 'process: warm' : 'process: cold');
      if (submission) {
        this.submissions.add(submission);
        this.noteWhatIsHeld();
      }
      try {
        return await work(container.book);
      } finally {
        this.submissions.delete(submission);
        this.warm.push(container);
      }
    });
  }

  /** The same storage and model, with no process alive. */
  copy(random: Random, record: SimulationRecord) {
    const copy = new World(random, record);
    Object.assign(copy, { model: this.model.copy(), today: this.today, names: this.names });
    for (const item of this.stores.table.items()) {
      copy.stores.table.overwrite(item);
    }
    for (const store of ['reports', 'work'] as const) {
      for (const [key, bytes] of this.stores[store].objects) {
        copy.stores[store].objects.set(key, bytes);
      }
    }
    return copy;
  }

  private newName(stem: string) {
    this.names += 1;
    return `${stem}-${this.names}`;
  }

  private newContainer() {
    const { record, stores, unconditional } = this;
    const container = {} as Container;
    const onChange = (item: Item) => this.follow(item, container);
    const watched = {
      table: watchedTable(stores.table, { record, onChange, unconditional }),
      reports: watchedReports(stores.reports, record),
      work: stores.work,
    };
    const scheduled = scheduledStores(watched, (kind, label, perform) =>
      this.scheduler.call(container.process, kind, label, perform),
    );
    container.book = openBook(scheduled, {
      now: this.now,
      newId: () => this.newName('id'),
      observer: { contractFailed: (id, error) => this.judgeFailure(id, error) },
      renderers: RENDERERS,
    });
    return container;
  }

  /** Only a missing fixing may fail a contract. No fault of storage is ever the contract's. */
  private judgeFailure(id: string, error: unknown) {
    this.record.count('outcome: a contract lacked a fixing');
    this.record.require(error instanceof MissingInputError, `${id} failed: ${error}`);
  }

  /** The model takes an import's whole change at the moment of its put, whatever that put holds. */
  private follow(item: Item, { process, submission }: Container) {
    const subject = { HEADS: item.sk, REFERENCE: SHARED }[familyOf(item)];
    if (subject === undefined) {
      return;
    }
    const rows = submission?.change[subject];
    if (!submission || !rows) {
      this.record.violate(`${process.name} changed ${subject}, and was not asked to`);
      return;
    }
    const isRepeat = submission.committed.has(subject);
    this.record.require(!isRepeat, `${process.name} changed ${subject} twice`);
    submission.committed.add(subject);
    this.model.apply(subject, rows);
    this.noteWhatIsHeld();
  }

  private noteWhatIsHeld() {
    for (const { change, held } of this.submissions) {
      for (const [subject, rows] of Object.entries(change)) {
        if (!held.has(subject) && this.model.holds(subject, rows)) {
          held.add(subject);
        }
      }
    }
  }
}
