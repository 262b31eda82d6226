import type { Located, Origin } from '../../basics/errors.js';
import type { Contract } from '../../contracts/contract.js';
import { type ContractEvent, type EventDocument, eventSchema } from '../../contracts/event.js';
import type { Batch, SheetRow } from '../../intake/batch.js';
import type { IncomingEvents } from '../../ledger/event-rows.js';
import type { TermSheet } from '../../ledger/term-rows.js';

/** All that some files say of one contract. */
export interface Incoming extends IncomingEvents {
  readonly id: string;
  /** Where it is first named. */
  readonly origin: Origin;
  contract?: Located<Contract>;
  /** Whether `contract` is a register's row. */
  isRegistered?: boolean;
  /** Whether that row says that a sheet lists the instalments. */
  hasListedInstalments?: boolean;
  voided?: boolean;
  /** All the sheets of terms among the files, whether they name this contract or not. */
  termSheets?: readonly Located<TermSheet>[];
  readonly termRows: Located<SheetRow>[];
  readonly voidedTermRows: Located<SheetRow>[];
  readonly rows: Located<EventDocument>[];
  readonly voidedIds: Located<string>[];
  readonly voidedRows: Located<EventDocument>[];
}

function eventRow({ value, origin }: Located<ContractEvent>): Located<EventDocument> {
  return { value: eventSchema.encode(value), origin };
}

export function nothingIncoming(id: string, origin: Origin = {}): Incoming {
  return { id, origin, termRows: [], voidedTermRows: [], rows: [], voidedIds: [], voidedRows: [] };
}

function incomingFor(all: Map<string, Incoming>, id: string, origin: Origin): Incoming {
  return all.getOrInsertComputed(id, () => nothingIncoming(id, origin));
}

export function incomingByContract(batch: Batch): Map<string, Incoming> {
  const all = new Map<string, Incoming>();
  for (const located of batch.contracts) {
    incomingFor(all, located.value.id, located.origin).contract = located;
  }
  for (const { value, origin } of batch.registered) {
    incomingFor(all, value, origin).isRegistered = true;
  }
  for (const { value, origin } of batch.withListedInstalments) {
    incomingFor(all, value, origin).hasListedInstalments = true;
  }
  for (const list of ['termRows', 'voidedTermRows'] as const) {
    for (const located of batch[list]) {
      incomingFor(all, located.value.contract, located.origin)[list].push(located);
    }
  }
  for (const { value, origin } of batch.voidedContracts) {
    incomingFor(all, value, origin).voided = true;
  }
  for (const located of batch.events) {
    incomingFor(all, located.value.contract, located.origin).rows.push(eventRow(located));
  }
  for (const { value, origin } of batch.voidedEvents) {
    const incoming = incomingFor(all, value.contract, origin);
    if ('id' in value) {
      incoming.voidedIds.push({ value: value.id, origin });
    } else {
      incoming.voidedRows.push(eventRow({ value: value.event, origin }));
    }
  }
  for (const incoming of all.values()) {
    incoming.termSheets = batch.termSheets;
  }
  return all;
}
