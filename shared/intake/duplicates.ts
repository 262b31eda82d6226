import { type CalendarDay, calendarNamed } from '../basics/calendars.js';
import { formatDay } from '../basics/day.js';
import { type Located, type Origin, placeOf } from '../basics/errors.js';
import { formatRate } from '../basics/rate.js';
import { termRowName } from '../ledger/term-rows.js';
import { seriesLabel } from '../market/indices.js';
import type { CreditQuote, Curve, Fixing, FixingDay } from '../market/records.js';
import { type Message, message } from '../messages/message.js';
import type { Batch, SheetRow } from './batch.js';

interface FaultSink {
  fault(origin: Origin, what: Message): void;
  shown(origin: Origin): Origin;
}

/** The record's label, and where its other version is. */
type Clash = { record: Message; place: Message };

interface Identity<T> {
  /** Names the record for a user. Records with one label are the same record. */
  readonly label: (value: T) => Message | undefined;
  readonly agree?: (a: T, b: T) => boolean;
  readonly disagreement?: (clash: Clash, here: T, there: T) => Message;
}

/** For plain data. A field that is undefined is the same as one that is absent. */
function areEqual(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) {
    return a === b;
  }
  return (
    Array.isArray(a) === Array.isArray(b) &&
    Object.keys({ ...a, ...b }).every((key) => areEqual(Reflect.get(a, key), Reflect.get(b, key)))
  );
}

/** Drops exact repeats in place, and reports those that differ. Returns the records by label. */
function dropRepeats<T>(
  records: Located<T>[],
  { label, agree = areEqual, disagreement }: Identity<T>,
  sink: FaultSink,
): Map<string, Located<T>> {
  const firsts = new Map<string, Located<T>>();
  let kept = 0;
  for (const located of records) {
    const record = label(located.value);
    // No name holds a line break, and this is quicker than JSON over 300,000 fixings.
    const key = record && Object.values(record.values).join('\n');
    const first = key === undefined ? undefined : firsts.get(key);
    if (!record || !first) {
      records[kept++] = located;
      if (key !== undefined) {
        firsts.set(key, located);
      }
    } else if (!agree(first.value, located.value)) {
      const clash = { record, place: placeOf(sink.shown(first.origin)) };
      sink.fault(
        located.origin,
        disagreement?.(clash, located.value, first.value) ?? message('duplicate.differs', clash),
      );
    }
  }
  records.length = kept;
  return firsts;
}

function checkVoided<T>(
  voided: Located<T>[],
  label: Identity<T>['label'],
  live: ReadonlyMap<string, Located<unknown>>,
  sink: FaultSink,
  agree: Identity<T>['agree'] = areEqual,
): void {
  for (const [key, { value, origin }] of dropRepeats(voided, { label, agree }, sink)) {
    const [record, other] = [label(value), live.get(key)];
    if (record && other) {
      const place = placeOf(sink.shown(other.origin));
      sink.fault(origin, message('duplicate.void-and-given', { record, place }));
    }
  }
}

function contractLabel(id: string): Message {
  return message('record.contract', { id });
}

function eventLabel({ contract, id }: { contract: string; id?: string }): Message | undefined {
  return id === undefined ? undefined : message('record.event', { id, contract });
}

function dealLabel({ id }: { id?: string | undefined }): Message {
  return id === undefined ? message('record.unnamed-deal') : message('record.deal', { id });
}

function fixingLabel({ index, tenor, date }: FixingDay): Message {
  return message('record.fixing', { series: seriesLabel(index, tenor), date: formatDay(date) });
}

function quoteLabel({ currency, kind, rating, date }: CreditQuote): Message {
  return message('record.quote', { currency, rating, kind, date: formatDay(date) });
}

function ratesDiffer<T extends Fixing | CreditQuote>(clash: Clash, a: T, b: T): Message {
  const [here, there] = [formatRate(a.rate), formatRate(b.rate)];
  return message('duplicate.rate-differs', { ...clash, here, there });
}

/** Two sources may name a day differently and still agree on whether it is worked. */
function areWorkedAlike(a: CalendarDay, b: CalendarDay): boolean {
  const names = a.calendar === 'RU' ? ['RU', 'RU-DECREE'] : [a.calendar];
  const isWorked = (name: string, day: CalendarDay): boolean =>
    calendarNamed(name, [day]).isBusinessDay(day.date);
  return a.kind === b.kind || names.every((name) => isWorked(name, a) === isWorked(name, b));
}

const CURVE: Identity<Curve> = {
  label: ({ date }) => message('record.curve', { date: formatDay(date) }),
  agree: (a, b) => areEqual(a.parameters, b.parameters),
};

const CALENDAR_DAY: Identity<CalendarDay> = {
  label: ({ calendar, date }) =>
    message('record.calendar-day', { calendar, date: formatDay(date) }),
  agree: areWorkedAlike,
  disagreement: (clash, a, b) =>
    message('duplicate.day-differs', { ...clash, here: a.kind, there: b.kind }),
};

const TERM_ROW: Identity<SheetRow> = {
  label: ({ contract, row }) => termRowName(contract, row),
  agree: (a, b) => areEqual(a.row, b.row),
};

function checkMarket(batch: Batch, sink: FaultSink): void {
  const live = dropRepeats(batch.fixings, { label: fixingLabel, disagreement: ratesDiffer }, sink);
  checkVoided(batch.voidedFixings, fixingLabel, live, sink);
  const unfixed = dropRepeats(batch.unfixedDays, { label: fixingLabel }, sink);
  const declared = new Map([...unfixed].filter(([, { value }]) => !value.isVoid));
  checkVoided(batch.voidedFixings, fixingLabel, declared, sink);
  dropRepeats(batch.quotes, { label: quoteLabel, disagreement: ratesDiffer }, sink);
  dropRepeats(batch.curves, CURVE, sink);
  dropRepeats(batch.calendarDays, CALENDAR_DAY, sink);
}

/**
 * Drops the batch's exact repeats, and reports two versions of one record. Files come in any order,
 * so neither version can win.
 */
export function checkDuplicates(batch: Batch, sink: FaultSink): void {
  const contracts = dropRepeats(batch.contracts, { label: ({ id }) => contractLabel(id) }, sink);
  checkVoided(batch.voidedContracts, contractLabel, contracts, sink);
  const events = dropRepeats(batch.events, { label: eventLabel }, sink);
  checkVoided(batch.voidedEvents, eventLabel, events, sink);
  const termRows = dropRepeats(batch.termRows, TERM_ROW, sink);
  checkVoided(batch.voidedTermRows, TERM_ROW.label, termRows, sink, () => true);
  dropRepeats(batch.funds, { label: ({ id }) => message('record.fund', { id }) }, sink);
  dropRepeats(batch.companies, { label: ({ id }) => message('record.company', { id }) }, sink);
  dropRepeats(batch.deals, { label: dealLabel }, sink);
  dropRepeats(batch.settings, { label: () => message('record.settings') }, sink);
  checkMarket(batch, sink);
}
