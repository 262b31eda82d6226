import { addMonths, type Day, NEVER } from '../basics/day.js';
import { least } from '../basics/fixed-point.js';
import type { Money } from '../basics/money.js';
import { compareGrades, type Grade, isGrade, type Rating } from '../market/ratings.js';
import { type Message, message } from '../messages/message.js';
import type { Company } from './company.js';
import { moneyOf } from './figure.js';
import type { Guarantee, Investment, Obligor } from './statement-terms.js';

const LEAST_RATINGS = {
  liquidInvestmentRating: { national: 'BBB-', international: 'BB-' },
  safeGuaranteeRating: { national: 'A-', international: 'BB-' },
} as const;

/** An itemised investment or guarantee, and how much of it enters its total. */
export interface Counted {
  readonly title: string;
  readonly amount: Money;
  readonly counted: Money;
  readonly reason: Message;
}

function reaches(rating: Rating | undefined, grade: Grade): boolean {
  return rating !== undefined && isGrade(rating.grade) && compareGrades(rating.grade, grade) >= 0;
}

function isSound(
  company: Company,
  obligor: Obligor | undefined,
  test: keyof typeof LEAST_RATINGS,
): boolean {
  const own = company.policy?.[test];
  return (
    obligor?.group === 'A' ||
    obligor?.group === 'B' ||
    reaches(obligor?.nationalRating, own?.national ?? LEAST_RATINGS[test].national) ||
    reaches(obligor?.internationalRating, own?.international ?? LEAST_RATINGS[test].international)
  );
}

export function countInvestment(company: Company, investment: Investment, on: Day): Counted {
  const { title, due = NEVER, callable, debtor, guarantor } = investment;
  const amount = moneyOf(company, investment.amount);
  const verdict = (counted: Money, reason: Message): Counted => ({
    title,
    amount,
    counted,
    reason,
  });
  if (!callable && due > addMonths(on, 12)) {
    return verdict(0n, message('investment.not-short-term'));
  }
  if (isSound(company, debtor, 'liquidInvestmentRating')) {
    return verdict(amount, message('obligor.debtor-qualifies'));
  }
  if (!guarantor || !isSound(company, guarantor, 'liquidInvestmentRating')) {
    return verdict(0n, message('obligor.none-qualifies'));
  }
  if ((guarantor.until ?? NEVER) < due) {
    return verdict(0n, message('investment.guarantee-too-short'));
  }
  const covered = moneyOf(company, guarantor.amount ?? investment.amount);
  return verdict(least(amount, covered), message('obligor.guarantor-qualifies'));
}

export function isLikelyCalled(company: Company, debtor: Obligor | undefined): boolean {
  return !isSound(company, debtor, 'safeGuaranteeRating');
}

export function countGuarantee(company: Company, guarantee: Guarantee): Counted {
  const { title, debt, maximum, debtor } = guarantee;
  const amount = moneyOf(company, debt ?? maximum);
  if (!isLikelyCalled(company, debtor)) {
    return { title, amount, counted: 0n, reason: message('obligor.debtor-qualifies') };
  }
  const reason = message('guarantee.likely-called', {
    at: debt === undefined ? 'maximum' : 'debt',
  });
  return { title, amount, counted: amount, reason };
}
