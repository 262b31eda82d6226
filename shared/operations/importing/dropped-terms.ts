import { type Problem, problemAt } from '../../basics/errors.js';
import { isMapping } from '../../basics/schema-faults.js';
import type { ContractDocument } from '../../contracts/contract.js';
import { fieldOf } from '../../intake/terms/fields.js';
import { fieldChanges } from '../../ledger/field-changes.js';
import type { Snapshot } from '../../ledger/snapshot.js';
import { type TermSources, termRowKey, termRowName } from '../../ledger/term-rows.js';
import { type Message, message } from '../../messages/message.js';
import type { Incoming } from './incoming.js';

interface Terms {
  readonly terms: ContractDocument;
  readonly termSources?: TermSources | undefined;
}

/** A register states these in one form or another, so a key that goes is no term that is lost. */
const RESTATED = /^interest\.(rate\.(rate|reset)|schedule\.(every|everyDays|due|endOfMonth))$/;

/** The terms that are gone, and the lists that a single figure has taken the place of. */
function lostFields(before: unknown, after: unknown, field = ''): string[] {
  if (isMapping(before) && isMapping(after)) {
    return Object.keys(before).flatMap((key) =>
      lostFields(before[key], after[key], field ? `${field}.${key}` : key),
    );
  }
  const isGone = before !== undefined && after === undefined && !RESTATED.test(field);
  return isGone || (Array.isArray(before) && !Array.isArray(after)) ? [field] : [];
}

function droppedByRegister(stored: Terms, now: Terms): Message | undefined {
  const [before, after] = [stored, now].map(({ terms, termSources }) => termSources?.base ?? terms);
  // The sheets that come with it may say the same.
  const fields = lostFields(before, after).filter(
    (field) => fieldChanges(fieldOf(stored.terms, field), fieldOf(now.terms, field)).length > 0,
  );
  return fields.length > 0 ? message('register.terms-dropped', { fields }) : undefined;
}

function droppedByOwnFile(id: string, stored: Terms, now: Terms): Message | undefined {
  const kept = new Set(now.termSources?.rows.map(termRowKey));
  const rows = (stored.termSources?.rows ?? []).filter((row) => !kept.has(termRowKey(row)));
  const [first] = rows;
  return (
    first && message('sheet.rows-dropped', { first: termRowName(id, first), count: rows.length })
  );
}

/** What a register's row or a contract's own file has put an end to, by saying nothing of it. */
export function droppedTerms(
  { id, contract, isRegistered }: Incoming,
  stored: Snapshot | undefined,
  now: Terms,
): Problem[] {
  if (!contract || !stored || fieldChanges(stored.terms, now.terms).length === 0) {
    return [];
  }
  const dropped = isRegistered ? droppedByRegister(stored, now) : droppedByOwnFile(id, stored, now);
  return dropped ? [problemAt(contract.origin, dropped)] : [];
}
