import * as z from 'zod';
import { addMonths, type Day, formatDay, startOfMonth, yearOf } from '../basics/day.js';
import { InputError } from '../basics/errors.js';
import { dateText, moneyText, rateText } from '../basics/json-fields.js';
import { wordedSchema } from '../basics/message-schema.js';
import { formatMoney } from '../basics/money.js';
import { parseRate } from '../basics/rate.js';
import { type Message, message } from '../messages/message.js';
import { worded } from '../messages/word.js';
import { companyName } from './company.js';
import { DEAL_TYPES } from './deal.js';
import { type DealCost, dealCost, dealCostSchema, dealStart } from './deal-cost.js';
import {
  type DealEffect,
  type DealInputs,
  dealEffect,
  isRefinancing,
  loansWithDeal,
  withDeal,
} from './deal-effect.js';
import { decide, decisionNotes, decisionSchema } from './decision-table.js';
import { Fraction, shareOf } from './fraction.js';
import { isWithin, limitTestSchema, testLimits } from './limits.js';
import { CEILING_SOURCES, ceilingOn } from './loan-cap.js';
import { loansOn, quarterEnds } from './loans.js';
import { noteSchema } from './notes.js';
import type { Basis } from './policy-figures.js';
import { GROUPS } from './statement-terms.js';
import { requireYearOn } from './statements.js';
import { forecastStanding, standingOf, type YearStanding } from './year-standing.js';

const DEFAULT_GROWTH_FLAG = parseRate('15');

/** A cap is set for a year, so that is how far a deal is tested against it. */
const TESTED_MONTHS = 12;

const beforeAndAfterSchema = z.object({
  year: z.int(),
  before: limitTestSchema,
  after: limitTestSchema,
});
export type BeforeAndAfter = z.output<typeof beforeAndAfterSchema>;

/** The loans that the cap or plan counts, on the tested day when they are highest with the deal. */
const loansAgainstCeilingSchema = z.object({
  date: dateText,
  before: moneyText,
  after: moneyText,
  ceiling: moneyText.nullable(),
  ceilingSource: z.enum(CEILING_SOURCES).nullable(),
  within: z.boolean().nullable(),
});
type LoansAgainstCeiling = z.output<typeof loansAgainstCeilingSchema>;

const boardPaperSchema = z.object({
  purpose: z.string().nullable(),
  monthEnd: dateText,
  portfolioAtMonthEnd: moneyText,
  /** Without the deal. */
  portfolioAtSigning: moneyText,
  /** Null when there was no debt at the month end. */
  growthPercent: rateText.nullable(),
  growthFlagged: z.boolean(),
  forecast: beforeAndAfterSchema.nullable(),
});
export type BoardPaper = z.output<typeof boardPaperSchema>;

export const dealAssessmentSchema = z.object({
  id: z.string().nullable(),
  company: z.string(),
  name: z.string(),
  type: z.enum(DEAL_TYPES),
  signing: dateText,
  amount: moneyText,
  currency: z.string(),
  group: z.enum(GROUPS),
  ...decisionSchema.shape,
  refinancing: z.boolean(),
  cost: dealCostSchema,
  loans: loansAgainstCeilingSchema,
  ...beforeAndAfterSchema.shape,
  /** Where the deal breaks the policy, whoever approves it. */
  objections: z.array(z.string()),
  objectionDetails: z.array(wordedSchema),
  paper: boardPaperSchema,
  notes: z.array(noteSchema),
});
export type DealAssessment = z.output<typeof dealAssessmentSchema>;

/** The drawdown day, and each quarter end of the deal's first year. */
function testedDays({ deal }: DealInputs): Day[] {
  const start = dealStart(deal);
  const last = Math.min(deal.maturity, addMonths(start, TESTED_MONTHS)) - 1;
  return [start, ...quarterEnds(start, last)];
}

