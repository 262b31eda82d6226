import * as z from 'zod';
import { day, name } from '../../basics/fields.js';
import type { TermRow } from '../../ledger/term-rows.js';
import type { BatchBuilder } from '../batch-builder.js';
import { headingIn } from '../terms/column-names.js';
import type { Statement } from '../terms/statement.js';
import type { TermColumn } from '../terms/term-column.js';
import type { Column } from './column.js';
import type { Row } from './row.js';
import type { InputTable } from './table.js';

export const FROM: Column = {
  name: 'from',
  holds: 'day',
  headings: [
    'Действует с',
    'С',
    'С даты',
    'Дата начала действия',
    'Дата вступления в силу',
    'Вступает в силу',
    'Дата изменения',
    'effective from',
    'effective date',
  ],
  required: true,
};

export const datedRow = z.object({ contract: name, from: day });

/** Puts a sound row into the batch, with the user's headings for the faults that only a contract can show. */
export function rowAdder(
  table: InputTable,
  known: readonly TermColumn[],
  builder: BatchBuilder,
): (
  row: Row,
  contract: string,
  term: TermRow,
  columns: Statement['columns'],
  isVoid: boolean,
) => void {
  const headings = Object.fromEntries([
    ...table.columns.map(({ column: { name: own }, heading }) => [own, heading]),
    ...known.map((one) => [one.name, headingIn(table, one.name, known)]),
  ]);
  return (row, contract, term, columns, isVoid) => {
    const list = isVoid ? builder.batch.voidedTermRows : builder.batch.termRows;
    row.addTo(list, row.isSound ? { contract, row: term, columns, headings } : undefined);
  };
}
