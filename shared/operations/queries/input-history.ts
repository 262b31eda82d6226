import { fieldWording } from '../../ledger/causes/change.js';
import { contractChanges } from '../../ledger/causes/contract-changes.js';
import { labelOf } from '../../ledger/observations.js';
import type { FieldChange, ReferenceChange } from '../../ledger/reference-data.js';
import type { Snapshot } from '../../ledger/snapshot.js';
import { type Book, requireHead } from '../book.js';
import { CLOSINGS } from '../outside.js';

export interface InputVersion {
  readonly version: number;
  /** When it arrived, as an ISO instant. */
  readonly at: string;
  readonly source: string;
  readonly changes: readonly string[];
}

export interface ContractVersion extends InputVersion, Pick<Snapshot, 'terms' | 'voided'> {
  readonly events: readonly Snapshot['events'][number]['event'][];
}

/** Every version of a contract's terms and events, oldest first. */
export async function contractHistory(book: Book, id: string): Promise<ContractVersion[]> {
  const snapshots: Snapshot[] = [];
  for await (const snapshot of book.contracts.versions((await requireHead(book, id)).snapshot)) {
    snapshots.unshift(snapshot);
  }
  return snapshots.map((snapshot, index) => {
    const { version, at, source, terms, voided, events } = snapshot;
    const before = snapshots[index - 1];
    const changes = before
      ? contractChanges(before, snapshot).map((change) => change.words.en)
      : [`the contract was imported with ${events.length} events`];
    return {
      version,
      at,
      source,
      changes,
      terms,
      voided,
      events: events.map(({ event }) => event),
    };
  });
}

function describeClosing(company: string, { field, to }: FieldChange): string {
  const through = field ? to : /[\d-]{10}/.exec(to ?? '')?.[0];
  return `the books${company && ` of ${company}`} were closed through ${through}`;
}

function describeChange(change: ReferenceChange): string[] {
  if ('document' in change && change.document.startsWith(CLOSINGS)) {
    const company = change.document.slice(CLOSINGS.length);
    return change.fields.map((field) => describeClosing(company, field));
  }
  if ('document' in change) {
    return change.fields.map(
      (field) =>
        `${change.document}: ${field.field ? fieldWording(field).en : `stored as ${field.to}`}`,
    );
  }
  const field = `${labelOf(change)} of ${change.key.slice(0, 10)}`;
  return [fieldWording({ field, from: change.from, to: change.to }).en];
}

/** Every change to the fixings, curves, calendars, quotes, funds, companies and settings. */
export async function referenceHistory(book: Book): Promise<InputVersion[]> {
  const versions: InputVersion[] = [];
  for (const { sequence, value } of await book.reference.versions.read()) {
    const changes = (await book.reference.changesOf(value)).flatMap(describeChange);
    versions.push({ version: sequence, at: value.at, source: value.source, changes });
  }
  return versions;
}
