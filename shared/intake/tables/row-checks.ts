import { readFlag } from '../../basics/written-forms.js';
import { textOf } from '../../formats/grid.js';
import { message } from '../../messages/message.js';
import type { BatchBuilder } from '../batch-builder.js';
import type { Row, RowSource } from './row.js';

/** Takes `void` out of the row's values, and says whether the row cancels its record. */
export function takeVoid(row: Row): boolean {
  const written = row.values.void;
  if (written === undefined) {
    return false;
  }
  delete row.values.void;
  const reading = readFlag(written);
  if ('fault' in reading) {
    row.fault('void', reading.fault);
  }
  return 'value' in reading && reading.value;
}

/** A percent cell that has lost its format shows 16.5% as 0.165, which is also a valid rate. */
export function warnOfFractions(table: RowSource, column: string, builder: BatchBuilder): void {
  const fraction = table
    .cellsOf(column)
    .filter((cell) => typeof cell === 'string' || cell.kind === 'number')
    .map(textOf)
    .find((text) => /^0[.,][0-4]\d*$/.test(text) && /[1-9]/.test(text));
  if (fraction !== undefined) {
    builder.warn(
      { ...table.origin, field: table.headingOf(column) },
      message('column.rate-as-fraction', { text: fraction }),
    );
  }
}
