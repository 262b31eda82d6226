import { FormatError } from '../format-error.js';
import type { Grid } from '../grid.js';
import { type Globals, type ListedSheet, readGlobals } from './globals.js';
import { damaged, RECORD, RecordReader } from './records.js';
import { readSheet } from './sheet.js';

/** A sheet that the list has lost must not be passed over in silence. */
function refuseUnlisted(record: RecordReader, { sheets }: Globals): void {
  const isListed = sheets.some(({ offset }) => offset === record.nextOffset);
  if (record.nextType === RECORD.BOF && !isListed) {
    throw damaged();
  }
}

function gridOf(record: RecordReader, sheet: ListedSheet, globals: Globals, file: string): Grid {
  const origin = { file, sheet: sheet.name };
  try {
    record.moveTo(sheet.offset);
    const rows = readSheet(record, globals);
    return { origin, rows, epoch: globals.epoch, hidden: sheet.hidden };
  } catch (error) {
    throw error instanceof FormatError
      ? new FormatError(error.reason, { ...origin, ...error.origin })
      : error;
  }
}

/** Every sheet's cells from the records of Excel 5 to 2003, as the same workbook in XLSX gives them. */
export function readXlsRecords(stream: Uint8Array, file: string): Grid[] {
  const record = new RecordReader(stream);
  const globals = readGlobals(record);
  refuseUnlisted(record, globals);
  const sheets = globals.sheets.filter((sheet) => !sheet.isModule);
  const grids = new Map<ListedSheet, Grid>();
  for (const sheet of sheets.toSorted((one, other) => one.offset - other.offset)) {
    grids.set(sheet, gridOf(record, sheet, globals, file));
    refuseUnlisted(record, globals);
  }
  return sheets.flatMap((sheet) => grids.get(sheet) ?? []);
}
