import { check, fieldAt } from '../basics/schema-faults.js';
import { FormatError } from '../formats/format-error.js';
import type { Batch } from './batch.js';
import { BatchBuilder } from './batch-builder.js';
import { addContract, addDocument, plainDocument } from './documents.js';
import { type Records, recordsSchema } from './records.js';
import { billsLayout, readBills } from './tables/bills.js';
import { calendarLayout, readCalendar } from './tables/calendar.js';
import { curveLayout, readCurves } from './tables/curve.js';
import { eventsLayout, readEvents } from './tables/events.js';
import { fixingsLayout, readNamedFixings } from './tables/fixings.js';
import type { Layout } from './tables/layout.js';
import { quotesLayout, readQuotes } from './tables/quotes.js';
import { RecordRows } from './tables/record-rows.js';
import type { RowSource } from './tables/row.js';

type ListName = Exclude<keyof Records, 'contract' | 'documents'>;
type RowsReader = (rows: RowSource, builder: BatchBuilder) => void;

/** Each list has the columns of a table, and goes through that table's reader. */
const LISTS: readonly (readonly [ListName, Layout, RowsReader])[] = [
  ['events', eventsLayout, readEvents],
  ['fixings', fixingsLayout, readNamedFixings],
  ['calendarDays', calendarLayout, readCalendar],
  ['curves', curveLayout, readCurves],
  ['quotes', quotesLayout, readQuotes],
  ['bills', billsLayout, readBills],
];

function addDocuments(documents: readonly unknown[], builder: BatchBuilder): void {
  builder.lists.add('documents');
  for (let at = 0; at < documents.length && !builder.isHopeless('documents'); at += 1) {
    addDocument(plainDocument(documents[at], { file: 'documents', row: at + 1 }), builder);
  }
}

function addRows(rows: RecordRows, read: RowsReader, builder: BatchBuilder): void {
  builder.lists.add(rows.origin.file);
  try {
    read(rows, builder);
  } catch (error) {
    if (!(error instanceof FormatError)) {
      throw error;
    }
    builder.fault(rows.origin, error.reason);
  }
}

export function addRecords(records: Records, builder: BatchBuilder): void {
  const checked = check(recordsSchema, records);
  if ('faults' in checked) {
    for (const { path, message } of checked.faults) {
      builder.fault(fieldAt(path), message);
    }
    return;
  }
  if (records.contract !== undefined) {
    addContract(plainDocument(records.contract, { file: 'contract' }), builder);
  }
  if (records.documents) {
    addDocuments(records.documents, builder);
  }
  for (const [name, { columns }, read] of LISTS) {
    const items = records[name];
    if (items) {
      addRows(new RecordRows(name, items, columns, builder), read, builder);
    }
  }
}

/** `readInput` for plain objects alone. It is synchronous, and needs nothing of Node's. */
export function readRecords(records: Records): Batch {
  const builder = new BatchBuilder();
  addRecords(records, builder);
  return builder.finish();
}
