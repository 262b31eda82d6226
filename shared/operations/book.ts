import { randomUUID } from 'node:crypto';
import { type Day, dayInMoscow, formatDay } from '../basics/day.js';
import { InputError } from '../basics/errors.js';
import { ContractStore, type Head } from '../storage/contract-store.js';
import { ReferenceStore } from '../storage/reference-store.js';
import type { Stores } from '../storage/stores.js';
import { RENDERERS, type Renderers } from './renderers.js';

/** How a job tells its caller how far it has come. */
export interface Observer {
  progress?(step: string, done: number, total: number): void;
  contractFailed?(id: string, error: unknown): void;
}

export interface Surroundings {
  readonly now: () => Date;
  /** A name that no other run or attempt has. */
  readonly newId: () => string;
  readonly observer: Observer;
  readonly renderers: Renderers;
}

/** A book of contracts, and all that a job needs to work on it. */
export interface Book extends Stores, Surroundings {
  readonly contracts: ContractStore;
  readonly reference: ReferenceStore;
}

export function openBook(stores: Stores, surroundings: Partial<Surroundings> = {}): Book {
  const { table, reports, work } = stores;
  return {
    table,
    reports,
    work,
    contracts: new ContractStore(table),
    reference: new ReferenceStore(table),
    now: () => new Date(),
    newId: randomUUID,
    observer: {},
    renderers: RENDERERS,
    ...surroundings,
  };
}

export function todayOf(book: Book): Day {
  return dayInMoscow(book.now());
}

export function refuseFuture(book: Book, day: Day, action: string): void {
  const today = todayOf(book);
  if (day > today) {
    throw new InputError(
      `cannot ${action} ${formatDay(day)}: that is in the future, and today in Moscow is ${formatDay(today)}`,
    );
  }
}

export async function requireHead(book: Book, id: string): Promise<Head> {
  const head = await book.contracts.head(id.normalize('NFC'));
  if (!head) {
    throw new InputError(`there is no contract "${id}" in this book; import it first`);
  }
  return head;
}
