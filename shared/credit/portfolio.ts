import * as z from 'zod';
import type { History } from '../accrual/history.js';
import { endKnownOn } from '../accrual/schedule/term.js';
import { addMonths, type Day, formatDay } from '../basics/day.js';
import { sumOf } from '../basics/fixed-point.js';
import { dateText, moneyText, rateText } from '../basics/json-fields.js';
import { compareText } from '../basics/lists.js';
import { formatMoney } from '../basics/money.js';
import { termsOn } from '../contracts/timeline.js';
import { rateRules } from '../interest/registry.js';
import { isApprovedSeparately } from './board.js';
import type { Company } from './company.js';
import { type Debt, type DebtBook, debtsOn, weightedRate } from './debt-book.js';
import { shareOf } from './fraction.js';
import type { Loans } from './loans.js';

const CUTS = ['kind', 'term', 'rate', 'currency', 'lender'] as const;
export type Cut = (typeof CUTS)[number];

export const portfolioSchema = z.object({
  total: moneyText,
  source: z.enum(['given', 'books', 'given-and-books', 'statements']),
  /** What the total holds beyond the contracts below. */
  notOnBooks: moneyText,
  /** Of the interest-bearing contracts below. */
  weightedRate: rateText.nullable(),
  contracts: z.array(
    z.object({
      contract: z.string(),
      kind: z.enum(['loan', 'bond']),
      lender: z.string().nullable(),
      currency: z.string(),
      principal: moneyText,
      roubles: moneyText,
      rate: rateText.nullable(),
      maturity: dateText,
      approvedSeparately: z.boolean(),
    }),
  ),
  structure: z.array(
    z.object({
      by: z.enum(CUTS),
      part: z.string(),
      amount: moneyText,
      /** In percent of the contracts' sum. */
      share: rateText.nullable(),
    }),
  ),
});
export type Portfolio = z.output<typeof portfolioSchema>;

function partOf(history: History, cut: Cut, day: Day): string {
  const contract = termsOn(history.contract, day);
  switch (cut) {
    case 'kind':
      return contract.kind;
    case 'term':
      return endKnownOn(history, day) > addMonths(day, 12) ? 'long' : 'short';
    case 'rate':
      return rateRules(contract.interest.rate).group;
    case 'currency':
      return contract.currency;
    case 'lender':
      return contract.lender?.name ?? '';
  }
}

function structureOf(debts: readonly Debt[], day: Day): Portfolio['structure'] {
  const whole = sumOf(debts, ({ roubles }) => roubles);
  return CUTS.flatMap((by) =>
    [...Map.groupBy(debts, ({ history }) => partOf(history, by, day))]
      .toSorted(([a], [b]) => compareText(a, b))
      .map(([part, own]) => {
        const amount = sumOf(own, ({ roubles }) => roubles);
        return { by, part, amount: formatMoney(amount), share: shareOf(amount, whole) };
      }),
  );
}

export function portfolioOn(company: Company, book: DebtBook, day: Day, loans: Loans): Portfolio {
  const debts = debtsOn(company, book, day);
  return {
    total: formatMoney(loans.total),
    source: loans.source,
    notOnBooks: formatMoney(loans.total - sumOf(debts, ({ roubles }) => roubles)),
    weightedRate: weightedRate(debts, day)?.asNumber() ?? null,
    contracts: debts.map((debt) => {
      const contract = termsOn(debt.history.contract, day);
      return {
        contract: contract.id,
        kind: contract.kind,
        lender: contract.lender?.name ?? null,
        currency: contract.currency,
        principal: formatMoney(debt.principal),
        roubles: formatMoney(debt.roubles),
        rate: weightedRate([debt], day)?.asNumber() ?? null,
        maturity: formatDay(endKnownOn(debt.history, day)),
        approvedSeparately: isApprovedSeparately(company, contract.id),
      };
    }),
    structure: structureOf(debts, day),
  };
}
