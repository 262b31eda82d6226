import { LOAN_COLUMNS } from '../terms/loan-columns.js';
import { OPENING_COLUMNS } from '../terms/opening-columns.js';
import { removable } from '../terms/statement.js';
import { column, meaning, required, stating, type TermColumn } from '../terms/term-column.js';
import { SIDES } from '../terms/vocabularies.js';
import { NOTE, VOID } from './column.js';

/** What a register says of a loan once and for all. */
export const FIXED_COLUMNS: readonly TermColumn[] = [
  meaning(column('side', 'side', SIDES, 'Сторона', 'Наша сторона'), (side) =>
    stating(side === 'depositor' ? { side: 'lender', product: 'deposit' } : { side }),
  ),
  column('signed', 'signed', 'day', 'Дата договора', 'Дата подписания'),
  required(
    column('start', 'start', 'day', 'Дата начала', 'Начало', 'Дата выдачи', 'Дата размещения'),
  ),
  column(
    'amount',
    'amount',
    'amount',
    'Сумма',
    'Сумма кредита',
    'Сумма займа',
    'Сумма депозита',
    'Сумма вклада',
  ),
  ...OPENING_COLUMNS.map(removable),
];

/** In a register `нет` is an empty cell, except where it may be a name. */
function inRegister(term: TermColumn): TermColumn {
  const isFreeText = term.holds === 'text' && !term.means;
  return isFreeText || term.required ? term : removable(term);
}

/** The columns that fill a contract's fields. */
export const REGISTER_TERMS: readonly TermColumn[] = [
  required(column('id', 'id', 'text', 'Договор', 'Код', 'Код договора', 'contract')),
  column('number', 'number', 'text', 'Номер договора', '№ договора', 'Номер'),
  column('currency', 'currency', 'text', 'Валюта'),
  ...FIXED_COLUMNS,
  ...LOAN_COLUMNS.map(inRegister),
];

export const REGISTER_COLUMNS: readonly TermColumn[] = [
  ...REGISTER_TERMS,
  { ...VOID, field: 'void' },
  { ...NOTE, holds: 'nothing', field: 'note' },
];
