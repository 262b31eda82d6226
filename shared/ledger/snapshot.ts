import { storedForm } from '../basics/stored-form.js';
import { type Contract, type ContractDocument, contractSchema } from '../contracts/contract.js';
import { type ContractEvent, type EventDocument, eventSchema } from '../contracts/event.js';

/** Where a version of an input came from. */
export interface Provenance {
  /** When it arrived, as an ISO instant. */
  readonly at: string;
  /** The files, the download or the operation that brought it. */
  readonly source: string;
  /** Who asked for the change, where that is known. */
  readonly author?: string | undefined;
}

export interface StoredEvent {
  readonly event: EventDocument;
  /** The name of the file that brought it. */
  readonly file: string;
}

/** One version of all of a contract's own inputs. It never changes, and names its predecessor. */
export interface Snapshot extends Provenance {
  readonly id: string;
  readonly version: number;
  /** The hash of the version before. */
  readonly previous: string | null;
  readonly terms: ContractDocument;
  /** A voided contract keeps its terms, for the documents that withdraw it. */
  readonly voided: boolean;
  readonly events: readonly StoredEvent[];
  /** Voided events that have no id, so that the same void row never cancels a second one. */
  readonly voidedEvents: readonly EventDocument[];
}

export interface ContractInputs {
  readonly contract: Contract;
  readonly events: readonly ContractEvent[];
}

const openTerms = storedForm(contractSchema);

export const openEvent: (stored: unknown) => ContractEvent = storedForm(eventSchema);

/** No input rule applies here, so a stricter one never shuts an old book. */
export function openSnapshot(snapshot: Pick<Snapshot, 'terms' | 'events'>): ContractInputs {
  return {
    contract: openTerms(snapshot.terms),
    events: snapshot.events.map(({ event }) => openEvent(event)),
  };
}
