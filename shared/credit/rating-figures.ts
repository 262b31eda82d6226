import { assert } from '../basics/errors.js';
import type { Money } from '../basics/money.js';
import { type Message, message } from '../messages/message.js';
import type { Company } from './company.js';
import { moneyOf } from './figure.js';
import type { IfrsFigures, Statements } from './statement-terms.js';
import { borrowingsOf, lineGaps, lineOf, type Parts } from './statements.js';

export const STANDARDS = ['RAS', 'IFRS'] as const;
type Standard = (typeof STANDARDS)[number];

/** The sums that the seven ratios are made of. */
export type RatingFigures = Readonly<
  Record<
    | 'ebit'
    | 'ebitda'
    | 'interest'
    | 'fundsFromOperations'
    | 'freeOperatingFlow'
    | 'debt'
    | 'equity'
    | 'openingCapital'
    | 'closingCapital',
    Parts
  >
>;

export function standardOf(company: Company, year: number): Standard {
  return company.years[year]?.ifrs ? 'IFRS' : 'RAS';
}

function ifrsGaps(
  company: Company,
  year: number,
  fields: readonly (keyof IfrsFigures)[],
): Message[] {
  const absent = fields.filter((field) => company.years[year]?.ifrs?.[field] === undefined);
  return absent.length === 0 ? [] : [message('company.ifrs-missing', { year, fields: absent })];
}

/** The year before is needed for the opening capital, by the same standard. */
export function ratingFigureGaps(company: Company, year: number): Message[] {
  if (standardOf(company, year) === 'IFRS') {
    return [
      ...ifrsGaps(company, year - 1, ['equity']),
      ...ifrsGaps(company, year, ['operatingProfit', 'netProfit', 'equity']),
    ];
  }
  return [
    ...lineGaps(year - 1, company.years[year - 1], ['1300']),
    ...lineGaps(year, company.years[year], ['1300', '2300', '4100']),
  ];
}

function rasFigures(company: Company, opening: Statements, closing: Statements): RatingFigures {
  const line = (code: string): Money => lineOf(company, closing, code);
  const capital = (figures: Statements): Parts => ({
    1300: lineOf(company, figures, '1300'),
    debt: borrowingsOf(company, figures),
  });
  const depreciation = moneyOf(company, closing.depreciation);
  const ebit = { 2300: line('2300'), 2330: line('2330') };
  return {
    ebit,
    ebitda: { ...ebit, depreciation },
    interest: { 2330: line('2330') },
    fundsFromOperations: {
      2200: line('2200'),
      2340: line('2340'),
      2350: -line('2350'),
      2410: line('2410'),
      depreciation,
      provisionsCharged: moneyOf(company, closing.provisionsCharged),
    },
    freeOperatingFlow: { 4100: line('4100'), 4221: -line('4221') },
    debt: { 1410: line('1410'), 1510: line('1510') },
    equity: { 1300: line('1300') },
    openingCapital: capital(opening),
    closingCapital: capital(closing),
  };
}

function ifrsFigures(company: Company, opening: IfrsFigures, closing: IfrsFigures): RatingFigures {
  const pick = (figures: IfrsFigures, ...fields: (keyof IfrsFigures)[]): Parts =>
    Object.fromEntries(fields.map((field) => [field, moneyOf(company, figures[field])]));
  const fundsFromOperations = pick(closing, 'netProfit', 'depreciation', 'otherNonCashCharges');
  return {
    ebit: pick(closing, 'operatingProfit', 'interestIncome', 'associatesProfit'),
    ebitda: pick(closing, 'operatingProfit', 'depreciation'),
    interest: pick(closing, 'interestPaid', 'capitalisedInterest'),
    fundsFromOperations,
    freeOperatingFlow: {
      ...fundsFromOperations,
      capitalSpending: -moneyOf(company, closing.capitalSpending),
      workingCapitalGrowth: -moneyOf(company, closing.workingCapitalGrowth),
    },
    debt: pick(closing, 'debt'),
    equity: pick(closing, 'equity', 'minorityInterest'),
    openingCapital: pick(opening, 'equity', 'debt', 'deferredTax'),
    closingCapital: pick(closing, 'equity', 'debt', 'deferredTax'),
  };
}

export function ratingFigures(company: Company, year: number): RatingFigures {
  const opening = company.years[year - 1];
  const closing = company.years[year];
  assert(opening && closing, 'the gaps in the statements were checked');
  return opening.ifrs && closing.ifrs
    ? ifrsFigures(company, opening.ifrs, closing.ifrs)
    : rasFigures(company, opening, closing);
}
