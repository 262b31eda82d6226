import * as z from 'zod';
import { type Day, formatDay } from '../../basics/day.js';
import { dateText } from '../../basics/json-fields.js';
import type { Contract } from '../../contracts/contract.js';
import { assignmentsOf, PARTY_ROLES } from '../../contracts/timeline.js';
import { type Language, localDate } from '../../messages/locale.js';

/** It is among a document's figures, so an assignment that is entered late revises the documents after it. */
export const assignmentSchema = z
  .object({ from: dateText, role: z.enum(PARTY_ROLES), name: z.string() })
  .describe('The latest change of lender or borrower');

type ShownAssignment = z.output<typeof assignmentSchema>;

export function assignmentOn(contract: Contract, day: Day): ShownAssignment | undefined {
  const last = assignmentsOf(contract).findLast(({ from }) => from <= day);
  return last && { from: formatDay(last.from), role: last.role, name: last.party.name };
}

export function assignmentRemark(
  { from, role, name }: ShownAssignment,
  language: Language,
): string {
  const date = localDate(from, language);
  if (language === 'ru') {
    return `С ${date} ${role === 'lender' ? 'кредитором' : 'заёмщиком'} по договору является ${name}.`;
  }
  return `From ${date} the ${role} under the agreement is ${name}.`;
}
