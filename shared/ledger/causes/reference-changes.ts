import { calendarSource } from '../../basics/calendars.js';
import { type Day, NEVER, parseDay, startOfMonth } from '../../basics/day.js';
import { compareText } from '../../basics/lists.js';
import { formatRate } from '../../basics/rate.js';
import type { Contract } from '../../contracts/contract.js';
import { penaltySeries, premiumCompanies, seriesReadBy } from '../../contracts/market-inputs.js';
import { allTerms } from '../../contracts/timeline.js';
import { lagRule } from '../../interest/lag.js';
import { rateRules } from '../../interest/registry.js';
import type { FixingSeries } from '../../market/fixing-series.js';
import type { Market } from '../../market/market.js';
import { NO_FIXING } from '../../market/records.js';
import { message } from '../../messages/message.js';
import type { Message } from '../../messages/wording.js';
import { CALENDARS, CURVE, FIXINGS, labelOf, QUOTES } from '../observations.js';
import type { CellChange, ReferenceChange } from '../reference-data.js';
import { SETTINGS } from '../reference-data.js';
import type { Change } from './change.js';
import { fieldCause } from './change.js';

/** Which of the reference data something reads. */
export interface Reads {
  readonly cell: (series: string, qualifier: string) => boolean;
  readonly documents: readonly string[];
  /** The first charged day that reads a fixing of this date. */
  readonly firstDayReading?: (date: Day) => Day;
}

export function readsOf(contract: Contract, market: Market): Reads {
  const versions = allTerms(contract);
  const companies = premiumCompanies(contract).map((company) => `company/${company}`);
  const calendars = versions.map(({ calendar }) => CALENDARS + calendarSource(calendar));
  const whole = [...calendars, ...(companies.length > 0 ? [QUOTES] : [])];
  const takesTolerance = versions.some(
    ({ settlement, tolerance }) => settlement === 'recorded' && tolerance === undefined,
  );
  const fixings = seriesReadBy(contract);
  // A penalty reads its index with no lag.
  const lags = versions.map((terms) =>
    lagRule(
      penaltySeries(terms).length > 0 ? undefined : rateRules(terms.interest.rate).indexTerms?.lag,
      market.calendar(terms.calendar),
    ),
  );
  return {
    cell: (series, qualifier) =>
      whole.includes(series) ||
      fixings.some(
        ({ index, tenor = qualifier }) => series === FIXINGS + index && tenor === qualifier,
      ),
    documents: [...companies, ...(takesTolerance ? [SETTINGS] : [])],
    firstDayReading: (date) => Math.min(...lags.map((lag) => lag.lastDayReading(date - 1))) + 1,
  };
}

/** One change for each cell, from its first value in the log to its last. */
function netCells(log: readonly ReferenceChange[], reads: Reads): CellChange[] {
  const net = new Map<string, CellChange>();
  for (const change of log) {
    if ('series' in change && reads.cell(change.series, change.key.slice(11))) {
      const address = `${change.series} ${change.key}`;
      const from = (net.get(address) ?? change).from;
      net.set(address, { ...change, from });
    }
  }
  return [...net.values()].filter(({ from, to }) => from !== to);
}

function dateOf(cell: CellChange): string {
  return cell.key.slice(0, 10);
}

/** A day that is declared to have no fixing has no value, just as a hole has none. */
function hasValue(state: string | null): state is string {
  return state !== null && state !== NO_FIXING;
}

function seriesOf({ series, key }: CellChange, market: Market): FixingSeries | undefined {
  return series.startsWith(FIXINGS)
    ? market.series(series.slice(FIXINGS.length), key.slice(11))
    : undefined;
}

function continues(last: CellChange, cell: CellChange, market: Market): boolean {
  if (last.from !== cell.from || last.to !== cell.to) {
    return false;
  }
  const nextFixed = (): Day => seriesOf(cell, market)?.nextDate(parseDay(dateOf(last))) ?? NEVER;
  return hasValue(cell.from) || (!hasValue(cell.to) && nextFixed() > parseDay(dateOf(cell)));
}

