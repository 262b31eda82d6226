import type { Path } from '../../basics/schema-faults.js';
import { readFlag } from '../../basics/written-forms.js';
import type { Contract } from '../../contracts/contract.js';
import type { ContractEvent } from '../../contracts/event.js';
import { unlikelyRates } from '../../contracts/unlikely-rates.js';
import type { Row } from './row.js';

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

/** `columnOf` finds the column behind a field. */
export function warnOfRates(
  row: Row,
  record: Contract | ContractEvent | undefined,
  columnOf: (path: Path) => string = ([name]) => String(name),
): void {
  // One cell may fill two fields.
  const doubts = new Map(
    (record ? unlikelyRates(record) : []).map(([path, doubt]) => [columnOf(path), doubt]),
  );
  for (const [column, doubt] of doubts) {
    if (column in row.values) {
      row.warn(column, doubt);
    }
  }
}
