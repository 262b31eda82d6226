import { wordKey } from '../../basics/spelling.js';
import type { DateOrder } from '../../basics/written-days.js';
import { readNumber } from '../../basics/written-forms.js';
import { FormatError } from '../../formats/format-error.js';
import { textOf } from '../../formats/grid.js';
import { knownIndex, RUONIA_INDEX } from '../../market/indices.js';
import { message } from '../../messages/message.js';
import type { BatchBuilder } from '../batch-builder.js';
import { type Column, DATE, NOTE, unused, VOID } from './column.js';
import { FixingsReader, NO_FIXING_WORDS, type SeriesColumn } from './fixings-reader.js';
import { indexInTitle, seriesNamed } from './index-names.js';
import { columnLabel, type Layout } from './layout.js';
import type { Row, RowSource } from './row.js';
import type { InputTable } from './table.js';

const ADMINISTRATORS_DATE = 'Дата ставки';

const SHARED_COLUMNS: readonly Column[] = [
  { ...DATE, headings: ['Дата', ADMINISTRATORS_DATE, 'Дата фиксинга', 'DT', 'D0', 'tradedate'] },
  { name: 'index', holds: 'text', headings: ['Индекс', 'Индикатор', 'Бенчмарк'] },
  VOID,
  { ...NOTE, holds: 'nothing' },
];

/** What the Bank of Russia publishes beside RUONIA. */
const RUONIA_STATISTICS: readonly Column[] = [
  unused('vol', 'Объем сделок RUONIA, млрд руб.'),
  unused('T', 'Количество сделок, ед.'),
  unused('C'),
  unused('MinRate', 'Минимальная процентная ставка'),
  unused('Percentile25'),
  unused('Percentile75'),
  unused('MaxRate', 'Максимальная процентная ставка'),
  unused('StatusXML', 'Статус расчета'),
  unused('DateUpdate', 'Дата публикации'),
];

const RATE: SeriesColumn = {
  name: 'rate',
  holds: 'rate',
  isPhrase: (text) => NO_FIXING_WORDS.find(text) !== undefined,
  headings: ['Ставка', 'Значение', 'Процентная ставка', 'value', 'close'],
  series: {},
};

/** The index of rows that name none: the one in the title or the sheet's name, or else `--index`. */
function tableIndex(table: InputTable, builder: BatchBuilder): string {
  const own = indexInTitle(table.title) ?? knownIndex(table.origin.sheet ?? '');
  const given = builder.options.index;
  if (own === undefined && given === undefined) {
    throw new FormatError(message('fixings.index-not-named'), table.origin);
  }
  if (own !== undefined && given !== undefined && own !== knownIndex(given)) {
    builder.warn(table.origin, message('fixings.own-index-kept', { own, given }));
  }
  return own ?? given ?? '';
}

function usualOrder(table: InputTable): DateOrder | undefined {
  const isAdministrators =
    wordKey(table.headingOf('date')) === wordKey(ADMINISTRATORS_DATE) &&
    table.cellsOf('date').every((cell) => textOf(cell).includes('-'));
  return isAdministrators ? 'dayFirst' : undefined;
}

function readTable(
  table: InputTable,
  columns: readonly SeriesColumn[],
  sparse: boolean,
  builder: BatchBuilder,
): void {
  const rowsNameIndex = table.cellsOf('index').length > 0;
  let common: string | undefined;
  const indexOf = (row: Row): string | undefined => {
    if (rowsNameIndex) {
      return row.values.index;
    }
    common ??= tableIndex(table, builder);
    return common;
  };
  new FixingsReader(table.origin, indexOf, builder).read(
    table.rows(usualOrder(table)),
    columns,
    sparse,
  );
}

/** Rows that must each name their index, having no title to take it from. */
export function readNamedFixings(source: RowSource, builder: BatchBuilder): void {
  new FixingsReader(source.origin, (row) => row.values.index, builder).read(
    source.rows(),
    [RATE],
    false,
  );
}

/** A row for each fixing. */
export const fixingsLayout: Layout = {
  name: 'fixings',
  daily: true,
  columns: [
    ...SHARED_COLUMNS,
    { name: 'tenor', holds: 'text', headings: ['Срок', 'Тенор', 'Срочность', 'term'] },
    RATE,
  ],
  lacks: (columns) =>
    columns.includes(RATE) || columns.includes(VOID) ? undefined : columnLabel(RATE),
  read: (table, builder) => readTable(table, [RATE], false, builder),
};

function isSeries(column: Column): column is SeriesColumn {
  return 'series' in column;
}

function seriesColumn(heading: string): SeriesColumn | undefined {
  const series = seriesNamed(heading);
  const name = [series?.index, series?.tenor].filter(Boolean).join(' ');
  return series && { ...RATE, name, headings: [], series };
}

/** In the Bank of Russia's table of RUONIA's term rates, `Индекс` is a level and not a name. */
function holdsRuoniaIndex(table: InputTable, columns: readonly SeriesColumn[]): boolean {
  const levels = table.cellsOf('index');
  return (
    levels.length > 0 &&
    levels.every((cell) => 'value' in readNumber(textOf(cell))) &&
    columns.every(({ name }) => ['1M', '3M', '6M'].includes(name))
  );
}

function readWide(table: InputTable, builder: BatchBuilder): void {
  const columns = table.columns.map(({ column }) => column).filter(isSeries);
  if (!holdsRuoniaIndex(table, columns)) {
    readTable(table, columns, true, builder);
    return;
  }
  const level = { ...RATE, name: 'index', series: { index: RUONIA_INDEX } };
  const averages = columns.map((column) => ({
    ...column,
    series: { ...column.series, index: 'RUONIA' },
  }));
  readTable(table, [level, ...averages], true, builder);
}

/** A row for each date and a column for each series, as publishers lay them out. */
export const wideFixingsLayout: Layout = {
  name: 'fixings-by-tenor',
  daily: true,
  columns: [...SHARED_COLUMNS, ...RUONIA_STATISTICS],
  otherColumn: seriesColumn,
  lacks: (columns) => (columns.some(isSeries) ? undefined : message('column.any-tenor')),
  read: readWide,
};
