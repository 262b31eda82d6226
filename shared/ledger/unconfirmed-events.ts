import type { Day } from '../basics/day.js';
import { formatDay } from '../basics/day.js';
import { eventName, movesMoney } from '../contracts/event.js';
import { message } from '../messages/message.js';
import type { Message } from '../messages/wording.js';
import type { Content, StoredEvent } from './snapshot.js';
import { openEvent } from './snapshot.js';

/** It outlasts an edit of the plan's amount or note, which confirms nothing. */
export function planKey({ event }: StoredEvent): string {
  return `${event.date} ${event.type}`;
}

/** A typed movement of money that neither a statement nor a person has confirmed. */
export function isUnconfirmed({ event, line, confirmedBy, isConfirmed }: StoredEvent): boolean {
  return movesMoney(event) && line === undefined && !confirmedBy && !isConfirmed;
}

/**
 * The plans that await confirming: events that were entered before their day, or that a run has
 * seen ahead of it. `seen` holds the keys of those. Assumed settlement asks for no confirming.
 */
export function openPlans(
  content: Content,
  asOf: Day,
  seen: readonly string[] = [],
): StoredEvent[] {
  const { terms } = content;
  const amendments = terms.kind === 'loan' ? (terms.amendments ?? []) : [];
  const settlements = [terms, ...amendments].map(({ settlement }) => settlement);
  if (content.voided || !settlements.includes('recorded')) {
    return [];
  }
  const today = formatDay(asOf);
  return content.events.filter(
    (stored) =>
      isUnconfirmed(stored) &&
      (stored.isPlan ||
        String(stored.event.date) > today ||
        (seen.length > 0 && seen.includes(planKey(stored)))),
  );
}

/** The event as a file has put it in doubt or, given none, with no such doubt. */
export function inDoubt(
  { unlistedBy: _, ...stored }: StoredEvent,
  file: string | undefined,
): StoredEvent {
  return file === undefined ? stored : { ...stored, unlistedBy: file };
}

function namesOf({ event }: StoredEvent): { contract: string; event: Message } {
  return { contract: String(event.contract), event: eventName(openEvent(event)) };
}

export function planWarnings(plans: readonly StoredEvent[], through: string): Message[] {
  return plans
    .filter(({ event }) => String(event.date) <= through)
    .map((plan) => message('plan.unconfirmed', namesOf(plan)));
}

/** Of the events that a later sheet may have replaced. */
export function unlistedWarnings(events: readonly StoredEvent[]): Message[] {
  return events.flatMap((stored) =>
    stored.unlistedBy === undefined
      ? []
      : message('import.event-in-doubt', { ...namesOf(stored), file: stored.unlistedBy }),
  );
}
