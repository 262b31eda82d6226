import { misfitOf } from '../accrual/event-fit.js';
import type { Breach } from '../accrual/history.js';
import {
  checkSweeps,
  type SweepFindings,
  sharesSweeps,
} from '../accrual/lender-rights/sweep-ceiling.js';
import type { Contract } from '../contracts/contract.js';
import { describeEvent } from '../contracts/event.js';
import type { ContractInputs } from '../ledger/snapshot.js';

export function describeBreach({ event, message }: Breach, contract: Contract): string {
  const waivable = !event.waived && misfitOf(event, contract) === undefined;
  const advice = waivable ? ' (if the parties agreed to it, add "waived: yes" to its row)' : '';
  return `${contract.id}: the ${describeEvent(event)} breaks the terms: ${message}${advice}`;
}

function hasSweeps({ events }: ContractInputs): boolean {
  return events.some((event) => event.type === 'sweep');
}

/** The one rule that spans contracts, which is why the replay leaves it out. */
export function sweepFindings(own: ContractInputs, book: readonly ContractInputs[]): SweepFindings {
  const { contract, events } = own;
  if (contract.kind !== 'loan' || !hasSweeps(own)) {
    return { breaches: [], warnings: [] };
  }
  const related = book
    .filter((other) => sharesSweeps(contract, other.contract))
    .flatMap((other) => other.events.filter((event) => event.type === 'sweep'));
  return checkSweeps(contract, events, related);
}
