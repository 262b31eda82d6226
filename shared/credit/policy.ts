import * as z from 'zod';
import type { Day } from '../basics/day.js';
import { moneyText, rateText } from '../basics/json-fields.js';
import { wordedSchema } from '../basics/message-schema.js';
import { formatMoney } from '../basics/money.js';
import { worded } from '../messages/word.js';
import { ADJUSTABLE_FIGURES, type Allowance } from './board-terms.js';
import { type Company, companyName } from './company.js';
import type { Counted } from './counterparties.js';
import { limitTestSchema } from './limits.js';
import { CAP_RATE_SOURCES, type CapFormula, creditPlanOn, loanCapOn } from './loan-cap.js';
import { noteSchema } from './notes.js';
import type { Sum } from './policy-figures.js';
import { availableFrom, formatParts, yearEnd } from './statements.js';
import { type PolicyInputs, standingOf } from './year-standing.js';

const policySumSchema = z.object({
  figure: z.enum(ADJUSTABLE_FIGURES),
  year: z.int(),
  parts: z.record(z.string(), moneyText),
  adjustments: z.array(z.object({ amount: moneyText, decision: z.string() })),
  amount: moneyText,
});
export type PolicySum = z.output<typeof policySumSchema>;

/** An investment or a guarantee, how much of it counts, and why. */
const policyItemSchema = z.object({
  title: z.string(),
  amount: moneyText,
  counted: moneyText,
  reason: z.string(),
  reasonDetails: wordedSchema,
});
export type PolicyItem = z.output<typeof policyItemSchema>;

export const policySchema = z.object({
  id: z.string(),
  name: z.string(),
  year: z.int(),
  ...limitTestSchema.shape,
  meanEbitda: moneyText,
  modifiedOperatingFlow: moneyText,
  borrowedCapital: moneyText,
  netFinancialDebt: moneyText,
  debtService: moneyText,
  debtServiceSource: z.enum(['given', 'books']),
  debtServiceByContract: z.array(z.object({ contract: z.string(), amount: moneyText })),
  /** Null in groups B and C, unless the board has set one. */
  loanCap: moneyText.nullable(),
  loanCapSource: z.enum(['formula', 'board']).nullable(),
  loanCapDecision: z.string().nullable(),
  loanCapFormula: z
    .object({
      byEbitda: moneyText,
      byEquity: moneyText,
      byDebtService: moneyText,
      rate: rateText,
      rateSource: z.enum(CAP_RATE_SOURCES),
    })
    .nullable(),
  creditPlan: moneyText.nullable(),
  figures: z.array(policySumSchema),
  investments: z.array(policyItemSchema),
  guarantees: z.array(policyItemSchema),
  notes: z.array(noteSchema),
});
export type DebtPolicy = z.output<typeof policySchema>;

/**
 * The day on which the cap or plan for a year's statements is read. If the 2023 statements come out
 * on 31 March 2024 and the board sets a cap from 20 April, it is 20 April.
 */
function decisionDay(company: Company, year: number, decisions: readonly Allowance[] = []): Day {
  const available = availableFrom(company, year);
  const later = decisions
    .map(({ from }) => from)
    .filter((from) => from >= available && from <= yearEnd(year + 1));
  return later.length === 0 ? available : Math.min(...later);
}

function shownSum({ figure, year, parts, adjustments, amount }: Sum): PolicySum {
  return {
    figure,
    year,
    parts: formatParts(parts),
    adjustments: adjustments.map((own) => ({
      amount: formatMoney(own.amount),
      decision: own.decision,
    })),
    amount: formatMoney(amount),
  };
}

function shownItem({ title, amount, counted, reason }: Counted): PolicyItem {
  const reasonDetails = worded(reason);
  return {
    title,
    amount: formatMoney(amount),
    counted: formatMoney(counted),
    reason: reasonDetails.message,
    reasonDetails,
  };
}

function shownFormula(formula: CapFormula): DebtPolicy['loanCapFormula'] {
  return {
    byEbitda: formula.byEbitda.asMoney(),
    byEquity: formula.byEquity.asMoney(),
    byDebtService: formula.byDebtService.asMoney(),
    rate: formula.rate.percent.asNumber(),
    rateSource: formula.rate.source,
  };
}

/** The limits on a year's statements, the group that they put the company in, and its cap on loans. */
export function debtPolicy(inputs: PolicyInputs & { readonly year: number }): DebtPolicy {
  const { company, year } = inputs;
  const standing = standingOf(inputs, year);
  const { figures } = standing;
  const cap = loanCapOn(inputs, standing, decisionDay(company, year, company.board?.caps));
  const plan = creditPlanOn(company, decisionDay(company, year, company.board?.creditPlans));
  return {
    id: company.id,
    name: companyName(company),
    year,
    ...standing.test,
    meanEbitda: figures.meanEbitda.asMoney(),
    modifiedOperatingFlow: figures.modifiedOperatingFlow.asMoney(),
    borrowedCapital: formatMoney(figures.borrowedCapital),
    netFinancialDebt: formatMoney(figures.netFinancialDebt),
    debtService: formatMoney(figures.debtService),
    debtServiceSource: figures.service.source,
    debtServiceByContract: figures.service.contracts.map(({ contract, amount }) => ({
      contract,
      amount: formatMoney(amount),
    })),
    loanCap: cap?.amount.asMoney() ?? null,
    loanCapSource: cap && cap.source !== 'credit-plan' ? cap.source : null,
    loanCapDecision: cap?.decision ?? null,
    loanCapFormula: cap?.formula ? shownFormula(cap.formula) : null,
    creditPlan: plan?.amount.asMoney() ?? null,
    figures: figures.sums.map(shownSum),
    investments: figures.investments.map(shownItem),
    guarantees: figures.guarantees.map(shownItem),
    notes: [...figures.service.notes],
  };
}
