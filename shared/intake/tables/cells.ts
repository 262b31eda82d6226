import { type Day, formatDay } from '../../basics/day.js';
import { MONEY_PLACES } from '../../basics/money.js';
import { RATE_PLACES } from '../../basics/rate.js';
import type { Vocabulary } from '../../basics/spelling.js';
import { type DateOrder, meaningsOfDay } from '../../basics/written-days.js';
import { type Parsed, readDay } from '../../basics/written-forms.js';
import {
  type DecimalMark,
  isShortened,
  meaningsOfNumber,
  shiftPoint,
  whyNotANumber,
  whyNumberIsAmbiguous,
} from '../../basics/written-numbers.js';
import { type Cell, type TypedCell, textOf } from '../../formats/grid.js';
import { message } from '../../messages/message.js';
import { amountWithoutNoise, numberWithoutNoise, roundedTo, TRUE_DIGITS } from './binary-noise.js';
import type { Column } from './column.js';
import type { Reading } from './row.js';

/** Turns a filled cell into the plain text that a field reads. */
export type CellReader = (cell: Cell) => Reading;

export interface ColumnContent {
  readonly cells: readonly Cell[];
  readonly epoch: Day | undefined;
  /** The order of its dates, where their publisher is known to keep to one. */
  readonly usualOrder: DateOrder | undefined;
}

const REMEMBERED_READINGS = 50_000;

const SPREADSHEET_ERROR =
  /^#(N\/A|Н\/Д|(REF|ССЫЛКА|VALUE|ЗНАЧ|DIV\/0|ДЕЛ\/0|NUM|ЧИСЛО)!|(NAME|ИМЯ)\?|#{2,})$/;

/** For each of two forms, the first cell that can be read in that form alone. */
function witnesses<Form extends string>(
  cells: readonly Cell[],
  [one, other]: readonly [Form, Form],
  meaningsOf: (text: string) => Readonly<Record<Form, unknown>>,
): Map<Form, string> {
  const found = new Map<Form, string>();
  for (const text of cells.filter((cell) => typeof cell === 'string')) {
    const meanings = meaningsOf(text);
    const form = meanings[one] === undefined ? other : one;
    if ((meanings[one] === undefined) !== (meanings[other] === undefined) && !found.has(form)) {
      found.set(form, text);
    }
  }
  return found;
}

/** A long table has few different dates or words, so each is read once. */
function once(read: (text: string) => Parsed<string>): (text: string) => Parsed<string> {
  const readings = new Map<string, Parsed<string>>();
  return (text) =>
    readings.size < REMEMBERED_READINGS
      ? readings.getOrInsertComputed(text, () => read(text))
      : read(text);
}

function typedDay({ kind, text }: TypedCell, epoch: Day | undefined): string {
  const isSerial = kind === 'number' && epoch !== undefined && /^\d{5}(\.|$)/.test(text);
  return isSerial ? formatDay(epoch + Number.parseInt(text, 10)) : text;
}

function dayReader({ cells, epoch, usualOrder }: ColumnContent): CellReader {
  const doubtful = new Set(cells.filter((cell) => /^\d\d?[-/]/.test(textOf(cell))));
  const shown = witnesses([...doubtful], ['dayFirst', 'monthFirst'], meaningsOfDay);
  const [[order, witness] = [usualOrder]] = shown;
  const read = once((text) => {
    const reading = readDay(text, order);
    if ('fault' in reading) {
      return reading;
    }
    return order && meaningsOfDay(text)[order] === undefined
      ? { fault: message('cell.date-order-differs', { text, other: witness }) }
      : { value: formatDay(reading.value) };
  });
  return (cell) => (typeof cell === 'string' ? read(cell) : { value: typedDay(cell, epoch) });
}

function decimalMarkOf(cells: readonly Cell[]): DecimalMark | undefined {
  const shown = witnesses<DecimalMark>(cells, ['.', ','], meaningsOfNumber);
  return shown.size === 1 ? [...shown.keys()][0] : undefined;
}

/** No rate runs to thousands, so `7,125` is never ambiguous as a rate. */
function rateText(text: string): Parsed<string> {
  // Programs write a tiny number as 1e-05, with every digit that it has.
  const tiny = /e-\d+$/i.test(text) ? shiftPoint(text, 0) : undefined;
  if (tiny !== undefined) {
    return { value: numberWithoutNoise(tiny) };
  }
  const { '.': point, ',': comma, unit } = meaningsOfNumber(text);
  const value = point?.includes('.') ? point : (comma ?? point);
  if (unit === 'roubles') {
    return { fault: message('cell.amount-for-percentage', { text }) };
  }
  if (value === undefined) {
    return { fault: whyNotANumber(text) };
  }
  const isTooFine = (value.split('.')[1]?.length ?? 0) > RATE_PLACES;
  return { value: isTooFine ? numberWithoutNoise(value) : value };
}

