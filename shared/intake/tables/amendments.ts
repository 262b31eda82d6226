import { formatDay } from '../../basics/day.js';
import type { TermRow } from '../../ledger/term-rows.js';
import { message } from '../../messages/message.js';
import type { BatchBuilder } from '../batch-builder.js';
import { LIMITS } from '../limits.js';
import { LOAN_COLUMNS } from '../terms/loan-columns.js';
import { readStatement, removable } from '../terms/statement.js';
import { column, type TermColumn } from '../terms/term-column.js';
import { CONTRACT, type Column, NOTE, unused, VOID } from './column.js';
import type { Layout } from './layout.js';
import { FIXED_COLUMNS } from './register-columns.js';
import { takeVoid } from './row-checks.js';
import type { InputTable } from './table.js';
import { datedRow, FROM, rowAdder } from './term-sheet.js';

export const AMENDMENT_COLUMNS: readonly TermColumn[] = [
  column(
    'number',
    'number',
    'text',
    'Номер допсоглашения',
    'Номер',
    '№ допсоглашения',
    'Номер ДС',
    '№ ДС',
    'ДС',
    'Допсоглашение',
    'Дополнительное соглашение',
    'amendment',
  ),
  { ...NOTE, field: 'note' },
  ...LOAN_COLUMNS.map((term) => ({ ...removable(term), required: false })),
];

/** They are known, so that a copy of the register's header serves, and refused if filled. */
const UNAMENDABLE: readonly Column[] = FIXED_COLUMNS.filter((fixed) => fixed.name !== 'signed').map(
  (fixed) => ({ ...fixed, required: false }),
);

/** Beside a first day, this may end the row's own figures as well as the loan. */
const UNTIL: TermColumn = column(
  'until',
  'until',
  'day',
  'Дата окончания',
  'Действует по',
  'Действует до',
  'Дата окончания действия',
  'end date',
);

function readAmendments(table: InputTable, builder: BatchBuilder): void {
  const add = rowAdder(table, AMENDMENT_COLUMNS, builder);
  for (const row of table.rows()) {
    const isVoid = takeVoid(row);
    for (const { name: fixed } of UNAMENDABLE.filter((one) => one.name in row.values)) {
      row.fault(fixed, message('sheet.not-amendable', { isAmount: fixed === 'amount' }));
    }
    if (UNTIL.name in row.values) {
      row.fault(UNTIL.name, message('sheet.end-date'));
    }
    const { terms, columns } = readStatement(row, AMENDMENT_COLUMNS, table);
    const parsed = row.parse(datedRow, row.values);
    if (parsed) {
      const term: TermRow = { sheet: 'amendments', date: formatDay(parsed.from), terms };
      add(row, parsed.contract, term, { ...columns, from: 'from' }, isVoid);
    }
  }
}

/** The day that one was signed is not the day from which it counts, so `Дата` alone never serves. */
export const amendmentsLayout: Layout = {
  name: 'amendments',
  sheet: 'amendments',
  title: /amendment|соглашени|(?<!\p{L})дс(?!\p{L})/iu,
  isToldBy: (_, { name: own }) => own === 'from',
  mostRows: LIMITS.longRows,
  columns: [
    CONTRACT,
    FROM,
    ...AMENDMENT_COLUMNS,
    ...UNAMENDABLE,
    UNTIL,
    unused(
      'signed',
      'Дата допсоглашения',
      'Дата ДС',
      'Дата подписания',
      'Дата договора',
      'Дата',
      'date',
    ),
    VOID,
  ],
  read: readAmendments,
};
