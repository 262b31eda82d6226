import * as z from 'zod';
import type { Day } from '../../basics/day.js';
import type { Origin } from '../../basics/errors.js';
import { day, field, signedRate } from '../../basics/fields.js';
import { greatest } from '../../basics/fixed-point.js';
import { formatRate, HUNDRED_PERCENT, ONE_PERCENT } from '../../basics/rate.js';
import { Vocabulary } from '../../basics/spelling.js';
import { unlikelyHigh } from '../../contracts/unlikely-rates.js';
import { FormatError } from '../../formats/format-error.js';
import {
  hasTenors,
  indexField,
  isKnownIndex,
  readTenor,
  type Tenor,
  tenorOrDefault,
} from '../../market/indices.js';
import { NO_FIXING } from '../../market/records.js';
import { message } from '../../messages/message.js';
import type { BatchBuilder } from '../batch-builder.js';
import { LIMITS } from '../limits.js';
import type { Column } from './column.js';
import { type SeriesName, tenorNamed } from './index-names.js';
import type { Row } from './row.js';
import { takeVoid } from './row-checks.js';

export interface SeriesColumn extends Column {
  readonly series: SeriesName;
}

interface Series {
  readonly index: string;
  readonly tenor: Tenor;
}

export const NO_FIXING_WORDS: Vocabulary = new Vocabulary({ [NO_FIXING]: ['нет'] });

/** Their administrator writes 0.00 on a day with no fixing. */
const ZERO_MEANS_NONE = ['MOSPRIME', 'ROISFIX'];

/** A table of rouble rates that never reaches this holds fractions that lost their percent sign. */
const LEAST_LIKELY_RATE = ONE_PERCENT / 2n;

const tenorCell = field((text) => readTenor(tenorNamed(text) ?? text), String);
const seriesSchema = z.object({ index: indexField, tenor: tenorCell.optional() });
const dateSchema = z.object({ date: day });

function isNone(rate: string | undefined): boolean {
  return rate !== undefined && !/\d/.test(rate) && NO_FIXING_WORDS.find(rate) !== undefined;
}

export class FixingsReader {
  private readonly series = new Map<string, Series>();
  private count = 0;
  private highest = 0n;

  /** `indexOf` gives the index of a row whose column names none. */
  constructor(
    private readonly origin: Origin,
    private readonly indexOf: (row: Row) => string | undefined,
    private readonly builder: BatchBuilder,
  ) {}

  /** Reads each row's `columns`. With `sparse`, an empty cell says nothing of its day. */
  read(rows: Iterable<Row>, columns: readonly SeriesColumn[], sparse: boolean): void {
    for (const row of rows) {
      const isVoid = takeVoid(row);
      const date = row.parse(dateSchema, row.values)?.date;
      for (const column of columns.filter(({ name }) => !sparse || name in row.values)) {
        const series = this.seriesOf(row, column);
        const fixingDay = series && date ? { ...series, date } : undefined;
        if (isNone(row.values[column.name])) {
          this.countRow();
          row.addTo(this.builder.batch.unfixedDays, fixingDay && { ...fixingDay, isVoid });
        } else if (isVoid) {
          row.addTo(this.builder.batch.voidedFixings, fixingDay);
        } else {
          this.add(row, column.name, series, date);
        }
      }
    }
    if (this.highest > 0n && this.highest < LEAST_LIKELY_RATE) {
      const rate = formatRate(this.highest);
      this.builder.warn(this.origin, message('fixings.rates-as-fractions', { rate }));
    }
  }

  private add(row: Row, column: string, series: Series | undefined, date: Day | undefined): void {
    const rate = row.parse(signedRate, row.values[column], () => column);
    if (rate === undefined || series === undefined || date === undefined) {
      return;
    }
    if (rate === 0n && ZERO_MEANS_NONE.includes(series.index)) {
      return;
    }
    if (isKnownIndex(series.index)) {
      this.highest = greatest(this.highest, rate);
      if (rate >= HUNDRED_PERCENT) {
        row.warn(column, unlikelyHigh(rate));
      }
    }
    this.countRow();
    row.addTo(this.builder.batch.fixings, { index: series.index, tenor: series.tenor, date, rate });
  }

  private countRow(): void {
    if (++this.count > LIMITS.fixings) {
      throw new FormatError(message('fixings.too-many', { limit: LIMITS.fixings }));
    }
  }

  /** The column's heading says what it can of the series, and the row says the rest. */
  private seriesOf(row: Row, { name, series }: SeriesColumn): Series | undefined {
    const written = {
      index: series.index ?? this.indexOf(row),
      tenor: series.tenor ?? row.values.tenor,
    };
    const key = JSON.stringify(written);
    const known = this.series.get(key);
    const parsed = known ? undefined : row.parse(seriesSchema, written);
    if (!parsed) {
      return known;
    }
    const { index, tenor = 'ON' } = parsed;
    if (!hasTenors(index) && (series.tenor !== undefined || tenor !== 'ON')) {
      row.fault(
        series.tenor ? name : 'tenor',
        message('fixings.tenor-not-applicable', { index, tenor }),
      );
      return undefined;
    }
    return this.series.getOrInsertComputed(key, () => ({
      index,
      tenor: tenorOrDefault(index, tenor),
    }));
  }
}
