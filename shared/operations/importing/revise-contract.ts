import type { Problem } from '../../basics/errors.js';
import { problemAt } from '../../basics/errors.js';
import { contractSchema } from '../../contracts/contract.js';
import { fileNameOf, type MergeMode, mergeEvents } from '../../ledger/event-merge.js';
import { fieldChanges } from '../../ledger/field-changes.js';
import type { Outcome } from '../../ledger/reference-editor.js';
import type { Snapshot } from '../../ledger/snapshot.js';
import { message } from '../../messages/message.js';
import type { Head } from '../../storage/contract-store.js';
import type { Incoming } from './incoming.js';

export type Content = Pick<Snapshot, 'id' | 'terms' | 'voided' | 'events' | 'voidedEvents'>;

/** A contract as an import would leave it. */
export interface Revision {
  readonly incoming: Incoming;
  readonly head: Head | undefined;
  /** Undefined when there is no such contract. */
  readonly content: Content | undefined;
  readonly isChanged: boolean;
  readonly contractOutcomes: readonly Outcome[];
  readonly eventOutcomes: readonly Outcome[];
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

function unknownContract(incoming: Incoming): Revision {
  const { id, origin, voided } = incoming;
  const note = problemAt(origin, message('import.no-such-contract', { id }));
  return {
    incoming,
    head: undefined,
    content: undefined,
    isChanged: false,
    contractOutcomes: voided ? ['unchanged'] : [],
    eventOutcomes: [],
    problems: voided ? [] : [{ ...note, field: 'contract' }],
    warnings: voided ? [note] : [],
  };
}

export function reviseContract(
  incoming: Incoming,
  head: Head | undefined,
  mode: MergeMode,
): Revision {
  const { id, contract, banked } = incoming;
  const stored = head?.snapshot;
  const terms = contract ? contractSchema.encode(contract.value) : stored?.terms;
  if (!terms) {
    return unknownContract(incoming);
  }
  const merged = mergeEvents(stored ?? { events: [], voidedEvents: [] }, incoming, mode);
  const content: Content = {
    id,
    terms,
    voided: incoming.voided ?? (contract ? false : (stored?.voided ?? false)),
    events: [
      ...merged.events,
      ...banked.map((row) => ({ event: row.value, file: fileNameOf(row) })),
    ],
    voidedEvents: merged.voidedEvents,
  };
  const contractOutcomes = contract || incoming.voided ? [termsOutcome(stored, content)] : [];
  const eventOutcomes = [...merged.outcomes, ...banked.map((): Outcome => 'added')];
  const addsToVoid = content.voided && eventOutcomes.includes('added');
  const voidFault = problemAt(incoming.origin, message('import.contract-is-void', { id }));
  return {
    incoming,
    head,
    content,
    isChanged: [...contractOutcomes, ...eventOutcomes].some((outcome) => outcome !== 'unchanged'),
    contractOutcomes,
    eventOutcomes,
    problems: addsToVoid ? [voidFault] : merged.problems,
    warnings: merged.warnings,
  };
}
