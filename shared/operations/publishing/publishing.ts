import { message, messageKey } from '../../messages/message.js';
import type { Message } from '../../messages/wording.js';
import type { Book } from '../core/book.js';
import type { Failure } from '../core/failures.js';
import type { Reference } from '../core/reference.js';
import type { RunPlan } from '../pipeline/plan.js';
import type { Outbox } from './outbox.js';
import type { PublishedState } from './published-state.js';

/** Each warning once, in the order in which they came. */
export class Warnings {
  private readonly byKey = new Map<string, Message>();

  add(...warnings: readonly Message[]): void {
    for (const warning of warnings) {
      this.byKey.set(messageKey(warning), warning);
    }
  }

  /** So many, and a count of the rest. */
  first(most: number): Message[] {
    const count = this.byKey.size - most;
    const kept = [...this.byKey.values()].slice(0, most);
    return count > 0 ? [...kept, message('more', { count })] : kept;
  }
}

/** What the writers of one publication share. */
export interface Publishing {
  readonly book: Book;
  readonly plan: RunPlan;
  readonly reference: Reference;
  readonly state: PublishedState;
  readonly outbox: Outbox;
  readonly warnings: Warnings;
  /** Contracts, funds and companies. */
  readonly failed: Failure[];
  readonly isShortOfTime: () => boolean;
}
