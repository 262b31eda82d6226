import type { Day } from '../../basics/day.js';
import { NEVER } from '../../basics/day.js';
import type { Problem } from '../../basics/errors.js';
import { problemAt } from '../../basics/errors.js';
import { openingDate } from '../../contracts/contract.js';
import { REGISTER_DRAWDOWN } from '../../intake/tables/register.js';
import type { VoidedLine } from '../../ledger/event-merge.js';
import { type MergeMode, mergeEvents } from '../../ledger/event-merge.js';
import { contentOf } from '../../ledger/event-rows.js';
import { fieldChanges } from '../../ledger/field-changes.js';
import type { Outcome } from '../../ledger/reference-editor.js';
import type { Content, Snapshot } from '../../ledger/snapshot.js';
import { contentOfSnapshot } from '../../ledger/snapshot.js';
import { message } from '../../messages/message.js';
import type { Head } from '../../storage/contract-store.js';
import type { Incoming } from './incoming.js';
import { nothingIncoming } from './incoming.js';
import { type RevisedTerms, reviseTerms } from './revise-terms.js';

/** A contract as an import would leave it. */
export interface Revision {
  readonly incoming: Incoming;
  readonly head: Head | undefined;
  /** Undefined when there is no such contract. */
  readonly content: Content | undefined;
  readonly isChanged: boolean;
  readonly contractOutcomes: readonly Outcome[];
  readonly eventOutcomes: readonly Outcome[];
  readonly termRowOutcomes: RevisedTerms['outcomes'];
  readonly voidedLines: readonly VoidedLine[];
  /** The bank line behind each event that statements add. */
  readonly bookedLines: readonly string[];
  /** Statements only add to it, and their matching has held that to the terms already. */
  readonly isChecked?: boolean;
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
}

function termsOutcome(stored: Snapshot | undefined, content: Content): Outcome {
  if (!stored) {
    return 'added';
  }
  if (stored.voided !== content.voided) {
    return content.voided ? 'voided' : 'changed';
  }
  return fieldChanges(stored.terms, content.terms).length > 0 ? 'changed' : 'unchanged';
}

const NO_CHANGE = {
  isChanged: false,
  contractOutcomes: [],
  eventOutcomes: [],
  termRowOutcomes: [],
  voidedLines: [],
  bookedLines: [],
  problems: [],
  warnings: [],
} as const;

function unknownContract(incoming: Incoming): Revision {
  const { id, origin, voided } = incoming;
  const note = problemAt(origin, message('import.no-such-contract', { id }));
  const unknown = { ...NO_CHANGE, incoming, head: undefined, content: undefined };
  return voided
    ? { ...unknown, contractOutcomes: ['unchanged'], warnings: [note] }
    : { ...unknown, problems: [{ ...note, field: 'contract' }] };
}

/** A stored contract of which the files say nothing. */
export function unrevised(head: Head): Revision {
  return {
    ...NO_CHANGE,
    incoming: nothingIncoming(head.snapshot.id),
    head,
    content: contentOfSnapshot(head.snapshot),
  };
}

function statementEvents(content: Content | undefined): Map<string, string> {
  return new Map(
    content?.events.flatMap(({ event, line }) =>
      line === undefined ? [] : [[`${line} ${contentOf(event)}`, line]],
    ),
  );
}

/** The same revision, with the content that matching the bank lines has given it. */
export function withBankLines(revision: Revision, content: Content): Revision {
  const [before, after] = [statementEvents(revision.content), statementEvents(content)];
  const bookedLines = [...after].flatMap(([key, line]) => (before.has(key) ? [] : line));
  return {
    ...revision,
    content,
    isChanged: true,
    // A sweep's ceiling spans contracts, which the matching does not see.
    isChecked:
      !revision.isChanged &&
      content.events.every(
        ({ event, line }) =>
          event.type !== 'sweep' || line === undefined || !bookedLines.includes(line),
      ) &&
      [...before.keys()].every((key) => after.has(key)),
    eventOutcomes: [...revision.eventOutcomes, ...bookedLines.map((): Outcome => 'added')],
    bookedLines,
  };
}

/** An opening position holds the drawdown that an earlier version of the register's row made. */
function withoutHeldDrawdown(incoming: Incoming, stored: Snapshot | undefined): Incoming {
  const { contract, isRegistered, voidedIds } = incoming;
  const isHeld =
    contract &&
    isRegistered &&
    openingDate(contract.value) !== undefined &&
    stored?.events.some(({ event }) => event.id === REGISTER_DRAWDOWN) &&
    !voidedIds.some(({ value }) => value === REGISTER_DRAWDOWN);
  return isHeld
    ? {
        ...incoming,
        voidedIds: [...voidedIds, { value: REGISTER_DRAWDOWN, origin: contract.origin }],
      }
    : incoming;
}

/** An event that is dated after `today` is kept as a plan. */
export function reviseContract(
  incoming: Incoming,
  head: Head | undefined,
  mode: MergeMode,
  today: Day = NEVER,
): Revision {
  const { id, contract } = incoming;
  const stored = head?.snapshot;
  const revised = reviseTerms(incoming, stored, mode);
  if (!revised) {
    return unknownContract(incoming);
  }
  const { terms, termSources, outcomes: termRowOutcomes } = revised;
  const events = withoutHeldDrawdown(incoming, stored);
  const merged = mergeEvents(stored ?? { events: [], voidedEvents: [] }, events, mode, today);
  const content: Content = {
    ...(stored && contentOfSnapshot(stored)),
    id,
    terms,
    termSources,
    voided: incoming.voided ?? (contract ? false : (stored?.voided ?? false)),
    events: merged.events,
    voidedEvents: merged.voidedEvents,
  };
  const contractOutcomes = contract || incoming.voided ? [termsOutcome(stored, content)] : [];
  const ofRecords = [...merged.outcomes, ...termRowOutcomes.map(([, outcome]) => outcome)];
  const addsToVoid = content.voided && ofRecords.includes('added');
  const voidFault = problemAt(incoming.origin, message('import.contract-is-void', { id }));
  return {
    incoming,
    head,
    content,
    isChanged:
      merged.changesDoubts ||
      fieldChanges(stored?.termSources, termSources).length > 0 ||
      [...contractOutcomes, ...ofRecords].some((outcome) => outcome !== 'unchanged'),
    contractOutcomes,
    eventOutcomes: merged.outcomes,
    termRowOutcomes,
    voidedLines: merged.voidedLines,
    bookedLines: [],
    problems: addsToVoid ? [voidFault] : [...revised.problems, ...merged.problems],
    warnings: [...revised.warnings, ...merged.warnings],
  };
}
