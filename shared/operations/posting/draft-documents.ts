import type { History } from '../../accrual/history.js';
import { heldCreditOn, outstandingOn, paidBy } from '../../accrual/position.js';
import type { Day } from '../../basics/day.js';
import { sha256 } from '../../basics/digest.js';
import { greatest, least, sumOf } from '../../basics/fixed-point.js';
import { type Money, parseMoney } from '../../basics/money.js';
import { termsOn } from '../../contracts/timeline.js';
import type { Causes } from '../../ledger/causes/change.js';
import type { IssuedDocument, StoredEntry, Totals } from '../../ledger/posting.js';
import type { DraftEntry } from '../../ledger/stored-entries.js';
import { expandAll, netLines } from '../../ledger/stored-entries.js';
import { type Act, buildAct } from '../../reports/act/act.js';
import { buildNotice, type Notice } from '../../reports/notice/notice.js';
import { readableJson } from '../../storage/objects/object-store.js';
import { type DocumentScope, type DueDocument, languageOf } from './due-documents.js';

/** What a revision can say of the one that it replaces. */
export interface Hindsight {
  readonly issuedOn: Day;
  readonly causes: Causes;
  readonly booked: readonly StoredEntry[];
  /** Penalty accruals that this posting adds and that the old figures would not have brought. */
  readonly newPenalties: readonly DraftEntry[];
}

export interface DraftDocument {
  readonly record: IssuedDocument;
  readonly json: Uint8Array;
}

type Replaces = NonNullable<Parameters<typeof buildNotice>[0]['replaces']>;

/** What was closed of a day's dues with no payment. */
function closedOn({ dues }: History, day: Day): { writtenOff: Money; deferred: Money } {
  const settlements = dues.flatMap((due) => (due.date === day ? due.settlements : []));
  return {
    writtenOff: sumOf(settlements, ({ amount, writtenOff }) => (writtenOff ? amount : 0n)),
    deferred: sumOf(settlements, ({ amount, deferred }) => (deferred ? amount : 0n)),
  };
}

/** What has been paid of the replaced bill. A prepayment that is new since then is paid too. */
function paidOn(history: History, document: DueDocument, hindsight: Hindsight): Money {
  const { asOf, contract } = history;
  const { day, record, previous } = document;
  const newlySettled = parseMoney(record.settled ?? '0') - parseMoney(previous?.settled ?? '0');
  const billed = parseMoney(previous?.total ?? '0') + newlySettled;
  if (termsOn(contract, day).settlement === 'assumed') {
    return billed;
  }
  const booked = sumOf(hindsight.booked, (entry) =>
    'dueDate' in entry && entry.dueDate === record.date && entry.type === 'settlement'
      ? parseMoney(entry.amount)
      : 0n,
  );
  // A payment that arrives with the correction is in the replay, and not yet in the ledger.
  const dues = history.dues.filter((due) => due.date === day);
  const cleared = sumOf(dues, (due) => paidBy(due.settlements, asOf));
  const { writtenOff, deferred } = closedOn(history, day);
  const replayed = cleared - writtenOff - deferred;
  // Money that is held for another kind was not paid on this bill.
  const credit =
    outstandingOn(history, 'credit', asOf) -
    sumOf(heldCreditOn(history, asOf), ([kind, held]) =>
      dues.length === 0 || dues.some((due) => due.kind === kind) ? 0n : held,
    );
  // Money that a lower bill has passed on to later ones was still paid on this one.
  const passedOn = cleared < parseMoney(record.total ?? '0') ? 0n : booked + newlySettled;
  return greatest(
    greatest(passedOn, replayed),
    least(billed - writtenOff - deferred, replayed + credit),
  );
}

function penaltyCaused(
  history: History,
  day: Day,
  hindsight: Hindsight,
): Replaces['penaltyCaused'] {
  const days = hindsight.newPenalties.filter((line) => line.date > day);
  const amount = sumOf(days, (line) => line.amount);
  return amount > 0n
    ? { amount, from: days[0]?.date ?? day + 1, until: days.at(-1)?.date ?? history.asOf }
    : undefined;
}

function replacedNotice(
  scope: DocumentScope,
  document: DueDocument,
  hindsight: Hindsight,
): Replaces | undefined {
  const { history } = scope;
  const { day, record, previous } = document;
  if (!previous) {
    return undefined;
  }
  const total = parseMoney(previous.total ?? '0');
  const change = parseMoney(record.total ?? '0') - total;
  const changesOnlyStatus = change === 0n && previous.status !== record.status;
  const causes =
    changesOnlyStatus && previous.status !== 'final'
      ? hindsight.causes.ofStatus(day)
      : hindsight.causes.through(day);
  const replaces = { revision: previous.revision, total, causes };
  if (!history || changesOnlyStatus || day > history.asOf) {
    return replaces;
  }
  const paid = paidOn(history, document, hindsight);
  const { writtenOff, deferred } = closedOn(history, day);
  const fellShort = change > 0n && paid + writtenOff + deferred >= total;
  return {
    ...replaces,
    paid: paid === 0n ? undefined : paid,
    writtenOff,
    deferred,
    penaltyCaused: fellShort ? penaltyCaused(history, day, hindsight) : undefined,
  };
}

function build(scope: DocumentScope, document: DueDocument, hindsight: Hindsight): Notice | Act {
  const { contract, settings } = scope;
  const { day, record, previous } = document;
  const language = languageOf(termsOn(contract, day), settings);
  const common = { contract, revision: record.revision, issuedOn: hindsight.issuedOn, language };
  if (document.type === 'notice') {
    const replaces = replacedNotice(scope, document, hindsight);
    return buildNotice({ ...common, dueDate: day, figures: document.figures, replaces });
  }
  const replaces = previous && {
    revision: previous.revision,
    causes: hindsight.causes.through(day),
  };
  return buildAct({ ...common, monthEnd: day, figures: document.figures, replaces });
}

export function draftDocument(
  scope: DocumentScope,
  document: DueDocument,
  hindsight: Hindsight,
): DraftDocument {
  const json = readableJson(build(scope, document, hindsight));
  return { record: { ...document.record, draft: sha256(json) }, json };
}

function hadArrears(totals: Totals): boolean {
  const sign = (key: string): bigint =>
    BigInt(/^(due|adjustment) /.test(key)) - BigInt(/^(settlement|write-off|deferral) /.test(key));
  return sumOf(Object.entries(totals), ([key, total]) => sign(key) * parseMoney(total)) > 0n;
}

/** The new days' penalty is the correction's doing only if nothing was overdue before it. */
export function newPenalties(
  corrections: readonly DraftEntry[],
  fresh: readonly StoredEntry[],
  totals: Totals,
): DraftEntry[] {
  const freshPenalties = hadArrears(totals) ? [] : fresh.filter(({ kind }) => kind === 'penalty');
  return netLines([...corrections, ...expandAll(freshPenalties)]).filter(
    ({ type, kind }) => type === 'accrual' && kind === 'penalty',
  );
}
