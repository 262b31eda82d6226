import type { Forecast } from '../../accrual/forecast.js';
import { type Day, formatDay, NEVER, parseDay, startOfQuarter } from '../../basics/day.js';
import { KopeckError } from '../../basics/errors.js';
import { sumOf } from '../../basics/fixed-point.js';
import { parseMoney } from '../../basics/money.js';
import { inStages } from '../../ledger/catch-up.js';
import type { Change } from '../../ledger/causes/change.js';
import { Causes } from '../../ledger/causes/change.js';
import { differences, storeCorrections } from '../../ledger/corrections.js';
import { DENOMINATOR } from '../../ledger/earlier-postings.js';
import { entriesFor, NO_FACTS, openDays } from '../../ledger/facts.js';
import { digestsThrough } from '../../ledger/past-digest.js';
import type {
  Checkpoint,
  IssuedDocument,
  Posting,
  StoredEntry,
  Totals,
} from '../../ledger/posting.js';
import { addToTotals, type DraftEntry, expandAll, netLines } from '../../ledger/stored-entries.js';
import { message } from '../../messages/message.js';
import type { Book } from '../core/book.js';
import {
  type BookedPast,
  documentName,
  recentPast,
  wholePast,
  withDocuments,
} from './booked-past.js';
import { changesSince } from './changes-since.js';
import { type DraftDocument, draftDocument } from './draft-documents.js';
import { type DocumentScope, dueDocuments } from './due-documents.js';
import type { RulesEffect } from './new-rules.js';
import { holdReason, NO_EFFECT, rulesEffect } from './new-rules.js';
import type { StoredContract } from './stored-contract.js';
import { agreedInputs, documentScope, forecastOf } from './stored-contract.js';

export interface BookingRequest {
  readonly through: Day;
  readonly bookedOn: Day;
  readonly documentsFrom?: Day | undefined;
  /** Books what this release computes differently, where a run would hold the contract. */
  readonly acceptsNewRules?: boolean | undefined;
  /** Revisions that are among the reports, and that the ledger may not know. Oldest first. */
  readonly found?: readonly IssuedDocument[] | undefined;
  /** Documents whose current revision is lost, by `documentName`. */
  readonly lost?: readonly string[] | undefined;
}

/** What would bring a ledger level with its replay. Dry runs and real ones share it. */
export interface Draft {
  /** Undefined for a voided contract. */
  readonly forecast: Forecast | undefined;
  /** The first day that was not booked before. */
  readonly firstNewDay: Day;
  readonly postings: readonly Posting[];
  readonly documents: readonly DraftDocument[];
}

interface Comparison {
  readonly past: BookedPast;
  readonly checkpoint: Checkpoint;
  /** The last posting's checkpoint no longer serves, so a new one is worth writing. */
  readonly isRenewed: boolean;
}

/** A contract imported with years of history gets documents from the current quarter on. */
function documentsFrom({ own, reference, last }: StoredContract, request: BookingRequest): Day {
  return Math.min(
    last ? parseDay(last.value.documentsFrom) : startOfQuarter(request.through),
    own.contract.documents?.from ?? NEVER,
    reference.settings.documentsFrom ?? NEVER,
    request.documentsFrom ?? NEVER,
  );
}

function checkpointOf(days: ReturnType<typeof openDays>, digest = ''): Checkpoint {
  return { settledThrough: formatDay(days.settledThrough), digest, open: days.open };
}

/**
 * Reads older postings only if the settled past has changed, the engine is another, or earlier
 * documents are in question.
 */
async function compare(
  book: Book,
  { last, snapshot }: StoredContract,
  request: BookingRequest,
  scope: DocumentScope,
  through: Day,
): Promise<Comparison> {
  const { history } = scope;
  const facts = history ?? NO_FACTS;
  const known = last?.value.checkpoint;
  const isRoutine =
    last?.value.inputs.engine === book.engine.version &&
    scope.documentsFrom === parseDay(last.value.documentsFrom) &&
    !request.found?.length &&
    !request.lost?.length;
  if (isRoutine && known) {
    const settled = parseDay(known.settledThrough);
    const days = openDays(facts, through, settled);
    const [before, now] = digestsThrough(history, [settled, days.settledThrough]);
    if (before === known.digest) {
      const checkpoint = checkpointOf(days, now);
      return { past: recentPast(last.value), checkpoint, isRenewed: false };
    }
  }
  const days = openDays(facts, through, -NEVER);
  const [digest] = digestsThrough(history, [days.settledThrough]);
  const links = await book.contracts.postings(snapshot.id).read(0, last?.sequence ?? 0);
  return { past: wholePast(links), checkpoint: checkpointOf(days, digest), isRenewed: true };
}

function hadArrears(totals: Totals): boolean {
  const sign = (key: string): bigint =>
    BigInt(key.startsWith('due ')) - BigInt(key.startsWith('settlement '));
  return sumOf(Object.entries(totals), ([key, total]) => sign(key) * parseMoney(total)) > 0n;
}

/** The new days' penalty is the correction's doing only if nothing was overdue before it. */
function newPenalties(
  corrections: readonly DraftEntry[],
  fresh: readonly StoredEntry[],
  totals: Totals,
): DraftEntry[] {
  const freshPenalties = hadArrears(totals) ? [] : fresh.filter(({ kind }) => kind === 'penalty');
  return netLines([...corrections, ...expandAll(freshPenalties)]).filter(
    ({ type, kind }) => type === 'accrual' && kind === 'penalty',
  );
}

