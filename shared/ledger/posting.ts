import type { AccrualKind, MovementKind, MovementType } from '../accrual/history.js';
import type { Message } from '../messages/wording.js';

/**
 * The stored format of the ledger. Dates are ISO text and money is decimal text. Whatever is
 * changed here, every release must still read what the earlier ones wrote.
 */

interface Marked {
  readonly cause?: Message;
  readonly provisional?: true;
}

/** One movement on one day. */
export interface StoredMovement extends Marked {
  readonly date: string;
  readonly type: MovementType;
  readonly kind: MovementKind;
  readonly amount: string;
  readonly dueDate?: string;
  readonly account?: string;
}

/** Accruals on a run of days, each worked out on reading. `carry` and `perDay` are over the posting's denominator. */
export interface StoredRun extends Marked {
  readonly date: string;
  readonly days: number;
  readonly kind: AccrualKind;
  readonly carry: string;
  readonly perDay: string;
  readonly quantity?: string;
}

/** Corrections to the accruals of consecutive days. */
export interface StoredDays extends Marked {
  readonly date: string;
  readonly kind: AccrualKind;
  readonly amounts: readonly string[];
}

export type StoredEntry = StoredMovement | StoredRun | StoredDays;

export interface InputVersions {
  /** Of the contract's snapshot. */
  readonly contract: number;
  /** Of the fixings, calendars, companies and settings. */
  readonly reference: number;
  readonly engine: number;
}

export type DocumentType = 'notice' | 'act';

/** The current revision of a notice, under its due date, or of an act, under its month's end. */
export interface DocumentRecord {
  readonly type: DocumentType;
  readonly date: string;
  readonly revision: number;
  /** Of its figures. Null when it is withdrawn. */
  readonly digest: string | null;
  /** For a notice: a digest of the parties' details, its total and its status. */
  readonly details?: string;
  readonly total?: string;
  readonly status?: string;
  /** The part of the total that is paid on the spot, as a prepayment is. */
  readonly settled?: string;
  /** An annuity's total stays level when its interest changes, so its principal is kept too. */
  readonly instalment?: string;
}

/** A revision that a posting allotted. It is owed until its files have been seen. */
export interface IssuedDocument extends DocumentRecord {
  /** The SHA-256 of its JSON, which was put in the archive before the posting was written. */
  readonly draft: string;
}

/** Life-to-date sums of all entries, under `<type> <kind>`. */
export type Totals = Readonly<Record<string, string>>;

/** What lets an ordinary day be booked without reading any older posting. */
export interface Checkpoint {
  readonly settledThrough: string;
  /** Of all that the replay gave through that day. Null if this release cannot compare it. */
  readonly digest: string | null;
  /** What stands booked for the days after it, which are still provisional. */
  readonly open: readonly StoredEntry[];
}

/** The first and the last of a series' holes that have no fixing between them. */
export interface StoredHoles {
  readonly index: string;
  readonly tenor: string;
  readonly from: string;
  readonly to: string;
}

export interface Posting {
  readonly at: string;
  readonly bookedOn: string;
  /** The last day that is booked. */
  readonly through: string;
  /** Entries for days through this one are posted to the day after it. */
  readonly closedThrough?: string;
  readonly inputs: InputVersions;
  /** Holes that an earlier release booked as final. They warn, and make nothing provisional. */
  readonly finalHoles?: readonly StoredHoles[] | undefined;
  /** How many of the units of its unrounded amounts make a kopeck. */
  readonly denominator: string;
  readonly entries: readonly StoredEntry[];
  readonly totals: Totals;
  /** Absent on all but the last posting of a long catch-up. */
  readonly checkpoint?: Checkpoint;
  /** On those others: the inputs that the ledger last agreed with, for the causes of the rest. */
  readonly agreedWith?: InputVersions;
  readonly documentsFrom: string;
  readonly issued: readonly IssuedDocument[];
  /** Earlier revisions that still hold, with their digests as this posting's engine takes them. */
  readonly restated?: readonly DocumentRecord[] | undefined;
  /** Earlier postings' documents that are dated after `settledThrough`. */
  readonly standing: readonly DocumentRecord[];
}
