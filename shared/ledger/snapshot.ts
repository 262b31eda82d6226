import type { PossiblePayment } from '../accrual/history.js';
import { parseDay } from '../basics/day.js';
import { compareText } from '../basics/lists.js';
import { parseMoney } from '../basics/money.js';
import { storedForm } from '../basics/stored-form.js';
import { type Contract, type ContractDocument, contractSchema } from '../contracts/contract.js';
import { type ContractEvent, type EventDocument, eventSchema } from '../contracts/event.js';
import type { TermSources } from './term-rows.js';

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
  /** The bank line that it was made from. Without one it is a typed event. */
  readonly line?: string;
  /** The bank lines that confirm a typed event. */
  readonly confirmedBy?: readonly string[];
  /** It was entered before its day. */
  readonly isPlan?: true;
  /** A person has said that it happened. */
  readonly isConfirmed?: true;
  /** The file that may have replaced it. It is in doubt until a person keeps it or voids it. */
  readonly unlistedBy?: string;
}

/** A bank line that is booked on a contract, whole or in part. */
export interface BookedLine {
  readonly id: string;
  /** A digest of the decision that it is booked under, if a person made one. */
  readonly decision?: string;
  /** Some of what it puts to this contract is pending. */
  readonly isPartly?: true;
}

export interface StoredPossiblePayment {
  readonly line: string;
  readonly date: string;
  readonly amount: string;
  readonly dueDate: string;
}

/** One version of all of a contract's own inputs. It never changes, and names its predecessor. */
export interface Snapshot extends Provenance {
  readonly id: string;
  readonly version: number;
  /** The hash of the version before. */
  readonly previous: string | null;
  readonly terms: ContractDocument;
  /** Set if sheets have added to the terms. Only an import reads it. */
  readonly termSources?: TermSources | undefined;
  /** A voided contract keeps its terms, for the documents that withdraw it. */
  readonly voided: boolean;
  readonly events: readonly StoredEvent[];
  /** Voided events that have no id, so that the same void row never cancels a second one. */
  readonly voidedEvents: readonly EventDocument[];
  readonly bankLines?: readonly BookedLine[] | undefined;
  /** Pending bank lines that may pay its dues. */
  readonly possiblePayments?: readonly StoredPossiblePayment[] | undefined;
}

/** A snapshot without its place among the versions. */
export type Content = Omit<Snapshot, keyof Provenance | 'version' | 'previous'>;

export function contentOfSnapshot(snapshot: Snapshot): Content {
  const { id, terms, voided, events, voidedEvents, bankLines, possiblePayments } = snapshot;
  const { termSources } = snapshot;
  return { id, terms, termSources, voided, events, voidedEvents, bankLines, possiblePayments };
}

/** Typed events go before a statement's of the same day, and otherwise each keeps its place. */
export function inStoredOrder(events: Iterable<StoredEvent>): StoredEvent[] {
  return [...events].sort(
    (a, b) =>
      compareText(String(a.event.date), String(b.event.date)) ||
      Number(a.line !== undefined) - Number(b.line !== undefined),
  );
}

export interface ContractInputs {
  readonly contract: Contract;
  readonly events: readonly ContractEvent[];
  readonly possiblePayments?: readonly PossiblePayment[] | undefined;
}

const openTerms = storedForm(contractSchema);

export const openEvent: (stored: unknown) => ContractEvent = storedForm(eventSchema);

/** No input rule applies here, so a stricter one never shuts an old book. */
export function openSnapshot(
  snapshot: Pick<Snapshot, 'terms' | 'events' | 'possiblePayments'>,
): ContractInputs {
  return {
    contract: openTerms(snapshot.terms),
    events: snapshot.events.map(({ event }) => openEvent(event)),
    possiblePayments: snapshot.possiblePayments?.map(({ line, date, amount, dueDate }) => ({
      line,
      date: parseDay(date),
      amount: parseMoney(amount),
      dueDate: parseDay(dueDate),
    })),
  };
}
