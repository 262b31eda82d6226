import type { MovementKind } from '../accrual/history.js';
import { balanceEffect } from '../accrual/position.js';
import { least, sumOf } from '../basics/fixed-point.js';
import type { Money } from '../basics/money.js';
import type { Entry } from '../ledger/entry.js';
import type { AccountRole } from './chart.js';

/** In the order in which a day's lines are listed. */
export const JOURNAL_OPERATIONS = [
  'opening',
  'reclassification',
  'assignment',
  'drawdown',
  'purchase',
  'sale',
  'accrual',
  'charge',
  'adjustment',
  'offset',
  'payment',
  'write-off',
  'refund',
  'capitalisation',
] as const;
export type JournalOperation = (typeof JOURNAL_OPERATIONS)[number];

/** A double entry as the borrower books it. The lender's is its mirror image. */
export interface Transfer {
  readonly operation: JournalOperation;
  readonly kind: MovementKind;
  readonly debit: AccountRole;
  readonly credit: AccountRole;
  readonly amount: Money;
}

interface KindTotal {
  readonly kind: MovementKind;
  amount: Money;
}

export function isBookedWhenPaid(kind: MovementKind): boolean {
  return kind === 'penalty' || kind === 'fine';
}

function totalsByKind(entries: readonly Entry[]): KindTotal[] {
  return [...Map.groupBy(entries, (entry) => entry.kind)].map(([kind, own]) => ({
    kind,
    amount: sumOf(own, (entry) => entry.amount),
  }));
}

function charge(kind: MovementKind, amount: Money): Transfer {
  return { operation: 'charge', kind, debit: 'charge', credit: kind, amount };
}

function opening({ kind, amount }: KindTotal): Transfer {
  return kind === 'credit'
    ? { operation: 'opening', kind, debit: kind, credit: 'opening', amount }
    : { operation: 'opening', kind, debit: 'opening', credit: kind, amount };
}

/** Drawdowns and trades. A bond's clean price is one bank line, and its premium is then written off. */
function fundings(operation: 'drawdown' | 'purchase' | 'sale', totals: KindTotal[]): Transfer[] {
  const amountOf = (kind: MovementKind): Money =>
    sumOf(totals, (total) => (total.kind === kind ? total.amount : 0n));
  const isSale = operation === 'sale';
  const transfer = (
    kind: MovementKind,
    debit: AccountRole,
    credit: AccountRole,
    amount: Money,
  ): Transfer =>
    isSale
      ? { operation, kind, debit: credit, credit: debit, amount }
      : { operation, kind, debit, credit, amount };
  return [
    transfer('principal', 'bank', 'principal', amountOf('principal') + amountOf('premium')),
    transfer('interest', 'bank', 'interest', amountOf('interest')),
    transfer('premium', 'principal', isSale ? 'charge' : 'gain', amountOf('premium')),
  ];
}

function offset(use: KindTotal, source: KindTotal, amount: Money, isCorrection: boolean): Transfer {
  const operation = 'offset';
  if (use.kind !== 'credit') {
    return { operation, kind: use.kind, debit: use.kind, credit: source.kind, amount };
  }
  return isCorrection
    ? { operation, kind: source.kind, debit: source.kind, credit: 'credit', amount: -amount }
    : { operation, kind: 'credit', debit: 'credit', credit: source.kind, amount };
}

/** Credit that is used up and negative bills meet the day's dues first. Only the rest is cash. */
function payments(totals: KindTotal[], isCorrection: boolean): Transfer[] {
  const transfers = totals
    .filter((total) => isBookedWhenPaid(total.kind))
    .map((total) => charge(total.kind, total.amount));
  for (const source of totals) {
    for (const use of totals) {
      const amount = least(use.amount, -source.amount);
      if (amount > 0n) {
        transfers.push(offset(use, source, amount, isCorrection));
        use.amount -= amount;
        source.amount += amount;
      }
    }
  }
  for (const { kind, amount } of totals) {
    transfers.push({ operation: 'payment', kind, debit: kind, credit: 'bank', amount });
  }
  return transfers;
}

/** Sums entries of one cause by type and kind. Some of the amounts may be zero. */
export function transfersOf(entries: readonly Entry[], isCorrection: boolean): Transfer[] {
  const byType = Map.groupBy(entries, ({ type }) => (type === 'credit' ? 'settlement' : type));
  return [...byType].flatMap(([type, own]): Transfer[] => {
    const totals = totalsByKind(own);
    const booked = totals.filter((total) => !isBookedWhenPaid(total.kind));
    switch (type) {
      case 'opening':
        return booked.map(opening);
      case 'accrual':
      case 'adjustment':
        return booked.map(({ kind, amount }) => ({ ...charge(kind, amount), operation: type }));
      case 'due':
        return booked.map((total) => charge(total.kind, balanceEffect({ type, ...total })));
      case 'settlement':
        return payments(totals, isCorrection);
      case 'write-off':
        return booked.map(({ kind, amount }) => ({
          operation: type,
          kind,
          debit: kind,
          credit: 'gain',
          amount,
        }));
      case 'refund':
        return totals.map(({ kind, amount }) => ({
          operation: type,
          kind,
          debit: 'bank',
          credit: kind,
          amount,
        }));
      case 'capitalisation':
        return totals
          .filter(({ kind }) => kind === 'principal')
          .map(({ amount }) => ({
            operation: type,
            kind: 'interest',
            debit: 'interest',
            credit: 'principal',
            amount,
          }));
      case 'deferral':
        return [];
      default:
        return fundings(type, totals);
    }
  });
}
