import type { Message } from '../messages/message.js';

interface NamedFile {
  /** As the user knows it, for messages. */
  readonly name: string;
  /** Met in a folder, not named by the user. If it is plainly no input, it is only a warning. */
  readonly incidental?: boolean;
}

export interface LoadedFile extends NamedFile {
  readonly bytes: Uint8Array;
}

/** Loaded only when its turn comes, so that a folder is never in memory all at once. */
export interface ListedFile extends NamedFile {
  readonly size: number;
  /** Throws a FormatError if the file cannot be read. */
  readonly load: () => Promise<Uint8Array>;
}

/** A path that gave nothing to read. A fault refuses the whole input, and a warning does not. */
export type UnreadFile = NamedFile & ({ readonly fault: Message } | { readonly warning: Message });

export type InputFile = LoadedFile | ListedFile | UnreadFile;
