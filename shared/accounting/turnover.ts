import type { MovementKind, MovementType } from '../accrual/history.js';
import { balanceEffect } from '../accrual/position.js';
import { startOfQuarter } from '../basics/day.js';
import { formatMoney, type Money, parseMoney } from '../basics/money.js';
import { DUE_KINDS } from '../contracts/common-terms.js';
import type { Entry } from '../ledger/entry.js';

/** closing = opening + drawn − repaid + accrued − paid + corrected. `billed` is only a memo. */
export const TURNOVER_FIGURES = [
  'opening',
  'drawn',
  'repaid',
  'accrued',
  'billed',
  'paid',
  'corrected',
  'closing',
] as const;
export type TurnoverFigure = (typeof TURNOVER_FIGURES)[number];
export type TurnoverFigures<T = string> = Record<TurnoverFigure, T>;

/** All that can be outstanding: each kind of due, and credit held against later ones. */
export const BALANCE_KINDS = [...DUE_KINDS, 'credit'] as const;
export type BalanceKind = (typeof BALANCE_KINDS)[number];

export interface TurnoverLine extends TurnoverFigures {
  readonly kind: BalanceKind;
}

/** A total, and the kinds that make it up. */
export interface Turnover extends TurnoverFigures {
  readonly lines: TurnoverLine[];
}

export function mapFigures<T>(figureOf: (figure: TurnoverFigure) => T): TurnoverFigures<T> {
  return Object.fromEntries(
    TURNOVER_FIGURES.map((figure) => [figure, figureOf(figure)]),
  ) as TurnoverFigures<T>;
}

/** Running sums, by kind and figure. */
export class TurnoverSums {
  private readonly sums = new Map<BalanceKind, Partial<TurnoverFigures<Money>>>();

  add(kind: BalanceKind, figure: TurnoverFigure, amount: Money): void {
    const sums = this.sums.get(kind) ?? {};
    sums[figure] = (sums[figure] ?? 0n) + amount;
    this.sums.set(kind, sums);
  }

  addLine(line: TurnoverLine): void {
    for (const figure of TURNOVER_FIGURES) {
      this.add(line.kind, figure, parseMoney(line[figure]));
    }
  }

  /** A kind whose figures are all zero has no line. */
  turnover(): Turnover {
    const lines = BALANCE_KINDS.flatMap((kind) => {
      const sums = this.sums.get(kind);
      return sums && TURNOVER_FIGURES.some((figure) => sums[figure])
        ? [{ kind, ...mapFigures((figure) => formatMoney(sums[figure] ?? 0n)) }]
        : [];
    });
    const all = [...this.sums.values()];
    const total = mapFigures((figure) =>
      formatMoney(all.reduce((sum, sums) => sum + (sums[figure] ?? 0n), 0n)),
    );
    return { ...total, lines };
  }
}

/** Credit is a negative debt, so that the lines add up to what is owed net. */
function asDebt(kind: BalanceKind, outstanding: Money): Money {
  return kind === 'credit' ? -outstanding : outstanding;
}

/** Deferred principal will be billed again, so it is taken off. */
const BILLING: readonly MovementType[] = ['due', 'adjustment', 'deferral'];

const NOT_CASH: readonly MovementType[] = ['opening', 'accrual', 'due', 'adjustment'];

/**
 * A correction goes under `corrected`, unless it is cash that moved in this quarter: that counts as
 * drawn or paid however late it was entered, so that the quarter agrees with the bank statement.
 * For that reason a write-off goes under `corrected` too, and so does interest that joins the principal.
 */
function figureOf({ type, kind, date, postedOn, cause }: Entry): TurnoverFigure {
  const isCash = !NOT_CASH.includes(type);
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
    case 'adjustment':
      return 'accrued';
    case 'write-off':
    case 'capitalisation':
    case 'deferral':
      return 'corrected';
    case 'refund':
    case 'settlement':
    case 'credit':
      return kind === 'principal' ? 'repaid' : 'paid';
  }
}

/** What was outstanding before a quarter, and how the entries posted in it changed that. */
export function quarterTurnover(
  opening: ReadonlyMap<MovementKind, Money>,
  entries: readonly Entry[],
): Turnover {
  const sums = new TurnoverSums();
  const move = (kind: MovementKind, figure: TurnoverFigure, outstanding: Money): void => {
    if (kind !== 'premium') {
      const change = asDebt(kind, outstanding);
      sums.add(kind, figure, figure === 'repaid' || figure === 'paid' ? -change : change);
      sums.add(kind, 'closing', change);
    }
  };
  for (const [kind, amount] of opening) {
    move(kind, 'opening', amount);
  }
  for (const entry of entries) {
    move(entry.kind, figureOf(entry), balanceEffect(entry));
    if (BILLING.includes(entry.type) && entry.kind !== 'premium') {
      sums.add(entry.kind, 'billed', entry.type === 'deferral' ? -entry.amount : entry.amount);
    }
  }
  return sums.turnover();
}
