import { NEVER, parseDay } from '../../basics/day.js';
import { groupBy } from '../../basics/lists.js';
import type { EventDocument } from '../../contracts/event.js';
import type { ValuesOf } from '../../messages/message.js';
import { message } from '../../messages/message.js';
import { contentOf } from '../event-merge.js';
import { fieldChanges } from '../field-changes.js';
import type { Snapshot } from '../snapshot.js';
import type { Change } from './change.js';
import { fieldCause } from './change.js';

const LABELLING_FIELDS = /^(\$schema|title|number|lender|borrower|documents|deadlines|isin)\b/;

function valuesOf({
  type,
  date,
  amount,
  quantity,
}: EventDocument): ValuesOf<'cause.event-entered'> {
  const size = amount ?? quantity;
  return { type, date: String(date), size: size === undefined ? undefined : String(size) };
}

function eventChange(
  code: 'cause.event-entered' | 'cause.event-voided',
  event: EventDocument,
): Change {
  return { effective: parseDay(String(event.date)), cause: message(code, valuesOf(event)) };
}

function editedEvent(before: EventDocument, after: EventDocument): Change {
  const fields = fieldChanges(before, after);
  return {
    effective: Math.min(parseDay(String(before.date)), parseDay(String(after.date))),
    cause: message('cause.event-corrected', {
      ...valuesOf(after),
      changes: fields.map(fieldCause),
    }),
    minor: fields.every(({ field }) => field === 'note' || field === 'waived'),
  };
}

function eventChanges(before: Snapshot, after: Snapshot): Change[] {
  const identity = (event: EventDocument): string =>
    event.id === undefined ? contentOf(event) : `#${event.id}`;
  const gone = groupBy(
    before.events.map(({ event }) => event),
    identity,
  );
  const changes: Change[] = [];
  for (const { event } of after.events) {
    const earlier = gone.get(identity(event))?.pop();
    if (!earlier) {
      changes.push(eventChange('cause.event-entered', event));
    } else if (event.id !== undefined && contentOf(earlier) !== contentOf(event)) {
      changes.push(editedEvent(earlier, event));
    }
  }
  for (const event of [...gone.values()].flat()) {
    changes.push(eventChange('cause.event-voided', event));
  }
  return changes;
}

/** How a contract's own inputs changed between two versions. */
export function contractChanges(before: Snapshot, after: Snapshot): Change[] {
  if (before.voided !== after.voided) {
    const code = after.voided ? 'cause.contract-voided' : 'cause.contract-revived';
    return [{ effective: -NEVER, cause: message(code) }];
  }
  const terms = fieldChanges(before.terms, after.terms).map((change) => ({
    effective: -NEVER,
    cause: message('cause.terms-changed', { change: fieldCause(change) }),
    minor: LABELLING_FIELDS.test(change.field),
  }));
  return [...terms, ...eventChanges(before, after)];
}
