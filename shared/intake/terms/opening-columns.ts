import type { DueKind } from '../../contracts/common-terms.js';
import { column, type TermColumn } from './term-column.js';

/** A register has room for one unpaid bill of each kind. */
const ARREARS: readonly (readonly [DueKind, name: string, amount: string, date: string])[] = [
  ['principal', 'overduePrincipal', 'Просроченный долг', 'Дата просроченного долга'],
  ['interest', 'overdueInterest', 'Просроченные проценты', 'Дата просроченных процентов'],
  [
    'commitment-fee',
    'overdueCommitmentFee',
    'Просроченная комиссия за обязательство',
    'Дата просроченной комиссии за обязательство',
  ],
  [
    'servicing-fee',
    'overdueServicingFee',
    'Просроченная комиссия за обслуживание',
    'Дата просроченной комиссии за обслуживание',
  ],
  ['penalty', 'overduePenalty', 'Неоплаченная неустойка', 'Дата неоплаченной неустойки'],
];

/** The unpaid bills stand under their kinds, until the register makes a list of them. */
export const OPENING_COLUMNS: readonly TermColumn[] = [
  column('openingDate', 'opening.date', 'day', 'Дата остатков', 'Остатки на дату', 'Дата остатка'),
  column(
    'openingPrincipal',
    'opening.principal',
    'amount',
    'Остаток долга',
    'Остаток основного долга',
    'Входящий остаток',
  ),
  column('openingDrawn', 'opening.drawn', 'amount', 'Выбрано', 'Всего выбрано', 'drawn'),
  column(
    'openingInterest',
    'opening.accruedInterest',
    'amount',
    'Начисленные проценты',
    'accruedInterest',
  ),
  column(
    'openingCommitmentFee',
    'opening.accruedCommitmentFee',
    'amount',
    'Начисленная комиссия за обязательство',
    'accruedCommitmentFee',
  ),
  column(
    'openingServicingFee',
    'opening.accruedServicingFee',
    'amount',
    'Начисленная комиссия за обслуживание',
    'accruedServicingFee',
  ),
  column('openingCredit', 'opening.credit', 'amount', 'Переплата'),
  ...ARREARS.flatMap(([kind, name, amount, date]) => [
    column(name, `opening.arrears.${kind}.amount`, 'amount', amount),
    column(`${name}Date`, `opening.arrears.${kind}.date`, 'day', date),
  ]),
];
