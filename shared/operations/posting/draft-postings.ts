import type { History } from '../../accrual/history.js';
import { ENGINE_VERSION } from '../../accrual/replay.js';
import { type Day, formatDay, NEVER, parseDay, startOfQuarter } from '../../basics/day.js';
import { sumOf } from '../../basics/fixed-point.js';
import { parseMoney } from '../../basics/money.js';
import { inStages } from '../../ledger/catch-up.js';
import { Causes } from '../../ledger/causes/change.js';
import { differences, storeCorrections } from '../../ledger/corrections.js';
import { entriesFor, NO_FACTS, openDays } from '../../ledger/facts.js';
import { digestsThrough } from '../../ledger/past-digest.js';
import type {
  Checkpoint,
  InputVersions,
  Posting,
  StoredEntry,
  Totals,
} from '../../ledger/posting.js';
import type { ContractInputs, Snapshot } from '../../ledger/snapshot.js';
import { addToTotals, expandAll, type Line, netLines } from '../../ledger/stored-entries.js';
import type { Link } from '../../storage/table/chain.js';
import type { Book } from '../book.js';
import type { Outside } from '../outside.js';
import {
  type BookedPast,
  currentRevisions,
  documentName,
  recentPast,
  wholePast,
} from './booked-past.js';
import { changesSince } from './changes-since.js';
import { type DraftDocument, draftDocument } from './draft-documents.js';
import { type DocumentScope, dueDocuments } from './due-documents.js';
import { type Forecast, forecast } from './forecast.js';

export interface BookingRequest {
  readonly through: Day;
  readonly bookedOn: Day;
  readonly documentsFrom?: Day | undefined;
}

/** A contract's inputs and the end of its ledger, as one attempt read them. */
export interface Reading {
  readonly snapshot: Snapshot;
  readonly own: ContractInputs;
  readonly outside: Outside;
  readonly last: Link<Posting> | undefined;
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
function documentsFrom({ own, outside, last }: Reading, request: BookingRequest): Day {
  return Math.min(
    last ? parseDay(last.value.documentsFrom) : startOfQuarter(request.through),
    own.contract.documents?.from ?? NEVER,
    outside.settings.documentsFrom ?? NEVER,
    request.documentsFrom ?? NEVER,
  );
}

function checkpointOf(days: ReturnType<typeof openDays>, digest = ''): Checkpoint {
  return { settledThrough: formatDay(days.settledThrough), digest, open: days.open };
}

/** Reads older postings only if the settled past has changed, or earlier documents are wanted. */
async function compare(
  book: Book,
  reading: Reading,
  history: History | undefined,
  through: Day,
  from: Day,
): Promise<Comparison> {
  const { last, snapshot } = reading;
  const facts = history ?? NO_FACTS;
  const known = last?.value.checkpoint;
  if (last && known && from === parseDay(last.value.documentsFrom)) {
    const settled = parseDay(known.settledThrough);
    const days = openDays(facts, through, settled);
    const [before, now] = digestsThrough(history, [settled, days.settledThrough]);
    if (before === known.digest) {
      return {
        past: recentPast(last.value),
        checkpoint: checkpointOf(days, now),
        isRenewed: false,
      };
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
  corrections: readonly Line[],
  fresh: readonly StoredEntry[],
  totals: Totals,
): Line[] {
  const freshPenalties = hadArrears(totals) ? [] : fresh.filter(({ kind }) => kind === 'penalty');
  return netLines([...corrections, ...expandAll(freshPenalties)]).filter(
    ({ type, kind }) => type === 'accrual' && kind === 'penalty',
  );
}

function agreedInputs({ value }: Link<Posting>): InputVersions {
  return value.agreedWith ?? value.inputs;
}

/** One posting, or a chain of them for a long catch-up. Only the last carries the checkpoint. */
function chainOf(reading: Reading, final: Omit<Posting, 'totals'>): Posting[] {
  const { last } = reading;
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

async function causesOf(book: Book, { last, snapshot, own, outside }: Reading): Promise<Causes> {
  return new Causes(
    last ? await changesSince(book, agreedInputs(last), snapshot, own.contract, outside) : [],
  );
}

/** Replays a contract, compares that with what is booked, and drafts the difference. */
export async function draftPostings(
  book: Book,
  reading: Reading,
  request: BookingRequest,
): Promise<Draft> {
  const { snapshot, own, outside, last } = reading;
  const { contract } = own;
  const booked = last ? parseDay(last.value.through) : -NEVER;
  const through = Math.max(request.through, booked);
  const bookedOn = Math.max(request.bookedOn, last ? parseDay(last.value.bookedOn) : -NEVER);
  const replayed = snapshot.voided ? undefined : forecast(outside.inputsFor(own), through);
  const history = replayed?.history;
  const facts = history ?? NO_FACTS;
  const scope: DocumentScope = {
    contract,
    history,
    calendar: outside.market.calendar(contract.calendar),
    settings: outside.settings,
    documentsFrom: documentsFrom(reading, request),
  };

  const { past, checkpoint, isRenewed } = await compare(
    book,
    reading,
    history,
    through,
    scope.documentsFrom,
  );
  const changed =
    past.after < booked ? differences(past.entries, entriesFor(facts, past.after + 1, booked)) : [];
  const fresh = through > booked ? entriesFor(facts, booked + 1, through) : [];
  const due = dueDocuments(scope, past);
  const isLive = history !== undefined && !history.finished;
  const hasNews = changed.length + fresh.length + due.length > 0 || (isLive && through > booked);
  if (!hasNews && !(isRenewed && last)) {
    return { forecast: replayed, firstNewDay: booked + 1, postings: [], documents: [] };
  }

  const needsCauses = changed.length > 0 || due.some((document) => document.previous);
  const causes = needsCauses ? await causesOf(book, reading) : new Causes([]);
  const corrections = changed.map((line) => ({
    ...line,
    cause: causes.ofCorrection(line.date, line.type === 'accrual'),
  }));
  const hindsight = {
    issuedOn: bookedOn,
    causes,
    booked: past.entries,
    newPenalties: needsCauses ? newPenalties(changed, fresh, last?.value.totals ?? {}) : [],
  };
  const documents = due.map((document) => draftDocument(scope, document, hindsight));
  const issued = documents.map((document) => document.record);
  const reissued = new Set(issued.map(documentName));
  const postings = chainOf(reading, {
    at: book.now().toISOString(),
    bookedOn: formatDay(bookedOn),
    through: formatDay(through),
    closedThrough: outside.closedThrough(contract),
    inputs: { contract: snapshot.version, reference: outside.version, engine: ENGINE_VERSION },
    entries: [...storeCorrections(corrections), ...fresh],
    checkpoint,
    documentsFrom: formatDay(scope.documentsFrom),
    issued,
    standing: currentRevisions(past.documents).filter(
      (record) => record.date > checkpoint.settledThrough && !reissued.has(documentName(record)),
    ),
  });
  return { forecast: replayed, firstNewDay: booked + 1, postings, documents };
}
