import type { History } from '../../accrual/history.js';
import type { Calendar } from '../../basics/calendar.js';
import { type Day, endOfMonth, formatDay, NEVER, parseDay } from '../../basics/day.js';
import { shortDigest } from '../../basics/digest.js';
import { sumOf } from '../../basics/fixed-point.js';
import { formatMoney, parseMoney } from '../../basics/money.js';
import type { Contract } from '../../contracts/contract.js';
import type { Settings } from '../../contracts/settings.js';
import { termsOn } from '../../contracts/timeline.js';
import type { DocumentRecord } from '../../ledger/posting.js';
import type { Language } from '../../messages/locale.js';
import { isSettledOnTheSpot } from '../../reconciliation/due-line.js';
import { type ActFigures, actFigures, actFingerprint } from '../../reports/act/figures.js';
import {
  type NoticeFigures,
  noticeFigures,
  noticeFingerprint,
} from '../../reports/notice/figures.js';
import { noticeDetails } from '../../reports/notice/notice.js';
import { type BookedPast, documentName } from './booked-past.js';
import { documentStem } from './deliver-documents.js';

export interface DocumentScope {
  readonly contract: Contract;
  /** Undefined for a voided contract. */
  readonly history: History | undefined;
  /** The same with its plans, for the notices of coming days. */
  readonly planned: History | undefined;
  readonly calendar: Calendar;
  readonly settings: Settings;
  readonly documentsFrom: Day;
}

/** A document that is new, or differs from its current revision. No figures means withdrawn. */
export type DueDocument = {
  readonly day: Day;
  readonly record: DocumentRecord;
  readonly previous: DocumentRecord | undefined;
} & (
  | { readonly type: 'notice'; readonly figures: NoticeFigures | undefined }
  | { readonly type: 'act'; readonly figures: ActFigures | undefined }
);

export function languageOf(contract: Contract, settings: Settings): Language {
  return contract.documents?.language ?? settings.language;
}

export function detailsDigest(details: string): string {
  return shortDigest(details).slice(0, 12);
}

export function noticeRecord(
  date: string,
  revision: number,
  figures: NoticeFigures | undefined,
  details: string | undefined,
): DocumentRecord {
  const onTheSpot = sumOf(figures?.lines.filter(isSettledOnTheSpot) ?? [], ({ amount }) =>
    parseMoney(amount),
  );
  return {
    type: 'notice',
    date,
    revision,
    digest: figures ? shortDigest(noticeFingerprint(figures)) : null,
    details,
    total: figures?.total ?? '0.00',
    status: figures?.status ?? 'withdrawn',
    settled: onTheSpot === 0n ? undefined : formatMoney(onTheSpot),
    instalment: figures?.lines.find((line) => line.annuity)?.amount,
  };
}

export function actRecord(
  date: string,
  revision: number,
  figures: ActFigures | undefined,
): DocumentRecord {
  return {
    type: 'act',
    date,
    revision,
    digest: figures ? shortDigest(actFingerprint(figures)) : null,
  };
}

function noticeDays(
  { contract, planned: history, calendar, settings }: DocumentScope,
  from: Day,
): Day[] {
  if (!history) {
    return [];
  }
  const leadDays =
    termsOn(contract, history.asOf).documents?.noticeBusinessDays ?? settings.noticeBusinessDays;
  // Nobody is asked to pay on a demand that the forecast only assumes.
  const horizon = Math.min(
    history.through,
    calendar.addBusinessDays(history.asOf, leadDays),
    (history.assumedMaturity ?? NEVER) - 1,
  );
  return history.dues
    .filter(({ date, reason }) => date >= from && date <= horizon && reason !== 'opening')
    .map((due) => due.date);
}

/** An act is drawn up on its month's last business day. */
function actDays({ contract, history, calendar }: DocumentScope, from: Day): Day[] {
  const first = history?.movements[0]?.date;
  if (!history || first === undefined || contract.kind !== 'loan') {
    return [];
  }
  const last = history.finished
    ? endOfMonth(history.movements.at(-1)?.date ?? first)
    : history.through;
  const days: Day[] = [];
  for (let end = endOfMonth(Math.max(from, first)); end <= last; end = endOfMonth(end + 1)) {
    if (calendar.preceding(end) > history.asOf) {
      break;
    }
    days.push(end);
  }
  return days;
}

function notice(scope: DocumentScope, day: Day, previous: DocumentRecord | undefined): DueDocument {
  const { contract, history, planned, settings } = scope;
  const figures =
    history && planned?.dues.some((due) => due.date === day)
      ? noticeFigures(history, day, planned)
      : undefined;
  // A change of bank details matters to a bill that is still to be paid, and not to a past one.
  const isPast = previous !== undefined && day <= (history?.asOf ?? day);
  const details =
    isPast || !figures
      ? previous?.details
      : detailsDigest(noticeDetails(contract, languageOf(termsOn(contract, day), settings), day));
  const record = noticeRecord(formatDay(day), (previous?.revision ?? 0) + 1, figures, details);
  return { type: 'notice', day, record, previous, figures };
}

function act(scope: DocumentScope, day: Day, previous: DocumentRecord | undefined): DueDocument {
  const figures = scope.history && actFigures(scope.history, day);
  const record = actRecord(formatDay(day), (previous?.revision ?? 0) + 1, figures);
  return { type: 'act', day, record, previous, figures };
}

function isDifferent({ record, previous }: DueDocument): boolean {
  return record.digest !== (previous?.digest ?? null) || record.details !== previous?.details;
}

/** The documents dated after `past.after` that need a first revision or a new one. Lost ones always do. */
export function dueDocuments(
  scope: DocumentScope,
  past: BookedPast,
  { lost = [], reserved = [] }: Partial<Record<'lost' | 'reserved', readonly string[]>> = {},
): DueDocument[] {
  const isAmong = (stems: readonly string[], record?: DocumentRecord): boolean =>
    record !== undefined && stems.includes(documentStem(scope.contract.id, record));
  const numbered = ({ record, ...rest }: DueDocument): DueDocument =>
    isAmong(reserved, record)
      ? numbered({ ...rest, record: { ...record, revision: record.revision + 1 } })
      : { ...rest, record };
  const from = Math.max(scope.documentsFrom, past.after + 1);
  const current = new Map(past.documents.map((record) => [documentName(record), record]));
  const kinds = [
    { type: 'notice', days: noticeDays(scope, from), draw: notice },
    { type: 'act', days: actDays(scope, from), draw: act },
  ] as const;
  return kinds.flatMap(({ type, days, draw }) => {
    // One that lies beyond the forecast cannot be judged, and stands as it is.
    const issued = past.documents
      .filter((record) => record.type === type)
      .map((record) => parseDay(record.date))
      .filter((day) => day <= (scope.history?.through ?? day));
    return [...new Set([...days, ...issued])]
      .sort((a, b) => a - b)
      .map((day) => draw(scope, day, current.get(documentName({ type, date: formatDay(day) }))))
      .filter((document) => isDifferent(document) || isAmong(lost, document.previous))
      .map(numbered);
  });
}
