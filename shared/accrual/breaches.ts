import type { Day } from '../basics/day.js';
import { MissingInputError } from '../basics/errors.js';
import { type Contract, openingDate } from '../contracts/contract.js';
import { eventName } from '../contracts/event.js';
import type { Code } from '../messages/message.js';
import { type Message, message } from '../messages/message.js';
import { misfitOf } from './event-fit.js';
import type { Breach, History, ReplayInputs } from './history.js';
import { checkSweeps, type SweepFindings, sharesSweeps } from './lender-rights/sweep-ceiling.js';
import { replay } from './replay.js';
import { restsOnAmounts, withoutFixings } from './without-fixings.js';

type TermsAndEvents = Pick<ReplayInputs, 'contract' | 'events'>;

/** No agreement of the parties makes these possible. */
const BEYOND_WAIVER: readonly string[] = [
  'billed.twice',
  'turnover.twice',
  'write-off.above-debt',
  'refund.above-credit',
] satisfies Code[];

/** Names the contract and the event, and says whether a waiver would mend it. */
export function describeBreach({ event, code, values }: Breach, contract: Contract): Message {
  return message('event.breaks-terms', {
    contract: contract.id,
    event: eventName(event),
    breach: { code, values },
    waivable:
      !event.waived && !BEYOND_WAIVER.includes(code) && misfitOf(event, contract) === undefined,
  });
}

/** For a question that looks past the day through which its events were judged. */
export function breachesAfter({ breaches, contract }: History, day: Day): Message[] {
  return breaches
    .filter(({ event }) => event.date > day)
    .map((breach) => describeBreach(breach, contract));
}

export function hasSweeps({ events }: TermsAndEvents): boolean {
  return events.some((event) => event.type === 'sweep');
}

/** The one rule that spans contracts, which is why the replay leaves it out. */
export function sweepFindings(own: TermsAndEvents, book: readonly TermsAndEvents[]): SweepFindings {
  const { contract, events } = own;
  if (contract.kind !== 'loan' || !hasSweeps(own)) {
    return { breaches: [], warnings: [] };
  }
  const related = book.flatMap((other) =>
    other.events.filter(
      ({ type, date }) => type === 'sweep' && sharesSweeps(contract, other.contract, date),
    ),
  );
  return checkSweeps(contract, events, related);
}

/** Events are often stored before their fixings, and must keep to the terms all the same. */
export function replayedBreaches(
  inputs: ReplayInputs,
  asOf: Day,
  onMissing?: (reason: Message) => void,
): readonly Breach[] {
  try {
    return replay(inputs, { asOf }).breaches;
  } catch (error) {
    if (!(error instanceof MissingInputError)) {
      throw error;
    }
    const { breaches } = replay(withoutFixings(inputs), { asOf });
    onMissing?.(error.reason);
    return breaches.filter((breach) => !restsOnAmounts(breach, inputs.contract));
  }
}

/** Every breach by the close of a day, for a book that no import has just checked. */
export function breachesThrough(
  inputs: ReplayInputs,
  book: readonly TermsAndEvents[],
  through: Day,
): Message[] {
  const { contract } = inputs;
  const events = inputs.events.filter(({ date }) => date <= through);
  if (events.length === 0) {
    return [];
  }
  const own = { ...inputs, events };
  const asOf = events.reduce(
    (last, { date }) => Math.max(last, date),
    openingDate(contract) ?? contract.start,
  );
  return [...replayedBreaches(own, asOf), ...sweepFindings(own, book).breaches].map((breach) =>
    describeBreach(breach, contract),
  );
}
