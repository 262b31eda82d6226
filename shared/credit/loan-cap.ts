import { type Day, formatDay } from '../basics/day.js';
import { Decimal, rateOfDecimal } from '../basics/decimal.js';
import { MissingInputError } from '../basics/errors.js';
import { parseRate } from '../basics/rate.js';
import { zeroCouponYield } from '../market/zero-coupon.js';
import { message } from '../messages/message.js';
import { allowanceOn } from './board.js';
import type { Allowance } from './board-terms.js';
import type { Company } from './company.js';
import { debtsOn, weightedRate } from './debt-book.js';
import { moneyOf } from './figure.js';
import { Fraction, ZERO } from './fraction.js';
import { boundOf } from './limits.js';
import { yearEnd } from './statements.js';
import type { PolicyInputs, YearStanding } from './year-standing.js';

const CURVE_TERM_YEARS = 3;
const DEFAULT_CURVE_MARGIN = parseRate('2');

/** The exchange is shut for the last days of December; an older curve is not the year end's. */
const OLDEST_CURVE_DAYS = 31;

export const CAP_RATE_SOURCES = ['given', 'books', 'curve'] as const;
export const CEILING_SOURCES = ['formula', 'board', 'credit-plan'] as const;

interface CapRate {
  readonly percent: Fraction;
  readonly source: (typeof CAP_RATE_SOURCES)[number];
}

/** The three amounts of which group A's cap is the least. */
export interface CapFormula {
  readonly byEbitda: Fraction;
  readonly byEquity: Fraction;
  readonly byDebtService: Fraction;
  readonly rate: CapRate;
}

/** The most that loans may come to. */
export interface LoanCeiling {
  readonly source: (typeof CEILING_SOURCES)[number];
  readonly amount: Fraction;
  readonly decision?: string | undefined;
  readonly formula?: CapFormula;
}

function curveRate({ company, market }: PolicyInputs, year: number): Fraction {
  const end = yearEnd(year);
  const curve = market.curveOn(end);
  const margin = company.policy?.curveMargin ?? DEFAULT_CURVE_MARGIN;
  const rate =
    curve && curve.date > end - OLDEST_CURVE_DAYS
      ? rateOfDecimal(zeroCouponYield(curve, new Decimal(CURVE_TERM_YEARS)), 2) + margin
      : 0n;
  if (rate <= 0n) {
    throw new MissingInputError(
      message('loan-cap.rate-missing', { company: company.id, year, date: formatDay(end) }),
    );
  }
  return Fraction.ofRate(rate);
}

function capRate(inputs: PolicyInputs, year: number): CapRate {
  const { company, book } = inputs;
  const given = company.years[year]?.averageLoanRate;
  if (given !== undefined && given > 0n) {
    return { percent: Fraction.ofRate(given), source: 'given' };
  }
  const end = yearEnd(year);
  const mean = given === undefined ? weightedRate(debtsOn(company, book, end), end) : undefined;
  return mean
    ? { percent: mean, source: 'books' }
    : { percent: curveRate(inputs, year), source: 'curve' };
}

function capByFormula(inputs: PolicyInputs, { year, figures }: YearStanding): LoanCeiling {
  const byEbitda = boundOf(inputs.company, figures, 'netFinancialDebt', 'target');
  const byEquity = boundOf(inputs.company, figures, 'borrowedCapital', 'target');
  if (!Fraction.least(byEbitda, byEquity).exceeds(0n)) {
    return { source: 'formula', amount: ZERO };
  }
  const rate = capRate(inputs, year);
  const service = boundOf(inputs.company, figures, 'debtService', 'target');
  const byDebtService = service.times(100n).over(rate.percent);
  return {
    source: 'formula',
    amount: Fraction.least(byEbitda, byEquity, byDebtService),
    formula: { byEbitda, byEquity, byDebtService, rate },
  };
}

function decided(
  company: Company,
  source: LoanCeiling['source'],
  allowance: Allowance | undefined,
): LoanCeiling | undefined {
  if (!allowance) {
    return undefined;
  }
  const amount = new Fraction(moneyOf(company, allowance.amount));
  return { source, amount, decision: allowance.decision };
}

/** The board's own cap, or else for group A the formula's. */
export function loanCapOn(
  inputs: PolicyInputs,
  standing: YearStanding,
  day: Day,
): LoanCeiling | undefined {
  const own = decided(inputs.company, 'board', allowanceOn(inputs.company.board?.caps, day));
  return own ?? (standing.test.group === 'A' ? capByFormula(inputs, standing) : undefined);
}

export function creditPlanOn(company: Company, day: Day): LoanCeiling | undefined {
  return decided(company, 'credit-plan', allowanceOn(company.board?.creditPlans, day));
}

/** What loans are held to: the cap in groups A and B, and the credit plan in group C. */
export function ceilingOn(
  inputs: PolicyInputs,
  standing: YearStanding,
  day: Day,
): LoanCeiling | undefined {
  return standing.test.group === 'C'
    ? creditPlanOn(inputs.company, day)
    : loanCapOn(inputs, standing, day);
}
