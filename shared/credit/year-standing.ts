import type { Market } from '../market/market.js';
import { message } from '../messages/message.js';
import type { Company } from './company.js';
import type { DebtBook } from './debt-book.js';
import { type LimitTest, testLimits } from './limits.js';
import { causedBy, type Note, note } from './notes.js';
import { type PolicyFigures, policyFigures, policyGaps } from './policy-figures.js';

/** All that the board's limits depend on. */
export interface PolicyInputs {
  readonly company: Company;
  readonly book: DebtBook;
  readonly market: Market;
}

/** Where a year's figures put the company. */
export interface YearStanding {
  readonly year: number;
  readonly figures: PolicyFigures;
  readonly test: LimitTest;
}

export function standingOf({ company, book }: PolicyInputs, year: number): YearStanding {
  const figures = policyFigures(company, year, book);
  return { year, figures, test: testLimits(company, figures) };
}

/** A forecast is optional, so what it lacks is a note and not an error. */
export function forecastStanding(
  { company, book }: PolicyInputs,
  year: number,
): { standing?: YearStanding; notes: Note[] } {
  if (!company.forecasts?.[year]) {
    return { notes: [note('no-forecast', { year: String(year) })] };
  }
  const gaps = policyGaps(company, year, 'forecast');
  if (gaps.length > 0) {
    const cause = causedBy(message('credit-forecast.figures-missing', { gaps }));
    return { notes: [note('forecast-incomplete', { year: String(year), ...cause })] };
  }
  const figures = policyFigures(company, year, book, 'forecast');
  return { standing: { year, figures, test: testLimits(company, figures) }, notes: [] };
}