function numberText(text: string, mark: () => DecimalMark | undefined): Parsed<string> {
  const meanings = meaningsOfNumber(text);
  const { '.': point, ',': comma } = meanings;
  if (meanings.unit === 'percent') {
    return { fault: message('amount.is-percentage', { text }) };
  }
  if (point === undefined || comma === undefined || point === comma) {
    const value = point ?? comma;
    return value === undefined ? { fault: whyNotANumber(text) } : { value };
  }
  const settled = mark();
  return settled === undefined
    ? { fault: whyNumberIsAmbiguous(text, meanings) }
    : { value: settled === '.' ? point : comma };
}

/** A formula's result is seldom whole kopecks, and its author goes by what the cell shows. */
function typedAmount(cell: TypedCell): Reading {
  const value = amountWithoutNoise(cell.text);
  const places = cell.kind === 'number' ? cell.format?.places : undefined;
  if (places === undefined || !/\.\d\d0*[1-9]/.test(value)) {
    return { value };
  }
  const shown = roundedTo(value, places);
  const isWhole = !/[1-9]/.test(shown.split('.')[1]?.slice(MONEY_PLACES) ?? '');
  const text = numberWithoutNoise(value);
  return isWhole
    ? { value: shown, warning: message('cell.rounded-as-shown', { text, shown }) }
    : { value };
}

function numberReader(holds: 'amount' | 'rate' | 'number', cells: readonly Cell[]): CellReader {
  let decided: { mark: DecimalMark | undefined } | undefined;
  const mark = (): DecimalMark | undefined => {
    decided ??= { mark: decimalMarkOf(cells) };
    return decided.mark;
  };
  const withoutNoise = holds === 'amount' ? amountWithoutNoise : numberWithoutNoise;
  return (cell) => {
    if (typeof cell === 'string') {
      const reading = holds === 'rate' ? rateText(cell) : numberText(cell, mark);
      return holds !== 'rate' && 'value' in reading
        ? { value: withoutNoise(reading.value) }
        : reading;
    }
    if (cell.kind === 'date') {
      return { fault: message('cell.number-became-date', { date: cell.text }) };
    }
    if (cell.kind === 'percent' && holds !== 'rate') {
      return { fault: message('amount.is-percentage', { text: `${cell.text}%` }) };
    }
    return holds === 'amount' ? typedAmount(cell) : { value: withoutNoise(cell.text) };
  };
}

function readText(cell: Cell): Parsed<string> {
  if (typeof cell === 'string') {
    if (isShortened(cell)) {
      return { fault: message('code.became-number', { text: cell }) };
    }
    return SPREADSHEET_ERROR.test(cell)
      ? { fault: message('workbook.error-value', { text: cell }) }
      : { value: cell };
  }
  if (cell.kind === 'date') {
    return { fault: message('cell.text-became-date', { date: cell.text }) };
  }
  const value = numberWithoutNoise(cell.text);
  return /^\d+$/.test(value) && value.length > TRUE_DIGITS
    ? { fault: message('cell.digits-lost', { text: value }) }
    : { value };
}

export function readWord(words: Vocabulary, text: string): Parsed<string> {
  const value = words.find(text);
  return value === undefined ? { fault: words.whyNot(text) } : { value };
}

function wordReader(words: Vocabulary): CellReader {
  const read = once((text) => readWord(words, text));
  return (cell) => read(textOf(cell));
}

/** `18:49:59`, or a workbook's fraction of a day, as the seconds since midnight. */
export function readTime(cell: Cell): Parsed<string> {
  const text = textOf(cell);
  const [, hours, minutes, seconds = 0, half] =
    /^(\d\d?):(\d\d)(?::(\d\d))?(?: ?([ap])m)?$/i.exec(text) ?? [];
  if (minutes === undefined) {
    return /^0\.\d+$/.test(text)
      ? { value: String(Math.round(Number(text) * 86_400)) }
      : { fault: message('cell.not-a-time', { text }) };
  }
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  return { value: String(hour * 3600 + Number(minutes) * 60 + Number(seconds)) };
}

function ratioReader(cells: readonly Cell[]): CellReader {
  const [plain, percent] = [numberReader('number', cells), numberReader('rate', cells)];
  return (cell) => {
    if (!(typeof cell === 'string' ? cell.endsWith('%') : cell.kind === 'percent')) {
      return plain(cell);
    }
    const reading = percent(cell);
    const value = 'value' in reading ? shiftPoint(reading.value, -2) : undefined;
    return value === undefined ? plain(cell) : { value };
  };
}

function usualReader({ holds, isRatio }: Column, content: ColumnContent): CellReader {
  switch (holds) {
    case 'day':
      return dayReader(content);
    case 'amount':
    case 'rate':
    case 'number':
      return isRatio ? ratioReader(content.cells) : numberReader(holds, content.cells);
    case 'time':
      return readTime;
    case 'text':
    case 'nothing':
      return readText;
    default:
      return wordReader(holds);
  }
}

/** The form of numbers and dates is decided once, from the whole column. */
export function cellReader(column: Column, content: ColumnContent): CellReader {
  const { isPhrase } = column;
  const read = usualReader(column, content);
  return isPhrase
    ? (cell) => (typeof cell === 'string' && isPhrase(cell) ? { value: cell } : read(cell))
    : read;
}
