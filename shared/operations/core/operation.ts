import type * as z from 'zod';
import type { Day } from '../../basics/day.js';
import type { InputFile } from '../../intake/input-file.js';
import type { ObjectStore } from '../../storage/objects/object-store.js';
import type { Book } from './book.js';

/** How an operation needs a stored book to be opened. */
export interface BookNeeds {
  /** Without this, a mistyped home is refused, and not taken for an empty book. */
  readonly mayBegin?: boolean;
  /** A new book may take the place of one whose database is gone. */
  readonly replacesLostBook?: boolean;
  readonly checksEveryPage?: boolean;
}

/** The machine's own files. A command line and a program have them; a Lambda has not. */
export interface Disk {
  filesAt(paths: readonly string[]): Promise<InputFile[]>;
  /** Lends a folder to write in, making it if need be. */
  writeIn<T>(folder: string, work: (store: ObjectStore) => Promise<T>): Promise<T>;
  readFrom(folder: string): ObjectStore;
  exists(path: string): boolean;
  /** A folder among the package's examples. */
  example(name: string): string;
}

/** What an operation is given. A book brings the clock, the observer of progress and the author. */
export interface OperationContext {
  /** The stored book. For a reader or a dry run, whatever is written to it stays in memory. */
  book(): Promise<Book>;
  /** A new book in memory. */
  emptyBook(): Book;
  readonly today: Day;
  readonly isDryRun: boolean;
  /** Where the publishers' addresses and a proxy are set. */
  readonly environment: Readonly<Record<string, string | undefined>>;
  disk(): Disk;
}

/** One thing that a user can do. Every entry point reaches it through `invoke`. */
export interface Operation<
  Input extends z.ZodType = z.ZodType,
  Output extends z.ZodType = z.ZodType,
> {
  /** As on the command line. */
  readonly name: string;
  readonly input: Input;
  /** Plain JSON, as `--json` prints it. */
  readonly output: Output;
  access(input: z.output<Input>): 'read' | 'write';
  readonly opening?: BookNeeds;
  run(input: z.output<Input>, context: OperationContext): Promise<z.output<Output>>;
}

export function defineOperation<Input extends z.ZodType, Output extends z.ZodType>(
  operation: Operation<Input, Output>,
): Operation<Input, Output> {
  return operation;
}

export const reads = (): 'read' => 'read';
export const writes = (): 'write' => 'write';

export type ResultOf<O extends Operation> = z.output<O['output']>;
