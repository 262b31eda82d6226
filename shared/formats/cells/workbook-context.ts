import type { Day } from '../../basics/day.js';
import type { SizeGuard } from '../grid.js';
import type { CellStyle } from './number-formats.js';

/** What all the sheets of a workbook share. */
export interface WorkbookContext {
  readonly strings: readonly string[];
  readonly styles: readonly CellStyle[];
  readonly epoch: Day;
  readonly guard: SizeGuard;
}
