import type { Forecast } from '../../accrual/forecast.js';
import type { Day } from '../../basics/day.js';
import { NEVER } from '../../basics/day.js';
import { termsOn } from '../../contracts/timeline.js';
import type { InputVersions, IssuedDocument, Posting } from '../../ledger/posting.js';
import type { Snapshot } from '../../ledger/snapshot.js';
import { openSnapshot } from '../../ledger/snapshot.js';
import type { HoleSpan } from '../../market/records.js';
import { message } from '../../messages/message.js';
import { UnreadableError } from '../../storage/errors.js';
import type { Link } from '../../storage/table/chain.js';
import type { Book } from '../core/book.js';
import { requireHead } from '../core/book.js';
import type { Reference } from '../core/reference.js';
import { loadReference } from '../core/reference.js';
import type { StoredInputs } from './booked-inputs.js';
import type { DocumentScope } from './due-documents.js';
import { finalHolesOf } from './final-holes.js';

export interface BookingRequest {
  readonly through: Day;
  readonly bookedOn: Day;
  readonly documentsFrom?: Day | undefined;
  /** The run takes the book to a day that no run has published. */
  readonly isNewDay?: boolean | undefined;
  /** Books what this release computes differently, where a run would hold the contract. */
  readonly acceptsNewRules?: boolean | undefined;
  /** Revisions that are among the reports, and that the ledger may not know. Oldest first. */
  readonly found?: readonly IssuedDocument[] | undefined;
  /** The stems of revisions that are lost. One that is still current gets a successor. */
  readonly lost?: readonly string[] | undefined;
  /** The stems of revisions whose numbers are not to be used. */
  readonly reserved?: readonly string[] | undefined;
}

/** A contract's inputs and the end of its ledger, as one attempt read them. */
export interface StoredContract extends StoredInputs {
  readonly finalHoles: readonly HoleSpan[];
  readonly last: Link<Posting> | undefined;
}

/** A run never posts from older inputs than the last posting's, so it reads newer ones if need be. */
export async function readContract(
  book: Book,
  known: Snapshot,
  knownReference: Reference,
): Promise<StoredContract> {
  const last = await book.contracts.postings(known.id).last();
  const used = last?.value.inputs ?? { contract: 0, reference: 0, engine: 0 };
  const snapshot =
    used.contract > known.version ? (await requireHead(book, known.id)).snapshot : known;
  const reference =
    used.reference > knownReference.version ? await loadReference(book) : knownReference;
  if (used.contract > snapshot.version || used.reference > reference.version) {
    throw new UnreadableError(message('ledger.inputs-missing'));
  }
  if (used.engine > book.engine.version) {
    throw new UnreadableError(message('ledger.newer-release'));
  }
  const finalHoles = await finalHolesOf(book, { snapshot, reference }, last?.value);
  return { snapshot, own: openSnapshot(snapshot), reference, finalHoles, last };
}

/** The inputs that the ledger last agreed with in full. */
export function agreedInputs({ value }: Link<Posting>): InputVersions {
  return value.agreedWith ?? value.inputs;
}

/** Undefined for a voided contract. */
export function forecastOf(
  book: Book,
  { snapshot, own, reference, finalHoles }: Omit<StoredContract, 'last'>,
  asOf: Day,
): Forecast | undefined {
  return snapshot.voided
    ? undefined
    : book.engine.forecast(reference.inputsFor(own, finalHoles), asOf);
}

export function documentScope(
  { own: { contract }, reference }: Omit<StoredContract, 'last'>,
  forecast: Forecast | undefined,
  documentsFrom: Day,
): DocumentScope {
  const { market, settings } = reference;
  return {
    contract,
    history: forecast?.history,
    planned: forecast?.planned,
    calendar: market.calendar(termsOn(contract, forecast?.history.asOf ?? NEVER).calendar),
    settings,
    documentsFrom,
  };
}
