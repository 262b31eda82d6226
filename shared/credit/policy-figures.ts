import { assert } from '../basics/errors.js';
import { sumOf } from '../basics/fixed-point.js';
import type { Money } from '../basics/money.js';
import type { Message } from '../messages/message.js';
import { type Adjustment, adjustmentsOn } from './board.js';
import type { AdjustableFigure } from './board-terms.js';
import type { Company } from './company.js';
import { type Counted, countGuarantee, countInvestment } from './counterparties.js';
import type { DebtBook } from './debt-book.js';
import { type DebtService, debtServiceOf } from './debt-service.js';
import { moneyOf } from './figure.js';
import { Fraction } from './fraction.js';
import type { YearFigures } from './statement-terms.js';
import { lineGaps, lineOf, type Parts, requireNoGaps, totalOf, yearEnd } from './statements.js';

export type Basis = 'statements' | 'forecast';

/** A figure of one year: its parts, and the board's adjustments to it. */
export interface Sum {
  readonly figure: AdjustableFigure;
  readonly year: number;
  readonly parts: Parts;
  readonly adjustments: readonly Adjustment[];
  readonly amount: Money;
}

/** What the three limits are tested on. */
export interface DebtPosition {
  readonly cashBackedEbitda: Fraction;
  readonly equity: Money;
  readonly borrowedCapital: Money;
  readonly netFinancialDebt: Money;
  readonly debtService: Money;
}

export interface PolicyFigures extends DebtPosition {
  readonly meanEbitda: Fraction;
  readonly modifiedOperatingFlow: Fraction;
  readonly sums: readonly Sum[];
  readonly investments: readonly Counted[];
  readonly guarantees: readonly Counted[];
  readonly service: DebtService;
}

function threeYearsTo(year: number): number[] {
  return [year - 2, year - 1, year];
}

/** A forecast's means take the two years before from their statements, where there are any yet. */
function figuresOf(
  company: Company,
  year: number,
  last: number,
  basis: Basis,
): YearFigures | undefined {
  if (basis === 'statements') {
    return company.years[year];
  }
  return (year < last ? company.years[year] : undefined) ?? company.forecasts?.[year];
}

export function policyGaps(company: Company, last: number, basis: Basis = 'statements'): Message[] {
  return threeYearsTo(last).flatMap((year) => {
    const needed = year === last ? ['1300', '2400', '4100'] : ['2400', '4100'];
    return lineGaps(year, figuresOf(company, year, last, basis), needed);
  });
}

function adjusted(company: Company, figure: AdjustableFigure, year: number, parts: Parts): Sum {
  const adjustments = adjustmentsOn(company, figure, yearEnd(year));
  const amount = totalOf(parts) + sumOf(adjustments, (adjustment) => adjustment.amount);
  return { figure, year, parts, adjustments, amount };
}

function ebitdaParts(company: Company, figures: YearFigures): Parts {
  const line = (code: string): Money => lineOf(company, figures, code);
  return {
    2400: line('2400'),
    2330: line('2330'),
    ...Object.fromEntries(['2410', '2430', '2450', '2460'].map((code) => [code, -line(code)])),
    revaluation: -moneyOf(company, figures.revaluation),
    depreciation: moneyOf(company, figures.depreciation),
  };
}

function operatingFlowParts(company: Company, figures: YearFigures): Parts {
  return Object.fromEntries(
    ['4100', '4123', '4124'].map((code) => [code, lineOf(company, figures, code)]),
  );
}

function balanceParts(
  company: Company,
  figures: YearFigures,
  itemised: Pick<PolicyFigures, 'investments' | 'guarantees'>,
): Record<'equity' | 'borrowedCapital' | 'netFinancialDebt', Parts> {
  const line = (code: string): Money => lineOf(company, figures, code);
  const counted = (items: readonly Counted[]): Money => sumOf(items, (item) => item.counted);
  const inLiabilities = figures.unregisteredCapitalInLiabilities ?? figures.unregisteredCapital;
  return {
    equity: {
      1300: line('1300'),
      unregisteredCapital: moneyOf(company, figures.unregisteredCapital),
    },
    borrowedCapital: {
      1400: line('1400'),
      1420: -line('1420'),
      1500: line('1500'),
      1530: -line('1530'),
      guaranteesLikelyCalled:
        moneyOf(company, figures.guaranteesLikelyCalled) + counted(itemised.guarantees),
      unregisteredCapital: -moneyOf(company, inLiabilities),
    },
    netFinancialDebt: {
      1410: line('1410'),
      1510: line('1510'),
      1250: -line('1250'),
      otherFinancialDebt: moneyOf(company, figures.otherFinancialDebt),
      overduePayables: moneyOf(company, figures.overduePayables),
      deferredPayments: moneyOf(company, figures.deferredPayments),
      liquidInvestments:
        -moneyOf(company, figures.liquidInvestments) - counted(itemised.investments),
    },
  };
}

function meanOf(sums: readonly Sum[]): Fraction {
  return new Fraction(
    sumOf(sums, ({ amount }) => amount),
    BigInt(sums.length),
  );
}

export function policyFigures(
  company: Company,
  last: number,
  book: DebtBook,
  basis: Basis = 'statements',
): PolicyFigures {
  const purpose = basis === 'forecast' ? 'forecast' : 'policy';
  requireNoGaps(company, purpose, last, policyGaps(company, last, basis));
  const given = (year: number): YearFigures => {
    const figures = figuresOf(company, year, last, basis);
    assert(figures, 'the gaps in the statements were checked');
    return figures;
  };
  const yearly = (figure: AdjustableFigure, partsOf: typeof ebitdaParts): Sum[] =>
    threeYearsTo(last).map((year) =>
      adjusted(company, figure, year, partsOf(company, given(year))),
    );
  const ebitda = yearly('ebitda', ebitdaParts);
  const operatingFlow = yearly('operatingFlow', operatingFlowParts);

  const figures = given(last);
  const itemised = {
    investments: (figures.investments ?? []).map((item) =>
      countInvestment(company, item, yearEnd(last)),
    ),
    guarantees: (figures.guarantees ?? []).map((item) => countGuarantee(company, item)),
  };
  const parts = balanceParts(company, figures, itemised);
  const equity = adjusted(company, 'equity', last, parts.equity);
  const borrowed = adjusted(company, 'borrowedCapital', last, parts.borrowedCapital);
  const netDebt = adjusted(company, 'netFinancialDebt', last, parts.netFinancialDebt);
  const service = debtServiceOf(company, last, figures, book);
  const paid = adjusted(company, 'debtService', last, { paid: service.amount });
  return {
    meanEbitda: meanOf(ebitda),
    modifiedOperatingFlow: meanOf(operatingFlow),
    cashBackedEbitda: Fraction.least(meanOf(ebitda), meanOf(operatingFlow)),
    equity: equity.amount,
    borrowedCapital: borrowed.amount,
    netFinancialDebt: netDebt.amount,
    debtService: paid.amount,
    sums: [...ebitda, ...operatingFlow, equity, borrowed, netDebt, paid],
    ...itemised,
    service,
  };
}
