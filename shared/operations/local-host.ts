import { InputError } from '../basics/errors.js';
import { wholeNumber } from '../basics/fields.js';
import { readDocument } from '../basics/schema-faults.js';
import { message } from '../messages/message.js';
import type { Message } from '../messages/wording.js';
import type { Stores } from '../storage/stores.js';
import type { Book, Surroundings } from './core/book.js';
import { bookOn } from './core/book.js';
import type { Host, OpenBook } from './core/invoke.js';
import { hostOf } from './core/invoke.js';
import { LOCAL_DISK } from './core/local-disk.js';
import type { OperationContext } from './core/operation.js';

export const DEFAULT_HOME = '.kopeck';
const DEFAULT_WAIT_SECONDS = 30;

/** Where a book is kept. With neither, it is the home `.kopeck`. */
export interface Place {
  readonly home?: string | undefined;
  readonly stack?: string | undefined;
  /** A large home is accrued on several cores. Only Kopeck's own bundle can start those threads. */
  readonly usesThreads?: boolean | undefined;
}

type Environment = OperationContext['environment'];

function waitMs({
  KOPECK_WAIT_SECONDS: seconds = DEFAULT_WAIT_SECONDS,
}: Record<string, unknown>): number {
  return readDocument(wholeNumber(0, 86_400), seconds, { field: 'KOPECK_WAIT_SECONDS' }) * 1000;
}

/** Takes a copied format 1 book's loose state into its table, and says what verifying it found. */
async function finishMigration(book: Book, home: string): Promise<Message> {
  const { upgradeBook } = await import('./verification/upgrade-book.js');
  const { contracts, mismatches } = await upgradeBook(book);
  return mismatches.length === 0
    ? message('home.migrated', { home, contracts })
    : message('home.migrated-with-mismatches', { home, count: mismatches.length });
}

async function openAtHome(
  { home = DEFAULT_HOME, usesThreads }: Place,
  opening: Parameters<Host['open']>[0],
  surroundings: Partial<Surroundings>,
  environment: Environment,
): Promise<OpenBook> {
  // SQLite is native code, and a question about files has no need of it.
  const { isHome, openHome } = await import('../storage/home/open-home.js');
  if (!opening.mayBegin && !isHome(home)) {
    throw new InputError(message('home.no-book', { home }));
  }
  let migrated: Message | undefined;
  const finish = async (stores: Stores): Promise<void> => {
    migrated = await finishMigration(bookOn(stores, surroundings), home);
  };
  const stores = await openHome(home, { ...opening, waitMs: waitMs(environment), finish });
  if (migrated && !stores.isCopy) {
    surroundings.observer?.notify?.(migrated);
  }
  const threads =
    usesThreads && !opening.isReadOnly
      ? (await import('./pipeline/home-threads.js')).homeThreads(home, waitMs(environment))
      : undefined;
  return { book: { ...bookOn(stores, surroundings), threads }, close: stores.close };
}

/** The host of the command line and of a program: this machine's files, and a home or a stack. */
export function localHost(
  place: Place,
  surroundings: Partial<Surroundings> = {},
  environment: Environment = process.env,
): Host {
  return {
    surroundings,
    environment,
    disk: LOCAL_DISK,
    async open(opening) {
      if (place.stack === undefined) {
        return openAtHome(place, opening, surroundings, environment);
      }
      const { stackStores } = await import('../storage/stack-stores.js');
      return hostOf(bookOn(await stackStores(place.stack), surroundings)).open(opening);
    },
  };
}