/** One posting, or a chain of them for a long catch-up. Only the last carries the checkpoint. */
function chainOf(stored: StoredContract, final: Omit<Posting, 'totals'>): Posting[] {
  const { last } = stored;
  const stages = inStages(final.entries, parseDay(final.through));
  const { checkpoint, ...common } = final;
  let totals = last?.value.totals ?? {};
  return stages.map(({ through, entries }, at): Posting => {
    totals = addToTotals(totals, entries);
    if (at === stages.length - 1) {
      return { ...common, entries, totals, checkpoint };
    }
    return {
      ...common,
      through: formatDay(Math.max(through, last ? parseDay(last.value.through) : through)),
      entries,
      totals,
      agreedWith: last && agreedInputs(last),
      issued: [],
      standing: [],
    };
  });
}

function inputChanges(book: Book, stored: StoredContract): Promise<Change[]> | Change[] {
  const { last, snapshot, own, reference } = stored;
  return last ? changesSince(book, agreedInputs(last), snapshot, own.contract, reference) : [];
}

/** Holds the contract if the ledger would change through no change of input, unless that is accepted. */
async function checkRules(
  book: Book,
  stored: StoredContract,
  request: BookingRequest,
  past: BookedPast,
  isUnexplained: boolean,
): Promise<RulesEffect> {
  const { last, own } = stored;
  const isNewEngine = last?.value.inputs.engine !== book.engine.version;
  // A catch-up that was cut short differs from any replay, and is simply finished.
  if (!last || !(isNewEngine || (isUnexplained && last.value.checkpoint))) {
    return NO_EFFECT;
  }
  const effect = await rulesEffect(book, stored, last, past);
  if (effect.differences.length > 0 && !request.acceptsNewRules) {
    throw new KopeckError(holdReason(effect.differences, own.contract.currency));
  }
  return effect;
}

/** What else than a change of input calls for new amounts or revisions. */
function otherChanges(
  effect: RulesEffect,
  request: BookingRequest,
  found: readonly unknown[],
): Change[] {
  const [first] = effect.differences;
  return [
    first && { effective: first.date, cause: message('cause.new-rules') },
    found.length > 0 && {
      effective: -NEVER,
      cause: message('cause.book-rolled-back'),
      minor: true,
    },
    request.lost && { effective: -NEVER, cause: message('cause.revision-lost'), minor: true },
  ].filter((change) => typeof change === 'object');
}

function unknownTo(past: BookedPast, found: readonly IssuedDocument[] = []): IssuedDocument[] {
  return found.filter((document) =>
    past.documents.every(
      (known) =>
        documentName(known) !== documentName(document) || known.revision < document.revision,
    ),
  );
}

/** Replays a contract, compares that with what is booked, and drafts the difference. */
export async function draftPostings(
  book: Book,
  stored: StoredContract,
  request: BookingRequest,
): Promise<Draft> {
  const { snapshot, own, reference, last } = stored;
  const booked = last ? parseDay(last.value.through) : -NEVER;
  const through = Math.max(request.through, booked);
  const bookedOn = Math.max(request.bookedOn, last ? parseDay(last.value.bookedOn) : -NEVER);
  const forecast = forecastOf(book, stored, through);
  const history = forecast?.history;
  const facts = history ?? NO_FACTS;
  const scope = documentScope(stored, history, documentsFrom(stored, request));
  const comparison = await compare(book, stored, request, scope, through);
  const { checkpoint } = comparison;
  const { after, entries } = comparison.past;

  const changed = after < booked ? differences(entries, entriesFor(facts, after + 1, booked)) : [];
  const fresh = through > booked ? entriesFor(facts, booked + 1, through) : [];
  const known = changed.length > 0 ? await inputChanges(book, stored) : undefined;
  const isUnexplained = known?.every((change) => change.minor) ?? false;
  const effect = await checkRules(book, stored, request, comparison.past, isUnexplained);
  const found = unknownTo(comparison.past, request.found);
  const past = withDocuments(comparison.past, [...effect.restated, ...found]);
  const due = dueDocuments(scope, past, request.lost);

  const isLive = history !== undefined && !history.finished;
  const news = changed.length + fresh.length + due.length + found.length;
  if (news === 0 && !(isLive && through > booked) && !(comparison.isRenewed && last)) {
    return { forecast, firstNewDay: booked + 1, postings: [], documents: [] };
  }

  const needsCauses = changed.length > 0 || due.some((document) => document.previous);
  const changes = needsCauses ? (known ?? (await inputChanges(book, stored))) : [];
  const causes = new Causes([...otherChanges(effect, request, found), ...changes]);
  const corrections = changed.map((entry) => ({
    ...entry,
    cause: causes.ofCorrection(entry.date, entry.type === 'accrual'),
  }));
  const hindsight = {
    issuedOn: bookedOn,
    causes,
    booked: entries,
    newPenalties: needsCauses ? newPenalties(changed, fresh, last?.value.totals ?? {}) : [],
  };
  const documents = due.map((document) => draftDocument(scope, document, hindsight));
  const issued = [...found, ...documents.map((document) => document.record)];
  const reissued = new Set(issued.map(documentName));
  const postings = chainOf(stored, {
    at: book.now().toISOString(),
    bookedOn: formatDay(bookedOn),
    through: formatDay(through),
    closedThrough: reference.closedThrough(own.contract),
    inputs: {
      contract: snapshot.version,
      reference: reference.version,
      engine: book.engine.version,
    },
    denominator: DENOMINATOR,
    entries: [...storeCorrections(corrections), ...fresh],
    checkpoint,
    documentsFrom: formatDay(scope.documentsFrom),
    issued,
    restated: effect.restated.length > 0 ? effect.restated : undefined,
    standing: past.documents.filter(
      (record) => record.date > checkpoint.settledThrough && !reissued.has(documentName(record)),
    ),
  });
  return { forecast, firstNewDay: booked + 1, postings, documents };
}
