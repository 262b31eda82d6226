import * as z from 'zod';
import { wordedSchema } from '../basics/message-schema.js';
import { type Message, message, type ValuesOf } from '../messages/message.js';
import { worded } from '../messages/word.js';
import type { Deal } from './deal.js';
import { type DealInputs, isNeutralAmendment, isRefinancing } from './deal-effect.js';
import { type Note, note } from './notes.js';
import type { Group } from './statement-terms.js';

export const decisionSchema = z.object({
  boardApproval: z.boolean(),
  /** The row of the decision table, from 1. */
  row: z.int(),
  rule: z.enum([
    'special-terms',
    'not-a-loan',
    'refinancing',
    'over-cap',
    'outside-plan',
    'no-cap',
    'no-plan',
    'within-limits',
  ]),
  reason: z.string(),
  reasonDetails: wordedSchema,
});
export type Decision = z.output<typeof decisionSchema>;

type DecidingRule = Decision['rule'];
type SpecialTerm = ValuesOf<'deal.special-terms'>['terms'][number];

/** Where the company stands on the signing date. */
export interface Situation {
  readonly group: Group;
  /** The cap, or in group C the credit plan. Undefined when there is none in force. */
  readonly isWithinCeiling: boolean | undefined;
}

function specialTerms(deal: Deal): SpecialTerm[] {
  const terms: [SpecialTerm, boolean | undefined][] = [
    ['securedOnNonCurrentAssets', deal.securedOnNonCurrentAssets],
    ['internationalInstitution', deal.internationalInstitution],
    ['foreignCurrency', deal.currency !== 'RUB'],
    ['tiedToForeignCurrency', deal.tiedToForeignCurrency],
    ['foreignLaw', deal.foreignLaw],
    ['projectFinance', deal.projectFinance],
  ];
  return terms.filter(([, holds]) => holds).map(([term]) => term);
}

function needed(row: number, rule: DecidingRule, reason: Message): Decision {
  const reasonDetails = worded(reason);
  return { boardApproval: true, row, rule, reason: reasonDetails.message, reasonDetails };
}

function notNeeded(row: number, rule: DecidingRule, reason: Message): Decision {
  return { ...needed(row, rule, reason), boardApproval: false };
}

function againstPlan(deal: Deal, isWithinPlan: boolean | undefined): Decision {
  if (isWithinPlan === undefined) {
    return needed(4, 'no-plan', message('deal.no-plan'));
  }
  return isWithinPlan && !deal.outsideCreditPlan
    ? notNeeded(5, 'within-limits', message('deal.within-plan'))
    : needed(4, 'outside-plan', message('deal.outside-plan'));
}

function againstCap(isWithinCap: boolean | undefined): Decision {
  if (isWithinCap === undefined) {
    return needed(4, 'no-cap', message('deal.no-cap'));
  }
  return isWithinCap
    ? notNeeded(5, 'within-limits', message('deal.within-cap'))
    : needed(4, 'over-cap', message('deal.over-cap'));
}

function addsNoDebt(inputs: DealInputs): boolean {
  return isRefinancing(inputs) || isNeutralAmendment(inputs);
}

/** The first row that fits decides. */
export function decide(inputs: DealInputs, { group, isWithinCeiling }: Situation): Decision {
  const { deal } = inputs;
  const special = specialTerms(deal);
  if (special.length > 0) {
    return needed(1, 'special-terms', message('deal.special-terms', { terms: special }));
  }
  if (deal.type !== 'loan' && deal.type !== 'credit-line') {
    return needed(2, 'not-a-loan', message('deal.not-a-loan', { type: deal.type }));
  }
  if (addsNoDebt(inputs) && (group === 'A' || isWithinCeiling === undefined)) {
    const amendment = deal.amends !== undefined;
    return notNeeded(3, 'refinancing', message('deal.exempt-refinancing', { amendment, group }));
  }
  return group === 'C' ? againstPlan(deal, isWithinCeiling) : againstCap(isWithinCeiling);
}

export function decisionNotes(inputs: DealInputs, group: Group, { row }: Decision): Note[] {
  return group === 'C' && row > 3 && addsNoDebt(inputs) ? [note('refinancing-under-plan')] : [];
}
