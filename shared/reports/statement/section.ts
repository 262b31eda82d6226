import { type Figure, type LineKind, Tally, type Turnover } from '../../accounting/turnover.js';
import type { MovementKind } from '../../accrual/history.js';
import type { CashFlow } from '../../accrual/outlook.js';
import { balanceEffect } from '../../accrual/position.js';
import { type Day, formatDay, startOfQuarter } from '../../basics/day.js';
import { formatMoney, type Money } from '../../basics/money.js';
import type { DueKind } from '../../contracts/common-terms.js';
import { type Contract, counterparty } from '../../contracts/contract.js';
import type { Entry } from '../../ledger/entry.js';

export interface SectionInputs {
  readonly contract: Contract;
  /** Outstanding before the quarter. */
  readonly opening: ReadonlyMap<MovementKind, Money>;
  /** Those posted in the quarter. */
  readonly entries: readonly Entry[];
  readonly notices: readonly {
    readonly dueDate: Day;
    readonly revision: number;
    readonly status: string;
    readonly total: Money;
  }[];
  readonly nextPayments: readonly CashFlow[];
}

/** One contract's quarter, as plain JSON. */
export interface StatementSection extends Turnover {
  readonly id: string;
  readonly title?: string | undefined;
  readonly counterparty?: string | undefined;
  readonly side: Contract['side'];
  readonly currency: string;
  readonly notices: { dueDate: string; revision: number; status: string; total: string }[];
  readonly nextPayments: { date: string; kind: DueKind; amount: string; provisional: boolean }[];
}

function asDebt(kind: LineKind, outstanding: Money): Money {
  return kind === 'credit' ? -outstanding : outstanding;
}

/** Cash of this quarter stays cash however late it was entered, so it agrees with the bank. */
function figureOf({ type, kind, date, postedOn, cause }: Entry): Figure {
  const isCash = type !== 'opening' && type !== 'accrual' && type !== 'due';
  if (cause !== undefined && (!isCash || date < startOfQuarter(postedOn))) {
    return 'corrected';
  }
  switch (type) {
    case 'opening':
      return 'opening';
    case 'drawdown':
    case 'purchase':
      return 'drawn';
    case 'sale':
      return 'repaid';
    case 'accrual':
    case 'due':
      return 'accrued';
    case 'settlement':
    case 'credit':
      return kind === 'principal' ? 'repaid' : 'paid';
  }
}

function turnoverOf({ opening, entries }: SectionInputs): Turnover {
  const tally = new Tally();
  const move = (kind: MovementKind, figure: Figure, outstanding: Money): void => {
    if (kind !== 'premium') {
      const change = asDebt(kind, outstanding);
      tally.add(kind, figure, figure === 'repaid' || figure === 'paid' ? -change : change);
      tally.add(kind, 'closing', change);
    }
  };
  for (const [kind, amount] of opening) {
    move(kind, 'opening', amount);
  }
  for (const entry of entries) {
    move(entry.kind, figureOf(entry), balanceEffect(entry));
    if (entry.type === 'due' && entry.kind !== 'premium') {
      tally.add(entry.kind, 'billed', entry.amount);
    }
  }
  return tally.turnover();
}

/** Undefined when the contract has nothing to show for the quarter. */
export function statementSection(inputs: SectionInputs): StatementSection | undefined {
  const { contract, notices, nextPayments } = inputs;
  const turnover = turnoverOf(inputs);
  if (turnover.lines.length + notices.length + nextPayments.length === 0) {
    return undefined;
  }
  return {
    id: contract.id,
    title: contract.title,
    counterparty: counterparty(contract)?.name,
    side: contract.side,
    currency: contract.currency,
    ...turnover,
    notices: notices
      .toSorted((a, b) => a.dueDate - b.dueDate || a.revision - b.revision)
      .map(({ dueDate, revision, status, total }) => ({
        dueDate: formatDay(dueDate),
        revision,
        status,
        total: formatMoney(total),
      })),
    nextPayments: nextPayments
      .toSorted((a, b) => a.date - b.date)
      .map(({ date, kind, amount, provisional }) => ({
        date: formatDay(date),
        kind,
        amount: formatMoney(amount),
        provisional,
      })),
  };
}
