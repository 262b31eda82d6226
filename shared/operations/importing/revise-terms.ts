import { type Problem, problemAt } from '../../basics/errors.js';
import { check } from '../../basics/schema-faults.js';
import { type ContractDocument, contractSchema } from '../../contracts/contract.js';
import { unlikelyRates } from '../../contracts/unlikely-rates.js';
import { Composition } from '../../intake/terms/compose.js';
import type { MergeMode } from '../../ledger/event-merge.js';
import type { Snapshot } from '../../ledger/snapshot.js';
import type { TermSources } from '../../ledger/term-rows.js';
import { message } from '../../messages/message.js';
import { droppedTerms } from './dropped-terms.js';
import type { Incoming } from './incoming.js';
import { omissionOf } from './left-out-rows.js';
import { type MergedTermRows, mergeTermRows } from './merge-term-rows.js';
import { RowBlame } from './row-blame.js';

/** A contract's terms as an import would leave them. */
export interface RevisedTerms extends Pick<MergedTermRows, 'outcomes' | 'problems' | 'warnings'> {
  readonly terms: ContractDocument;
  /** Undefined while no sheet has added to them. */
  readonly termSources: TermSources | undefined;
}

const NOTHING_TO_SAY = { outcomes: [], problems: [], warnings: [] } as const;

/** A contract's own file is the whole truth. A register says nothing of amendments or of sheets. */
function sourcesOf(incoming: Incoming, stored: Snapshot | undefined): TermSources | undefined {
  const kept = stored && (stored.termSources ?? { base: stored.terms, rows: [] });
  if (!incoming.contract) {
    return kept;
  }
  const base = contractSchema.encode(incoming.contract.value);
  if (!incoming.isRegistered || base.kind !== 'loan' || kept?.base.kind !== 'loan') {
    return { base, rows: [] };
  }
  const { amendments } = kept.base;
  return { base: amendments ? { ...base, amendments } : base, rows: kept.rows };
}

function composed(incoming: Incoming, merged: MergedTermRows): Omit<RevisedTerms, 'outcomes'> {
  const { base, rows } = merged;
  const composition = new Composition(base, rows);
  const blame = new RowBlame(incoming, rows, composition);
  const isOwnFileGiven = incoming.contract !== undefined && !incoming.isRegistered;
  const clashes = (isOwnFileGiven ? composition.overruling : []).map((row) => ({
    row,
    field: 'from',
    fault: message('sheet.row-also-in-contract'),
  }));
  const ofRows = [...composition.faults, ...clashes].map((fault) => blame.ofRow(fault));
  const checked = check(contractSchema, composition.document);
  const termSources = rows.length > 0 ? { base, rows } : undefined;
  if (ofRows.length > 0 || 'faults' in checked) {
    const ofFields = 'faults' in checked ? checked.faults.map((one) => blame.ofField(one)) : [];
    return {
      terms: base,
      termSources,
      problems: ofRows.length > 0 ? ofRows : ofFields,
      warnings: [],
    };
  }
  const terms = contractSchema.encode(checked.value);
  // Encoding keeps the order of lists, so the paths of the two documents are the same.
  const warnings = unlikelyRates(checked.value)
    .map(([path, doubt]) => ({ path, message: doubt }))
    .filter((doubt) => blame.isGiven(doubt))
    .map((doubt) => blame.ofField(doubt));
  return { terms, termSources, problems: [], warnings };
}

/** Until the sheet that a row speaks of comes, all the principal waits for the maturity. */
function absentInstalments(
  { contract, hasListedInstalments }: Incoming,
  { terms }: RevisedTerms,
): Problem[] {
  return contract && hasListedInstalments && terms.repayments === undefined
    ? [problemAt(contract.origin, message('register.instalments-absent'))]
    : [];
}

/** Instalments from a sheet may be meant to replace those that the contract lists, and do not. */
function joinedInstalments(incoming: Incoming, { base, outcomes }: MergedTermRows): Problem[] {
  const first = incoming.termRows.find(
    ({ value: { row } }) => row.sheet === 'instalments' && !row.of,
  );
  const isAdded = outcomes.some(
    ([sheet, outcome]) => sheet === 'instalments' && outcome === 'added',
  );
  const count = Array.isArray(base.repayments) ? base.repayments.length : 0;
  return first && isAdded && count > 0
    ? [problemAt(first.origin, message('sheet.instalments-join', { id: incoming.id, count }))]
    : [];
}

/** Undefined when there is no such contract. */
export function reviseTerms(
  incoming: Incoming,
  stored: Snapshot | undefined,
  mode: MergeMode,
): RevisedTerms | undefined {
  const hasRows = incoming.termRows.length + incoming.voidedTermRows.length > 0;
  const isLeftOut = stored?.termSources?.rows.some((row) => omissionOf(row, incoming));
  if (stored && !incoming.contract && !hasRows && !isLeftOut) {
    return { ...NOTHING_TO_SAY, terms: stored.terms, termSources: stored.termSources };
  }
  const sources = sourcesOf(incoming, stored);
  if (!sources) {
    return undefined;
  }
  const { base, rows } = sources;
  let revised: RevisedTerms = { ...NOTHING_TO_SAY, terms: base, termSources: undefined };
  if (hasRows || rows.length > 0 || (incoming.isRegistered && 'amendments' in base)) {
    const merged = mergeTermRows(sources, incoming, mode);
    const whole = composed(incoming, merged);
    revised = {
      ...whole,
      outcomes: merged.outcomes,
      problems: merged.problems.length > 0 ? merged.problems : whole.problems,
      warnings: [...merged.warnings, ...whole.warnings, ...joinedInstalments(incoming, merged)],
    };
  }
  return {
    ...revised,
    warnings: [
      ...revised.warnings,
      ...droppedTerms(incoming, stored, revised),
      ...absentInstalments(incoming, revised),
    ],
  };
}
