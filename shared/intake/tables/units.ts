import type { Origin } from '../../basics/errors.js';
import { lastAtOrBefore } from '../../basics/lists.js';
import { meaningsOfNumber } from '../../basics/written-numbers.js';
import {
  currenciesIn,
  currencyCode,
  FOREIGN,
  isUnitAlone,
  scaleIn,
  statedCurrenciesIn,
} from '../../basics/written-units.js';
import { type Cell, type GridRow, isBlank, type NumberFormat, textOf } from '../../formats/grid.js';
import { type Message, message } from '../../messages/message.js';
import type { BatchBuilder } from '../batch-builder.js';
import {
  CONTRACT,
  contractColumn,
  isSetAside,
  NOTE,
  type PlacedColumn,
  UNIT_COLUMNS,
} from './column.js';
import { holdsFigures, measuresIn, whyUnfit } from './measures.js';
import type { OuterUnit } from './outer-units.js';
import type { Row } from './row.js';
import type { TableParts } from './table-parts.js';

/** One place that names the currencies of some amounts. */
interface Naming {
  readonly origin: Origin;
  readonly text: string;
  readonly currencies: readonly string[];
  /** Those for which it is already in the batch. */
  readonly contracts: Set<string>;
}

/** A total that is converted, as in `Итого в руб. по курсу ЦБ`, is not in the currency of its rows. */
const CONVERTED = /по курсу|эквивалент|в пересч[её]те|справочно|equivalent|converted/i;

function naming(
  origin: Origin,
  text: string,
  currencies: readonly string[] = statedCurrenciesIn(text),
): Naming[] {
  return currencies.length === 0 ? [] : [{ origin, text, currencies, contracts: new Set() }];
}

/** Places that speak together: totals in roubles and in dollars allow either. */
function together(namings: readonly Naming[]): Naming[] {
  const currencies = [...new Set(namings.flatMap((one) => one.currencies))];
  return namings.slice(0, 1).map((first) => ({ ...first, currencies }));
}

function formatOf(cell: Cell | undefined): NumberFormat | undefined {
  return typeof cell === 'object' && cell.kind === 'number' ? cell.format : undefined;
}

function whyScaled(format: NumberFormat | undefined): Message | undefined {
  const isScaled =
    format &&
    (format.isScaled || /(^| )([kmкмb]|mm)\.?( |$)/i.test(format.words) || scaleIn(format.words));
  return isScaled ? message('cell.format-scaled', { text: format.code }) : undefined;
}

/** Beside a figure even `р.` is a currency. A format repeats its words for negative numbers. */
function currenciesOfFormat({ words, code }: NumberFormat): string[] {
  const named = currenciesIn(words);
  const first = words.split(' ')[0] ?? '';
  const short = currencyCode(first);
  if (named.length > 0 || short !== first.toUpperCase()) {
    return named.length > 0 ? named : [short];
  }
  // Excel's own currency formats may print any sign, such as `zł`.
  return /\[\$[^\]-]/.test(code) || /\p{Sc}/u.test(words) ? [FOREIGN] : [];
}

/** A number counts only if it may be a code, as in `по ОКЕИ 384`. A cross is an empty cell. */
function wordsOf(cell: Cell): string {
  if (typeof cell === 'string') {
    return /^[xх]$/i.test(cell) ? '' : cell;
  }
  return formatOf(cell)?.words || (/^\d{3}$/.test(cell.text) ? cell.text : '');
}

/**
 * Refuses a table that says anywhere that its amounts are in thousands or the like. The currencies
 * that it names go into the batch, since a contract may be known only to the book.
 */
export class TableUnits {
  private readonly amounts: readonly PlacedColumn[];
  private readonly idColumn: string;
  private readonly figures: readonly PlacedColumn[];
  /** Notes and columns of units, whether or not they are set aside. */
  private readonly beside: readonly PlacedColumn[];
  private readonly ofFile: readonly Naming[];
  private readonly ofTable: readonly Naming[];
  /** For each column of amounts, by its place. */
  private readonly ofHeading = new Map<number, Naming[]>();
  /** By a format's code, or by the unit of a text cell. */
  private readonly ofCell = new Map<string, Naming[]>();
  /** By a column's place and the words in a cell of it. */
  private readonly unfit = new Map<string, Message | undefined>();
  private readonly ofGroups: readonly Naming[];
  private readonly groupRows: readonly number[];

  constructor(
    private readonly parts: TableParts,
    outer: readonly OuterUnit[],
    private readonly builder: BatchBuilder,
  ) {
    const { columns, setAside, above, remarks, groups } = parts;
    this.amounts = columns.filter(({ column }) => column.holds === 'amount');
    this.idColumn = contractColumn(columns)?.column.name ?? CONTRACT.name;
    this.figures = columns.filter(({ column }) => holdsFigures(column));
    this.beside = [
      ...columns.filter(({ column }) => column.name === NOTE.name || UNIT_COLUMNS.includes(column)),
      ...setAside.filter(({ column }) =>
        [NOTE, ...UNIT_COLUMNS].some(({ name }) => name === column.name),
      ),
    ];
    this.ofFile = together(
      outer.flatMap(({ origin, text, currencies }) => naming(origin, text, currencies)),
    );
    const hasMoney = this.amounts.length > 0;
    this.ofTable = hasMoney
      ? [
          ...this.inSheetName(),
          ...this.inRows(above, 'table.title-scaled'),
          ...this.inRows(remarks, 'table.row-scaled', CONVERTED),
        ]
      : [];
    this.ofGroups = hasMoney ? groups.flatMap((row) => this.inRows([row], 'table.row-scaled')) : [];
    this.groupRows = this.ofGroups.map(({ origin }) => origin.row ?? 0);
    for (const { at, heading } of this.amounts) {
      this.ofHeading.set(at, naming({ ...parts.origin, field: heading }, heading));
    }
  }

