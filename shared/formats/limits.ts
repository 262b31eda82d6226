export const MEGABYTE = 1024 * 1024;

/** Far above real use, and low enough that a refusal is quick and fits in 512 MB. */
export const FORMAT_LIMITS = {
  fileBytes: 50 * MEGABYTE,
  /** Rows that hold something, over all the sheets of a file. */
  rows: 250_000,
  /** Empty ones included: a little above the height of an Excel sheet. */
  lines: 1_100_000,
  columns: 256,
  cells: 3_000_000,
  cellLength: 32_767,
  sheets: 256,
  unpackedBytes: 256 * MEGABYTE,
  xmlElements: 15_000_000,
  nesting: 32,
} as const;