function againstCeiling(inputs: DealInputs, standing: YearStanding): LoansAgainstCeiling {
  const ceiling = ceilingOn(inputs, standing, inputs.deal.signing);
  const peak = testedDays(inputs)
    .map((day) => ({ day, loans: loansWithDeal(inputs, day) }))
    .reduce((highest, other) => (other.loans > highest.loans ? other : highest));
  return {
    date: formatDay(peak.day),
    before: formatMoney(loansOn(inputs.company, inputs.book, peak.day).counted),
    after: formatMoney(peak.loans),
    ceiling: ceiling?.amount.asMoney() ?? null,
    ceilingSource: ceiling?.source ?? null,
    within: ceiling ? isWithin(peak.loans, ceiling.amount) : null,
  };
}

function beforeAndAfter(
  inputs: DealInputs,
  standing: YearStanding,
  effect: DealEffect,
): BeforeAndAfter {
  const after = testLimits(inputs.company, withDeal(standing.figures, effect));
  return { year: standing.year, before: standing.test, after };
}

function boardPaper(
  { deal, company, book }: DealInputs,
  forecast: BeforeAndAfter | null,
): BoardPaper {
  const monthEnd = startOfMonth(deal.signing) - 1;
  const then = loansOn(company, book, monthEnd).total;
  const now = loansOn(company, book, deal.signing).total;
  const flag = Fraction.ofRate(company.policy?.growthFlag ?? DEFAULT_GROWTH_FLAG);
  return {
    purpose: deal.purpose ?? null,
    monthEnd: formatDay(monthEnd),
    portfolioAtMonthEnd: formatMoney(then),
    portfolioAtSigning: formatMoney(now),
    growthPercent: shareOf(now - then, then),
    growthFlagged: !isWithin(now - then, flag.times(then).over(100n)),
    forecast,
  };
}

function objectionsTo(
  { deal }: DealInputs,
  cost: DealCost,
  tests: Readonly<Record<Basis, BeforeAndAfter | null>>,
): Message[] {
  const { allIn, ceiling, withinCeiling } = cost;
  const tooDear =
    ceiling === null || withinCeiling
      ? []
      : [message('deal.cost-above-ceiling', { allIn, ceiling })];
  const pushes = (['statements', 'forecast'] as const).flatMap((basis) => {
    const test = tests[basis];
    return deal.investmentLoan && test && test.before.group !== 'C' && test.after.group === 'C'
      ? [message('deal.pushes-into-group-c', { year: test.year, basis })]
      : [];
  });
  return [...tooDear, ...pushes];
}

/** Whether a proposed borrowing needs the board, and what it does to the company's limits. */
export function assessDeal(inputs: DealInputs): DealAssessment {
  const { deal, company, book, market } = inputs;
  if (deal.company !== company.id) {
    throw new InputError(
      message('deal.other-company', { named: deal.company, company: company.id }),
    );
  }
  const standing = standingOf(inputs, requireYearOn(company, deal.signing));
  const { group } = standing.test;
  const loans = againstCeiling(inputs, standing);
  const decision = decide(inputs, { group, isWithinCeiling: loans.within ?? undefined });
  const cost = dealCost(deal, company, market);
  const effect = dealEffect(inputs);
  const statements = beforeAndAfter(inputs, standing, effect);
  const ahead = forecastStanding(inputs, yearOf(dealStart(deal)));
  const forecast = ahead.standing ? beforeAndAfter(inputs, ahead.standing, effect) : null;
  const objections = objectionsTo(inputs, cost, { statements, forecast }).map((own) => worded(own));
  return {
    id: deal.id ?? null,
    company: company.id,
    name: companyName(company),
    type: deal.type,
    signing: formatDay(deal.signing),
    amount: formatMoney(deal.amount),
    currency: deal.currency,
    group,
    ...decision,
    refinancing: isRefinancing(inputs),
    cost,
    loans,
    ...statements,
    objections: objections.map((own) => own.message),
    objectionDetails: objections,
    paper: boardPaper(inputs, forecast),
    notes: [
      ...decisionNotes(inputs, group, decision),
      ...standing.figures.service.notes,
      ...loansOn(company, book, deal.signing).notes,
      ...ahead.notes,
    ],
  };
}