  check(row: Row, cells: readonly Cell[]): void {
    for (const placed of this.figures) {
      this.checkMeasure(row, placed, cells[placed.at] ?? '');
    }
    const contract = row.values[this.idColumn];
    if (contract === undefined || this.amounts.every(({ at }) => isBlank(cells[at]))) {
      return;
    }
    const group = this.ofGroups[lastAtOrBefore(this.groupRows, row.origin.row ?? 0)];
    const own = group ? [...this.ofTable, group] : [...this.ofTable];
    for (const placed of this.amounts) {
      const cell = cells[placed.at] ?? '';
      if (!isBlank(cell)) {
        own.push(...(this.ofHeading.get(placed.at) ?? []), ...this.inCell(row, placed, cell));
      }
    }
    for (const placed of this.beside) {
      own.push(...this.inBeside(row, placed, cells[placed.at] ?? ''));
    }
    // A file's name or cover gives the usual currency, and the table may say otherwise.
    const isSaid = own.length > 0 || row.values.currency !== undefined;
    this.state(contract, isSaid ? own : this.ofFile);
  }

  /** The unit after a figure, or in its format, must fit the column as a heading's must. */
  private checkMeasure(row: Row, { column, at }: PlacedColumn, cell: Cell): void {
    const words =
      typeof cell === 'string' ? /\p{L}\D*$/u.exec(cell.slice(-40))?.[0] : formatOf(cell)?.words;
    const fault =
      words &&
      this.unfit.getOrInsertComputed(`${at} ${words}`, () =>
        whyUnfit(column, measuresIn(words), words),
      );
    if (fault) {
      row.fault(column.name, fault);
    }
  }

  private state(contract: string, namings: readonly Naming[]): void {
    for (const { origin, text, currencies, contracts } of namings) {
      if (!contracts.has(contract)) {
        contracts.add(contract);
        const value = { contract: contract.normalize('NFC'), text, currencies };
        this.builder.batch.statedCurrencies.push({ value, origin });
      }
    }
  }

  private inCell(row: Row, { column, heading }: PlacedColumn, cell: Cell): Naming[] {
    const format = formatOf(cell);
    const isInRoubles =
      typeof cell === 'string' && /^\D|\D$/.test(cell) && meaningsOfNumber(cell).unit === 'roubles';
    if (!isInRoubles && !format?.isScaled && !format?.words) {
      return [];
    }
    const scaled = whyScaled(format);
    if (scaled) {
      row.fault(column.name, scaled);
    }
    const key = JSON.stringify([row.values[this.idColumn], format?.code]);
    return this.ofCell.getOrInsertComputed(key, () =>
      naming(
        { ...row.origin, field: heading },
        format?.code ?? textOf(cell),
        format ? currenciesOfFormat(format) : ['RUB'],
      ),
    );
  }

  private inBeside(row: Row, placed: PlacedColumn, cell: Cell): Naming[] {
    if (isBlank(cell)) {
      return [];
    }
    if (placed.column.name === NOTE.name) {
      return this.inNote(row, cell);
    }
    const key = JSON.stringify([row.values[this.idColumn], placed.at, textOf(cell)]);
    return this.ofCell.getOrInsertComputed(key, () => this.inUnitColumn(row, placed, textOf(cell)));
  }

  /** A note is free text, so it counts only if it is a unit and no more. */
  private inNote({ origin }: Row, note: Cell): Naming[] {
    const isBareUnit = typeof note === 'string' && /^\D{1,40}$/.test(note) && isUnitAlone(note);
    return isBareUnit
      ? this.inRows([{ number: origin.row ?? 0, cells: [note] }], 'table.row-scaled')
      : [];
  }

  /** Here a bare code is a unit too. */
  private inUnitColumn(row: Row, { heading }: PlacedColumn, text: string): Naming[] {
    const origin = { ...row.origin, field: heading };
    if (scaleIn(text) !== undefined || /^38[456]$/.test(text)) {
      this.builder.fault(origin, message('table.row-scaled', { text }));
      return [];
    }
    const code = text === '383' ? 'RUB' : currencyCode(text);
    const currencies = /^[A-Z]{3}$/.test(code) ? [code] : statedCurrenciesIn(text);
    // A row that buys bonds counts them in pieces.
    if (currencies.length === 0 && !measuresIn(text).includes('pieces')) {
      const level = isSetAside(heading) ? 'warn' : 'fault';
      this.builder[level](origin, message('cell.not-a-unit', { text }));
    }
    return naming(origin, text, currencies);
  }

  private inSheetName(): Naming[] {
    const { origin } = this.parts.grid;
    const text = origin.sheet ?? '';
    const scale = scaleIn(text);
    if (scale !== undefined) {
      this.builder.fault(origin, message('sheet.name-scaled', { text: scale }));
    }
    return naming(origin, text);
  }

  private inRows(
    rows: readonly GridRow[],
    code: 'table.title-scaled' | 'table.row-scaled',
    ofOtherFigures?: RegExp,
  ): Naming[] {
    const found = rows.flatMap(({ number, cells }) => {
      const origin = { ...this.parts.grid.origin, row: number };
      const text = cells
        .map(wordsOf)
        .filter((words) => words !== '')
        .join(' ');
      const scale = scaleIn(text);
      const scaled =
        scale === undefined
          ? cells.map((cell) => whyScaled(formatOf(cell))).find(Boolean)
          : message(code, { text: scale });
      if (scaled) {
        this.builder.fault(origin, scaled);
      }
      return ofOtherFigures?.test(text) ? [] : naming(origin, text);
    });
    return together(found);
  }
}
