import { FORMAT_LIMITS, MEGABYTE } from '../formats/limits.js';
import { type Message, message } from '../messages/message.js';

/** Far above real use, and low enough that a refusal is quick and fits in 512 MB. */
export const LIMITS = {
  ...FORMAT_LIMITS,
  /** Of all the files that are read together. */
  batchBytes: 200 * MEGABYTE,
  /** Of a register or a curve table, whose rows are much larger records. */
  longRows: 80_000,
  /** A fixing for each cell of a wide table is the only way to pass the limit on rows. */
  fixings: 300_000,
  /** A statement spends some forty lines on each payment. */
  statementLines: 5_000_000,
  documents: 50_000,
  documentFileBytes: 16 * MEGABYTE,
  /** Names, values, punctuation and spaces in one YAML or JSON document. */
  documentTokens: 400_000,
  /** Values that aliases repeat, in one file. */
  aliasedValues: 100_000,
  problemsPerFile: 100,
  problemsCounted: 10_000,
} as const;

export function fileTooLarge(): Message {
  return message('file.too-large', { megabytes: LIMITS.fileBytes / MEGABYTE });
}
