import type { ReplayInputs } from '../accrual/history.js';
import { type Day, formatDay } from '../basics/day.js';
import { MissingInputError } from '../basics/errors.js';
import { remember } from '../basics/lists.js';
import { formatRate, type Rate } from '../basics/rate.js';
import type { Contract } from '../contracts/contract.js';
import { premiumCompany } from '../contracts/rate-terms.js';
import type { Market } from '../market/market.js';
import { type Grade, isDefaultGrade, readGrade } from '../market/ratings.js';
import type { CreditQuote } from '../market/records.js';
import type { Company } from './company.js';
import { agencyRatingOn, type CompanyRating, rateCompany } from './rating.js';
import { requireYearOn } from './statements.js';

export interface UsedQuote {
  readonly date: string;
  readonly rate: string;
}

export interface CreditPremium {
  /** The yield less the swap rate. */
  readonly rate: Rate;
  readonly grade: Grade;
  readonly source: CompanyRating['source'];
  /** The statements behind the grade, or null for an agency's. */
  readonly year: number | null;
  readonly yield: UsedQuote;
  readonly swap: UsedQuote;
}

function gradeOn(company: Company, on: Day): Pick<CreditPremium, 'grade' | 'source' | 'year'> {
  const agency = agencyRatingOn(company, on);
  if (agency) {
    return { ...agency, year: null };
  }
  const { grade, source, year } = rateCompany(company, requireYearOn(company, on), on);
  return { grade, source, year };
}

function isYieldFor(quote: CreditQuote, grade: Grade): boolean {
  const reading = readGrade(quote.rating);
  return quote.kind === 'yield' && 'value' in reading && reading.value === grade;
}

function used(quote: CreditQuote): UsedQuote {
  return { date: formatDay(quote.date), rate: formatRate(quote.rate) };
}

/** From the statements, ratings and quotes last available on `on`, a term's first day. */
export function creditPremium(
  company: Company,
  market: Market,
  currency: string,
  on: Day,
): CreditPremium {
  const rating = gradeOn(company, on);
  const subject = `the credit premium of "${company.id}" on ${formatDay(on)}`;
  if (isDefaultGrade(rating.grade)) {
    throw new MissingInputError(`${subject} cannot be set: ${rating.grade} is a default rating`);
  }
  const known = market.quotes.filter((quote) => quote.date <= on && quote.currency === currency);
  const corporate = known.findLast((quote) => isYieldFor(quote, rating.grade));
  const swap = known.findLast((quote) => quote.kind === 'swap');
  if (!corporate || !swap) {
    const absent = [
      ...(corporate ? [] : [`a ${currency} yield quote for ${rating.grade}`]),
      ...(swap ? [] : [`a ${currency} swap quote`]),
    ];
    throw new MissingInputError(`${subject} needs ${absent.join(' and ')} dated by then`);
  }
  return { rate: corporate.rate - swap.rate, ...rating, yield: used(corporate), swap: used(swap) };
}

export type Premiums = (contract: Contract) => ReplayInputs['premiumOn'];

/** Gives the engine each loan's credit premium as a plain function of the day. */
export function premiumsOf(companies: readonly Company[], market: Market): Premiums {
  const rates = new Map<string, Rate>();
  return ({ interest, currency }) => {
    const id = premiumCompany(interest.rate);
    const company = id === undefined ? undefined : companies.find((other) => other.id === id);
    return (
      company &&
      ((day) =>
        remember(
          rates,
          `${day} ${currency} ${id}`,
          () => creditPremium(company, market, currency, day).rate,
        ))
    );
  };
}
