import { type Day, NEVER, parseDay } from '../../basics/day.js';
import type { AmendmentDocument } from '../../contracts/amendment.js';
import { type EventDocument, firstDayOf } from '../../contracts/event.js';
import { Market } from '../../market/market.js';
import type { ValuesOf } from '../../messages/message.js';
import { message } from '../../messages/message.js';
import { contentOf } from '../event-rows.js';
import { fieldChanges } from '../field-changes.js';
import { openSnapshot, type Snapshot } from '../snapshot.js';
import type { Change } from './change.js';
import { fieldCause } from './change.js';
import { firstDayTouched, type TermsChange } from './term-reach.js';

const LABELLING_FIELDS = /^(\$schema|title|number|lender|borrower|documents|deadlines|isin)\b/;

/** These decide whether an event is allowed, and never what it costs. */
const PERMITTING_FIELDS =
  /^(sweep|limit\.minimumDrawdown|prepayment\.(bannedThroughDay|noticeBusinessDays)|interest\.rate\.max\w+)\b/;

function valuesOf({
  type,
  date,
  amount,
  quantity,
}: EventDocument): ValuesOf<'cause.event-entered'> {
  const size = amount ?? quantity;
  return { type, date: String(date), size: size === undefined ? undefined : String(size) };
}

function effectiveDay({ type, date }: EventDocument): Day {
  return firstDayOf({ type, date: parseDay(String(date)) });
}

function eventChange(
  code: 'cause.event-entered' | 'cause.event-voided',
  event: EventDocument,
): Change {
  return { effective: effectiveDay(event), cause: message(code, valuesOf(event)) };
}

function editedEvent(before: EventDocument, after: EventDocument): Change {
  const fields = fieldChanges(before, after);
  return {
    effective: Math.min(effectiveDay(before), effectiveDay(after)),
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
  const gone = Map.groupBy(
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

/** A notice says that a pending line may have paid it, so such a line's coming and going revise it. */
function pendingChanges(before: Snapshot, after: Snapshot): Change[] {
  const onlyIn = (
    own: Snapshot,
    other: Snapshot,
    code: 'cause.line-pending' | 'cause.line-decided',
  ): Change[] =>
    (own.possiblePayments ?? [])
      .filter(
        (payment) =>
          !other.possiblePayments?.some((one) => fieldChanges(one, payment).length === 0),
      )
      .map(({ date, amount, dueDate }) => ({
        effective: parseDay(dueDate),
        cause: message(code, { date, amount }),
        minor: true,
      }));
  return [
    ...onlyIn(after, before, 'cause.line-pending'),
    ...onlyIn(before, after, 'cause.line-decided'),
  ];
}

function amendmentsByDate({ terms }: Snapshot): Map<string, AmendmentDocument> {
  const amendments = terms.kind === 'loan' ? (terms.amendments ?? []) : [];
  return new Map(amendments.map((amendment) => [String(amendment.from), amendment]));
}

/** An amendment is known by its date, and touches nothing before it. */
function amendmentChanges(before: Snapshot, after: Snapshot): Change[] {
  const [earlier, later] = [amendmentsByDate(before), amendmentsByDate(after)];
  return [...new Set([...earlier.keys(), ...later.keys()])].flatMap((from) => {
    const [was, is] = [earlier.get(from), later.get(from)];
    const name = { from, number: (is ?? was)?.number?.toString() };
    const fields = fieldChanges(was, is);
    const changes = fields.map(fieldCause);
    const added = message(is ? 'cause.amendment-entered' : 'cause.amendment-removed', name);
    return fields.length === 0
      ? []
      : {
          effective: parseDay(from),
          cause: was && is ? message('cause.amendment-corrected', { ...name, changes }) : added,
          minor: fields.every(({ field }) => field === 'note' || field === 'number'),
        };
  });
}

function termChanges(before: Snapshot, after: Snapshot, market: Market): Change[] {
  const fields = fieldChanges(
    { ...before.terms, amendments: undefined },
    { ...after.terms, amendments: undefined },
  );
  if (fields.length === 0) {
    return [];
  }
  const [earlier, later] = [openSnapshot(before), openSnapshot(after)];
  const correction: TermsChange = {
    versions: [earlier.contract, later.contract],
    events: [...earlier.events, ...later.events],
    calendar: market.calendar(later.contract.calendar),
  };
  return fields.map((change) => ({
    effective: firstDayTouched(change.field, correction),
    // A forecast of any day holds the terms of all the days after it.
    confirmsFrom: -NEVER,
    cause: message('cause.terms-changed', { change: fieldCause(change) }),
    minor: LABELLING_FIELDS.test(change.field) || PERMITTING_FIELDS.test(change.field),
  }));
}

/** How a contract's own inputs changed between two versions. The market only dates the changes. */
export function contractChanges(
  before: Snapshot,
  after: Snapshot,
  market: Market = new Market(),
): Change[] {
  if (before.voided !== after.voided) {
    const code = after.voided ? 'cause.contract-voided' : 'cause.contract-revived';
    return [{ effective: -NEVER, cause: message(code) }];
  }
  return [
    ...termChanges(before, after, market),
    ...amendmentChanges(before, after),
    ...eventChanges(before, after),
    ...pendingChanges(before, after),
  ];
}
