import * as z from 'zod';
import type { Day } from '../../basics/day.js';
import { InputError } from '../../basics/errors.js';
import { flag, name, text } from '../../basics/fields.js';
import { readDocument } from '../../basics/schema-faults.js';
import { issueText } from '../../basics/schema-issue.js';
import { LANGUAGES } from '../../messages/locale.js';
import { message } from '../../messages/message.js';
import { reworded } from '../../messages/reword.js';
import { memoryStores } from '../../storage/stores.js';
import type { Book, Surroundings } from './book.js';
import { bookOn, sandboxOf, todayOf } from './book.js';
import { LONGEST_KEY_BYTES, onlyOnce } from './idempotency.js';
import type { BookNeeds, Disk, Operation, OperationContext, ResultOf } from './operation.js';

export interface OpenBook {
  readonly book: Book;
  close(): void;
}

/** What an entry point lends to the operations. */
export interface Host {
  open(
    opening: BookNeeds & { readonly isReadOnly: boolean; readonly isDryRun: boolean },
  ): Promise<OpenBook>;
  readonly surroundings?: Partial<Surroundings> | undefined;
  readonly environment?: OperationContext['environment'] | undefined;
  readonly disk?: Disk | undefined;
}

/** What any request may say beside its operation's own fields. The last two are for writes. */
export const commonSchema = z.object({
  /** Of the result's messages. */
  language: z.enum(LANGUAGES).optional(),
  author: name.optional(),
  dryRun: flag.optional(),
  /** A repeated request with this key changes nothing, and gets the first one's result. */
  idempotencyKey: text
    .refine((key) => key !== '' && Buffer.byteLength(key) <= LONGEST_KEY_BYTES, {
      error: issueText(message('request.key-unusable', { bytes: LONGEST_KEY_BYTES })),
    })
    .optional(),
});

export type RequestOf<O extends Operation> = z.input<O['input']> & z.input<typeof commonSchema>;

function contextOn(host: Host, book: () => Promise<Book>, isDryRun: boolean): OperationContext {
  const emptyBook = (): Book => bookOn(memoryStores(), host.surroundings);
  let today: Day | undefined;
  return {
    book,
    emptyBook,
    // Time zones take a while to load, and most requests name their date.
    get today() {
      today ??= todayOf(emptyBook());
      return today;
    },
    isDryRun,
    environment: host.environment ?? {},
    disk() {
      if (!host.disk) {
        throw new InputError(message('request.no-disk'));
      }
      return host.disk;
    },
  };
}

/** The one way in: checks a request, opens the book if it is needed, runs, and words the result. */
export async function invoke<O extends Operation>(
  operation: O,
  request: RequestOf<O>,
  host: Host,
): Promise<ResultOf<O>> {
  const { language, author, dryRun = false, idempotencyKey } = readDocument(commonSchema, request);
  const own = Object.entries(request).filter(
    ([field]) => !Object.hasOwn(commonSchema.shape, field),
  );
  const input = readDocument(operation.input, Object.fromEntries(own));
  const isWrite = operation.access(input) === 'write';
  if (!isWrite && (dryRun || idempotencyKey !== undefined)) {
    throw new InputError(message('request.not-a-write', { operation: operation.name }));
  }
  const isReadOnly = !isWrite || dryRun;

  let opened: OpenBook | undefined;
  let pending: Promise<Book> | undefined;
  const open = async (): Promise<Book> => {
    opened = await host.open({ ...operation.opening, isReadOnly, isDryRun: dryRun });
    const book = { ...opened.book, author: author ?? opened.book.author };
    return isReadOnly ? sandboxOf(book) : book;
  };
  const book = (): Promise<Book> => {
    pending ??= open();
    return pending;
  };
  const context = contextOn(host, book, dryRun);
  const run = (): Promise<unknown> => operation.run(input, context);
  try {
    const result = await (idempotencyKey === undefined
      ? run()
      : onlyOnce(context, idempotencyKey, [operation.name, input], run));
    return reworded(result, language ?? 'en') as ResultOf<O>;
  } finally {
    opened?.close();
  }
}

/** The host of a book that is open already, and stays so. */
export function hostOf(book: Book, rest: Omit<Host, 'open'> = {}): Host {
  return { open: async () => ({ book, close: () => undefined }), surroundings: book, ...rest };
}
