import type { Located } from '../../basics/errors.js';
import { foldLetters } from '../../basics/spelling.js';

/** A user's own names for columns and words. Kopeck's side of each is any name of a column. */
export interface ColumnMap {
  /** By the key of the user's heading. */
  readonly columns: ReadonlyMap<string, string>;
  readonly ignored: ReadonlySet<string>;
  /** What every row holds in a column that its table lacks. */
  readonly constants: readonly Constant[];
  readonly words: readonly OwnWord[];
}

export interface Constant extends Located<string> {
  readonly column: string;
  /** A constant for the register must not amend every contract, or fill the events. */
  readonly isOfRegister: boolean;
}

export interface OwnWord {
  readonly column: string;
  readonly key: string;
  readonly means: string;
}

/** Case and spacing do not count. Signs do, since `Ставка` and `Ставка, %` may both be there. */
export function ownKey(text: string): string {
  return foldLetters(text.normalize('NFC')).replace(/\s+/g, '');
}
