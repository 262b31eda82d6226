import type { ReplayInputs } from '../accrual/history.js';
import { type Day, formatDay } from '../basics/day.js';
import { MissingInputError } from '../basics/errors.js';
import { formatRate, type Rate } from '../basics/rate.js';
import type { Contract } from '../contracts/contract.js';
import { premiumCompanies } from '../contracts/market-inputs.js';
import type { Market } from '../market/market.js';
import { type Grade, isDefaultGrade, readGrade } from '../market/ratings.js';
import type { CreditQuote } from '../market/records.js';
import { message } from '../messages/message.js';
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
  const premium = { company: company.id, date: formatDay(on), grade: rating.grade };
  if (isDefaultGrade(rating.grade)) {
    throw new MissingInputError(message('premium.default-rating', premium));
  }
  const known = market.quotes.filter((quote) => quote.date <= on && quote.currency === currency);
  const corporate = known.findLast((quote) => isYieldFor(quote, rating.grade));
  const swap = known.findLast((quote) => quote.kind === 'swap');
  if (!corporate || !swap) {
    const quotes = [...(corporate ? [] : ['yield' as const]), ...(swap ? [] : ['swap' as const])];
    throw new MissingInputError(
      message('premium.quotes-missing', { ...premium, currency, quotes }),
    );
  }
  return { rate: corporate.rate - swap.rate, ...rating, yield: used(corporate), swap: used(swap) };
}

export type Premiums = (contract: Contract) => ReplayInputs['premiumOn'];

/** Gives the engine each loan's credit premium as a plain function of the day. */
export function premiumsOf(companies: readonly Company[], market: Market): Premiums {
  const rates = new Map<string, Rate>();
  return (contract) => {
    const { currency } = contract;
    const premiumOn = (day: Day, id: string): Rate => {
      const company = companies.find((other) => other.id === id);
      if (!company) {
        throw new MissingInputError(message('spread.company-missing', { company: id }));
      }
      return rates.getOrInsertComputed(
        `${day} ${currency} ${id}`,
        () => creditPremium(company, market, currency, day).rate,
      );
    };
    const named = premiumCompanies(contract);
    return companies.some(({ id }) => named.includes(id)) ? premiumOn : undefined;
  };
}
