import type { Book } from '../book.js';
import type { Failure } from '../failures.js';
import type { Outside } from '../outside.js';
import type { RunPlan } from '../run/plan.js';
import type { Outbox } from './outbox.js';
import type { PublishedState } from './publication.js';

/** What the writers of one publication share. */
export interface Publishing {
  readonly book: Book;
  readonly plan: RunPlan;
  readonly outside: Outside;
  readonly state: PublishedState;
  readonly outbox: Outbox;
  readonly warnings: Set<string>;
  /** Contracts, funds and companies. */
  readonly failed: Failure[];
  readonly isShortOfTime: () => boolean;
}
