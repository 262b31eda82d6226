import type { Contract } from '../contracts/contract.js';
import { eventName } from '../contracts/event.js';
import { type Message, message } from '../messages/message.js';
import { misfitOf } from './event-fit.js';
import type { Breach, ReplayInputs } from './history.js';
import { checkSweeps, type SweepFindings, sharesSweeps } from './lender-rights/sweep-ceiling.js';

type TermsAndEvents = Pick<ReplayInputs, 'contract' | 'events'>;

/** Names the contract and the event, and says whether a waiver would mend it. */
export function describeBreach({ event, code, values }: Breach, contract: Contract): Message {
  return message('event.breaks-terms', {
    contract: contract.id,
    event: eventName(event),
    breach: { code, values },
    waivable: !event.waived && misfitOf(event, contract) === undefined,
  });
}

function hasSweeps({ events }: TermsAndEvents): boolean {
  return events.some((event) => event.type === 'sweep');
}

/** The one rule that spans contracts, which is why the replay leaves it out. */
export function sweepFindings(own: TermsAndEvents, book: readonly TermsAndEvents[]): SweepFindings {
  const { contract, events } = own;
  if (contract.kind !== 'loan' || !hasSweeps(own)) {
    return { breaches: [], warnings: [] };
  }
  const related = book
    .filter((other) => sharesSweeps(contract, other.contract))
    .flatMap((other) => other.events.filter((event) => event.type === 'sweep'));
  return checkSweeps(contract, events, related);
}