function valueCause(cell: CellChange, lastDate: string, before: string | undefined): Message {
  const { from, to } = cell;
  const date = dateOf(cell);
  const days = { series: labelOf(cell), date, until: lastDate === date ? undefined : lastDate };
  if (cell.series === CURVE) {
    return message(from === null ? 'cause.curve-arrived' : 'cause.curve-replaced', days);
  }
  if (to === NO_FIXING) {
    return message('cause.none-declared', days);
  }
  if (to === null) {
    return message(from === NO_FIXING ? 'cause.none-withdrawn' : 'cause.fixing-voided', days);
  }
  return !hasValue(from)
    ? message('cause.fixing-arrived', { ...days, before: before === to ? undefined : before, to })
    : message('cause.fixing-changed', { ...days, from, to });
}

/** Days in a row that changed alike, as a key rate corrected in a daily table does, are one change. */
function seriesChanges(cells: readonly CellChange[], reads: Reads, market: Market): Change[] {
  const runs: { first: CellChange; last: CellChange }[] = [];
  for (const cell of cells.toSorted((a, b) => compareText(a.key, b.key))) {
    const run = runs.at(-1);
    if (run && continues(run.last, cell, market)) {
      run.last = cell;
    } else {
      runs.push({ first: cell, last: cell });
    }
  }
  return runs.map(({ first, last }): Change => {
    const date = parseDay(dateOf(first));
    const earlier = seriesOf(first, market)?.on(date - 1);
    const isDeclaration = !hasValue(first.from) && !hasValue(first.to);
    const before = earlier && formatRate(earlier.rate, 0);
    return {
      effective: (earlier && reads.firstDayReading?.(date)) ?? date,
      cause: valueCause(first, dateOf(last), before),
      series: labelOf(first),
      minor: isDeclaration || (!hasValue(first.from) && before === first.to),
      ...(isDeclaration && { changesStatus: true }),
      // An arrival also shows that nothing was published since the value before it.
      confirmsFrom: !hasValue(first.from) && earlier ? earlier.date + 1 : date,
    };
  });
}

function calendarChanges(cells: readonly CellChange[]): Change[] {
  const byYear = Map.groupBy(cells, (cell) => cell.key.slice(0, 4));
  return [...byYear].map(([year, own]) => {
    const [first] = own.toSorted((a, b) => compareText(a.key, b.key)) as [CellChange];
    const date = own.length === 1 ? first.key : undefined;
    return {
      // A month's last business day can move back as well as on.
      effective: startOfMonth(parseDay(first.key)) - 1,
      cause: message('cause.calendar-changed', { calendar: labelOf(first), year, date }),
      // Forecasts made on any day hold dates that the calendar moves.
      confirmsFrom: -NEVER,
    };
  });
}

/** A company's statements for a year can set no premium before that year has ended. */
function firstDayOfFigures(field: string): Day {
  const year = /^years\.(\d{4})\b/.exec(field)?.[1];
  return year === undefined ? -NEVER : parseDay(`${year}-12-31`);
}

/** The part of the log that touches what is read. */
export function referenceChanges(
  log: readonly ReferenceChange[],
  reads: Reads,
  market: Market,
): Change[] {
  const bySeries = Map.groupBy(netCells(log, reads), (cell) => `${cell.series} ${labelOf(cell)}`);
  const cells = [...bySeries].flatMap(([name, own]) =>
    name.startsWith(CALENDARS) ? calendarChanges(own) : seriesChanges(own, reads, market),
  );
  const documents = log.flatMap((change): Change[] => {
    if (!('document' in change) || !reads.documents.includes(change.document)) {
      return [];
    }
    const [kind = '', ...id] = change.document.split('/');
    // Of the settings only the tolerance moves an amount, and their first import may not set one.
    const isSettings = change.document === SETTINGS;
    const fields = change.fields.filter(
      ({ field }) => !isSettings || ['', 'tolerance'].includes(field),
    );
    return fields.map((field) => ({
      minor: isSettings && field.field === '',
      effective: firstDayOfFigures(field.field),
      cause: message('cause.document-changed', {
        kind,
        id: id.join('/'),
        change: field.field ? fieldCause(field) : message('cause.imported'),
      }),
    }));
  });
  return [...cells, ...documents];
}
