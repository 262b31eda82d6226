import { type CalendarDay, isWholeYear } from '../basics/calendars.js';
import { yearOf } from '../basics/day.js';
import { message } from '../messages/message.js';
import type { Message } from '../messages/wording.js';
import { fieldChanges } from './field-changes.js';
import {
  type CellAddress,
  isIntraday,
  labelOf,
  type Observation,
  observeCalendarDay,
} from './observations.js';
import {
  cellState,
  cellValue,
  chunkName,
  type ReferenceChange,
  type ReferenceData,
  type ReferenceEdit,
  type SeriesCell,
} from './reference-data.js';

export type Outcome = 'added' | 'changed' | 'unchanged' | 'voided';

const CELL_FIELDS = ['imported', 'fetched', 'voided', 'unlistedBy', 'unfixed'] as const;

function outcomeOf(from: unknown, to: unknown): Outcome {
  if (from === to) {
    return 'unchanged';
  }
  if (to === undefined) {
    return 'voided';
  }
  return from === undefined ? 'added' : 'changed';
}

/** Works out the next version of the reference data. It stores nothing. */
export class ReferenceEditor implements ReferenceEdit {
  readonly chunks = new Map<string, Record<string, SeriesCell>>();
  readonly documents = new Map<string, unknown>();
  readonly changes: ReferenceChange[] = [];
  /** Where an imported value and a fetched one differ. */
  readonly disagreements: Message[] = [];

  constructor(private readonly base: ReferenceData) {}

  get isEmpty(): boolean {
    return this.chunks.size === 0 && this.documents.size === 0;
  }

  /** The data as they will stand. */
  get result(): ReferenceData {
    return {
      version: this.base.version + (this.isEmpty ? 0 : 1),
      chunks: new Map([...this.base.chunks, ...this.chunks]),
      documents: new Map([...this.base.documents, ...this.documents]),
    };
  }

  import(observation: Observation): Outcome {
    const { fetched } = this.cell(observation);
    return this.write(observation, { imported: observation.value, fetched });
  }

  fetch(observation: Observation): Outcome {
    const cell = this.cell(observation);
    const closed = cell.fetched !== undefined && !isIntraday(cell.fetched);
    const unfixed = observation.value === cell.voided ? cell.unfixed : undefined;
    return closed && isIntraday(observation.value)
      ? 'unchanged'
      : this.write(observation, { ...cell, fetched: observation.value, unfixed });
  }

  /** Cancels the value in force. A different fetched value, if there is one, then takes its place. */
  void(address: CellAddress): Outcome {
    const cell = this.cell(address);
    const value = cellValue(cell);
    const alreadyVoided = cell.voided !== undefined && cell.imported === undefined;
    if (alreadyVoided) {
      return 'unchanged';
    }
    return value === undefined
      ? this.declareUnfixed(address, false)
      : this.write(address, { fetched: cell.fetched, voided: value });
  }

  /** Declares that a day had no fixing, or withdraws that. A day that has a value keeps it. */
  declareUnfixed(address: CellAddress, isUnfixed: boolean): Outcome {
    return this.valueAt(address) === undefined
      ? this.write(address, { ...this.cell(address), unfixed: isUnfixed || undefined })
      : 'unchanged';
  }

  valueAt(address: CellAddress): string | undefined {
    return cellValue(this.cell(address));
  }

  /** Notes which file has left an imported value out or, given none, that the value is to stay. */
  doubt(address: CellAddress, unlistedBy: string | undefined): void {
    const cell = this.cell(address);
    if (cell.imported !== undefined && cell.unlistedBy !== unlistedBy) {
      this.put(address, { ...cell, unlistedBy });
    }
  }

  /** A whole year replaces what was imported for it before. Any other rows amend it. */
  importCalendar(days: readonly CalendarDay[]): Outcome[] {
    const years = Map.groupBy(days, ({ calendar, date }) => `${calendar} ${yearOf(date)}`);
    return [...years.values()].flatMap((year) => {
      const observations = year.map(observeCalendarDay);
      const [{ series, key }] = observations as [Observation];
      const listed = new Set(observations.map((observation) => observation.key));
      const stored = Object.entries(this.base.chunks.get(chunkName(series, key)) ?? {});
      const dropped = stored.filter(
        ([day, cell]) => isWholeYear(year) && cell.imported !== undefined && !listed.has(day),
      );
      return [
        ...dropped.map(([day]) => this.void({ series, key: day })),
        ...observations.map((observation) => this.import(observation)),
      ];
    });
  }

  putDocument(name: string, document: unknown): Outcome {
    const before = this.documents.get(name) ?? this.base.documents.get(name);
    const fields = fieldChanges(before, document);
    if (fields.length === 0) {
      return 'unchanged';
    }
    this.documents.set(name, document);
    this.changes.push({ document: name, fields });
    return before === undefined ? 'added' : 'changed';
  }

  private cell({ series, key }: CellAddress): SeriesCell {
    const name = chunkName(series, key);
    return (this.chunks.get(name) ?? this.base.chunks.get(name))?.[key] ?? {};
  }

  private put({ series, key }: CellAddress, cell: SeriesCell): void {
    const name = chunkName(series, key);
    this.chunks.getOrInsertComputed(name, () => ({ ...this.base.chunks.get(name) }))[key] = cell;
  }

  private write(address: CellAddress, cell: SeriesCell): Outcome {
    const { series, key } = address;
    const before = this.cell(address);
    const { imported, fetched } = cell;
    if (CELL_FIELDS.every((field) => cell[field] === before[field])) {
      return 'unchanged';
    }
    this.put(address, cell);
    if (
      imported !== undefined &&
      fetched !== undefined &&
      imported !== fetched &&
      !isIntraday(fetched)
    ) {
      this.disagreements.push(
        message('market.sources-disagree', {
          series: labelOf(address),
          date: key.slice(0, 10),
          imported,
          fetched,
        }),
      );
    }
    const [from, to] = [cellState(before), cellState(cell)];
    if (from !== to) {
      this.changes.push({ series, key, from: from ?? null, to: to ?? null });
    }
    return outcomeOf(from, to);
  }
}
