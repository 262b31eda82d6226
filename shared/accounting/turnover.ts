import { formatMoney, type Money, parseMoney } from '../basics/money.js';
import { DUE_KINDS } from '../contracts/common-terms.js';

/** closing = opening + drawn − repaid + accrued − paid + corrected. `billed` is only a memo. */
export const FIGURES = [
  'opening',
  'drawn',
  'repaid',
  'accrued',
  'billed',
  'paid',
  'corrected',
  'closing',
] as const;
export type Figure = (typeof FIGURES)[number];
export type Figures<T = string> = Record<Figure, T>;

/** Credit is shown as a negative debt, so that the lines add up to what is owed net. */
export const LINE_KINDS = [...DUE_KINDS, 'credit'] as const;
export type LineKind = (typeof LINE_KINDS)[number];

export interface StatementLine extends Figures {
  readonly kind: LineKind;
}

/** A total, and the kinds that make it up. */
export interface Turnover extends Figures {
  readonly lines: StatementLine[];
}

export function mapFigures<T>(figureOf: (figure: Figure) => T): Figures<T> {
  return Object.fromEntries(FIGURES.map((figure) => [figure, figureOf(figure)])) as Figures<T>;
}

/** Running sums, by kind and figure. */
export class Tally {
  private readonly sums = new Map<LineKind, Partial<Figures<Money>>>();

  add(kind: LineKind, figure: Figure, amount: Money): void {
    const sums = this.sums.get(kind) ?? {};
    sums[figure] = (sums[figure] ?? 0n) + amount;
    this.sums.set(kind, sums);
  }

  addLine(line: StatementLine): void {
    for (const figure of FIGURES) {
      this.add(line.kind, figure, parseMoney(line[figure]));
    }
  }

  /** A kind whose figures are all zero has no line. */
  turnover(): Turnover {
    const lines = LINE_KINDS.flatMap((kind) => {
      const sums = this.sums.get(kind);
      return sums && FIGURES.some((figure) => sums[figure])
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
