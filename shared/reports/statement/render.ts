import { TURNOVER_FIGURES } from '../../accounting/turnover.js';
import { type CsvCell, type CsvColumn, csvBytes } from '../../formats/csv.js';
import { xlsxBytes } from '../../formats/xlsx.js';
import { word } from '../../messages/word.js';
import type { StatementSection } from './section.js';
import { StatementSheets } from './sheets.js';
import type { Statement } from './statement.js';

const COLUMNS = [
  { header: 'record' },
  { header: 'contract' },
  { header: 'counterparty' },
  { header: 'side' },
  { header: 'currency' },
  { header: 'kind' },
  ...TURNOVER_FIGURES.map((header) => ({ header, type: 'number' as const })),
  { header: 'date', type: 'date' },
  { header: 'amount', type: 'number' },
  { header: 'revision', type: 'number' },
  { header: 'status' },
  { header: 'error' },
] as const satisfies readonly CsvColumn[];

type CsvRecord = Partial<Record<(typeof COLUMNS)[number]['header'], CsvCell>>;

function* sectionRecords(section: StatementSection): Generator<CsvRecord> {
  const { id: contract, counterparty, side, currency } = section;
  const names = { contract, counterparty, side, currency };
  yield { record: 'contract', contract, ...section };
  for (const line of section.lines) {
    yield { record: 'line', ...names, ...line };
  }
  for (const { dueDate, total, revision, status } of section.notices) {
    yield { record: 'notice', ...names, date: dueDate, amount: total, revision, status };
  }
  for (const { provisional, ...payment } of section.nextPayments) {
    yield {
      record: 'next-payment',
      ...names,
      ...payment,
      status: provisional ? 'provisional' : '',
    };
  }
}

function* records(statement: Statement): Generator<CsvRecord> {
  for (const section of statement.contracts) {
    yield* sectionRecords(section);
  }
  for (const total of statement.totals) {
    yield { record: 'total', ...total, status: total.complete ? 'complete' : 'incomplete' };
  }
  for (const { id, error, errorDetails } of statement.gaps) {
    yield {
      record: 'gap',
      contract: id,
      error: errorDetails ? word(errorDetails, statement.language) : error,
    };
  }
}

/** One table for programs, in which the `record` column tells the kinds of row apart. */
export function statementCsv(statement: Statement): Uint8Array {
  const rows = Array.from(records(statement), (record) =>
    COLUMNS.map((column) => record[column.header]),
  );
  return csvBytes(COLUMNS, rows);
}

export function statementXlsx(statement: Statement): Promise<Uint8Array> {
  return xlsxBytes(new StatementSheets(statement).all(), statement.language);
}
