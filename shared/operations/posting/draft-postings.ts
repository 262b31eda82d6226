import type { Forecast } from '../../accrual/forecast.js';
import { type Day, formatDay, NEVER, parseDay, startOfQuarter } from '../../basics/day.js';
import { allTerms } from '../../contracts/timeline.js';
import { inStages } from '../../ledger/catch-up.js';
import type { Change } from '../../ledger/causes/change.js';
import { Causes } from '../../ledger/causes/change.js';
import { differences, storeCorrections } from '../../ledger/corrections.js';
import { DENOMINATOR } from '../../ledger/earlier-postings.js';
import { entriesFor, NO_FACTS } from '../../ledger/facts.js';
import type { IssuedDocument, Posting } from '../../ledger/posting.js';
import { addToTotals } from '../../ledger/stored-entries.js';
import { message } from '../../messages/message.js';
import type { Book } from '../core/book.js';
import { type BookedPast, documentName, withDocuments } from './booked-past.js';
import { changesSince } from './changes-since.js';
import { comparePast } from './compare-past.js';
import { type DraftDocument, draftDocument, newPenalties } from './draft-documents.js';
import { dueDocuments } from './due-documents.js';
import { storeHoles } from './final-holes.js';
import type { RulesEffect } from './new-rules.js';
import { checkRules } from './new-rules.js';
import type { BookingRequest, StoredContract } from './stored-contract.js';
import { agreedInputs, documentScope, forecastOf } from './stored-contract.js';

/** What would bring a ledger level with its replay. Dry runs and real ones share it. */
export interface Draft {
  /** Undefined for a voided contract. */
  readonly forecast: Forecast | undefined;
  /** The first day that was not booked before. */
  readonly firstNewDay: Day;
  readonly postings: readonly Posting[];
  readonly documents: readonly DraftDocument[];
}

/** A contract imported with years of history gets documents from the current quarter on. */
function documentsFrom({ own, reference, last }: StoredContract, request: BookingRequest): Day {
  return Math.min(
    last ? parseDay(last.value.documentsFrom) : startOfQuarter(request.through),
    ...allTerms(own.contract).map(({ documents }) => documents?.from ?? NEVER),
    reference.settings.documentsFrom ?? NEVER,
    request.documentsFrom ?? NEVER,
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

/** What else than a change of input calls for new amounts or revisions. */
function otherChanges(
  effect: RulesEffect,
  request: BookingRequest,
  found: readonly unknown[],
): Change[] {
  return [
    effect.from < NEVER && { effective: effect.from, cause: message('cause.new-rules') },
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
  const scope = documentScope(stored, forecast, documentsFrom(stored, request));
  const comparison = await comparePast(book, stored, request, scope, through);
  const { checkpoint } = comparison;
  const { after, entries } = comparison.past;

  const changed = after < booked ? differences(entries, entriesFor(facts, after + 1, booked)) : [];
  const fresh = through > booked ? entriesFor(facts, booked + 1, through) : [];
  const known = changed.length > 0 ? await inputChanges(book, stored) : undefined;
  // A fixing of 29 July cannot explain a difference on 2 July.
  const isUnexplained =
    known?.every(({ minor, effective }) => minor || effective > (changed[0]?.date ?? NEVER)) ??
    false;
  const effect = await checkRules(book, stored, request, comparison.past, isUnexplained);
  const found = unknownTo(comparison.past, request.found);
  const past = withDocuments(comparison.past, [...effect.restated, ...found]);
  const due = dueDocuments(scope, past, request);

  const isLive = history !== undefined && !history.finished;
  const news = changed.length + fresh.length + due.length + found.length;
  if (news === 0 && !(isLive && through > booked)) {
    const nothing = { forecast, firstNewDay: booked + 1, postings: [], documents: [] };
    // An earlier release's checkpoint waits for a new day, so that an upgrade alone writes nothing.
    const isOfEarlierFormat = last?.value.checkpoint?.digest === null;
    const isOfEarlierRelease =
      isOfEarlierFormat || last?.value.inputs.engine !== book.engine.version;
    if (!last || !comparison.isRenewed || (isOfEarlierRelease && !request.isNewDay)) {
      return nothing;
    }
    if (isOfEarlierFormat && through > booked) {
      const renewal = await draftPostings(book, stored, {
        ...request,
        through: booked,
        bookedOn: booked,
      });
      return { ...renewal, forecast };
    }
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
    finalHoles: storeHoles(stored.finalHoles),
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
