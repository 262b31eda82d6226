import { formatMoney, parseMoney } from '../../basics/money.js';
import { KEY_RATE, seriesLabel } from '../../market/indices.js';
import type { Forms, Language } from '../../messages/locale.js';
import type { Calculation, CalculationRow, ShownFixing } from '../../reconciliation/calculation.js';
import type { DueLine } from '../../reconciliation/due-line.js';
import type { PdfColumn, PdfRow, PdfTable } from '../formats/pdf-blocks.js';
import { CALCULATION_WORDS, type CalculationWords } from './calculation-words.js';

interface RowColumn extends PdfColumn {
  readonly cell: (row: CalculationRow) => string;
}

function indexName({ index, tenor = '' }: ShownFixing, language: Language): string {
  return index === KEY_RATE ? CALCULATION_WORDS[language].keyRate : seriesLabel(index, tenor);
}

const USUAL_BASES: readonly number[] = [1, 360, 365, 366];

/** A penalty of 1/300 of a rate has 300 where others have the days in the year. */
export function isDailyShare({ fractions }: CalculationRow): boolean {
  return fractions.some(({ basis }) => !USUAL_BASES.includes(basis));
}

function balanceHeader(line: DueLine, words: CalculationWords): string {
  if (line.kind === 'commitment-fee') {
    return words.unused;
  }
  if (line.overdue) {
    return words.overdue;
  }
  if (line.kind === 'servicing-fee' || line.kind === 'prepayment-fee') {
    return words.base;
  }
  const balance = line.product ? words.deposit : words.balance;
  return line.perBond ? words.nominal : balance;
}

/** One index is named in the header, and several in a column of their own. */
function rateColumns(rows: readonly CalculationRow[], forms: Forms): RowColumn[] {
  const { language, date, number } = forms;
  const words = CALCULATION_WORDS[language];
  const nameOf = ({ fixing }: CalculationRow): string =>
    fixing ? indexName(fixing, language) : '';
  const [only = '', another] = new Set(rows.map(nameOf).filter(Boolean));
  const multiple = (times: string | undefined): string => number(times?.replace(/\.00$/, ''));
  const percent = (
    name: string,
    rateOf: (row: CalculationRow) => string | undefined,
  ): RowColumn => ({
    header: `${name},\u00a0%`,
    align: 'right',
    cell: (row) => number(rateOf(row)),
  });
  return [
    { header: words.index, wraps: true, cell: (row) => (another ? nameOf(row) : '') },
    percent(another ? words.fixing : only, (row) => row.fixing?.rate),
    {
      header: words.fixingDate,
      cell: (row) => (row.fixing ? date(row.fixing.date) + (row.provisional ? '*' : '') : ''),
    },
    percent(words.fallbackSpread, (row) => row.fallbackSpread),
    percent(words.floor, (row) => row.floor),
    { header: words.multiplier, align: 'right', cell: (row) => multiple(row.multiplier) },
    percent(words.spread, (row) => row.spread),
    percent(words.rateFloor, (row) => row.rateFloor),
    percent(words.cap, (row) => row.cap),
    { header: words.times, align: 'right', cell: (row) => multiple(row.times) },
    percent(rows[0]?.fractions[0]?.basis === 1 ? words.perDay : words.rate, (row) => row.rate),
  ];
}

function columnsOf(line: DueLine, rows: readonly CalculationRow[], forms: Forms): RowColumn[] {
  const words = CALCULATION_WORDS[forms.language];
  const align = 'right';
  const details: RowColumn[] = [
    { header: words.to, cell: (row) => forms.date(row.to) },
    { header: words.days, align, cell: (row) => row.fractions.map(({ days }) => days).join('+') },
    {
      header: rows.some(isDailyShare) ? words.divisor : words.basis,
      align,
      cell: (row) => row.fractions.map(({ basis }) => (basis === 1 ? '' : basis)).join(', '),
    },
    { header: balanceHeader(line, words), align, cell: (row) => forms.number(row.balance) },
    ...rateColumns(rows, forms),
  ];
  return [
    { header: rows.length > 0 ? words.from : '', cell: (row) => forms.date(row.from) },
    ...details.filter((column) => rows.some((row) => column.cell(row) !== '')),
    { header: words.amount, align, cell: (row) => forms.number(row.amount) },
  ];
}

/** Heads each tranche of a bill that covers several, and each re-rating. */
function headingAt(
  line: DueLine,
  rows: readonly CalculationRow[],
  at: number,
  forms: Forms,
): string {
  const words = CALCULATION_WORDS[forms.language];
  const { type, tranche, reachesCap } = rows[at] ?? {};
  if (reachesCap) {
    return words.reachesCap;
  }
  if (line.reason === 'withdrawal') {
    const heading = type === 'rerating' ? words.withdrawn : words.billedOnIt;
    return type === 'rerating' || rows[at - 1]?.type === 'rerating' ? heading : '';
  }
  if (type === 'rerating') {
    return `${words.tranche} ${tranche}: ${words.rerated}`;
  }
  const isNew = tranche !== line.tranche && tranche !== rows[at - 1]?.tranche;
  return isNew ? `${words.tranche} ${tranche}` : '';
}

function closingRows(line: DueLine, calculation: Calculation, forms: Forms): PdfRow[] {
  const words = CALCULATION_WORDS[forms.language];
  const { perBond, forgiven, computed } = line;
  const row = (label: string, figure: string | undefined, style?: PdfRow['style']): PdfRow[] =>
    figure === undefined ? [] : [{ cells: [label, forms.number(figure)], style }];
  return [
    ...row(words.broughtForward, calculation.broughtForward),
    ...row(words.takenOut, calculation.takenOut && formatMoney(-parseMoney(calculation.takenOut))),
    ...row(words.rounding, calculation.rounding === '0.00' ? undefined : calculation.rounding),
    ...row(words.perBond, perBond?.amount, 'subtotal'),
    ...row(words.bonds, perBond && String(perBond.quantity)),
    ...row(words.forgiven, forgiven && formatMoney(-parseMoney(forgiven))),
    ...row(words.computed, computed, 'subtotal'),
    ...row(words.accepted, computed && formatMoney(parseMoney(line.amount) - parseMoney(computed))),
    ...row(words.total, line.amount, 'total'),
  ];
}

/** A line's calculation, with only the columns that its terms use. */
export function calculationTable(line: DueLine, calculation: Calculation, forms: Forms): PdfTable {
  const { rows } = calculation;
  const columns = columnsOf(line, rows, forms);
  const body = rows.flatMap((row, at): PdfRow[] => {
    const heading = headingAt(line, rows, at, forms);
    const figures = { cells: columns.map((column) => column.cell(row)) };
    return heading ? [{ cells: [heading], style: 'group' }, figures] : [figures];
  });
  return { columns, rows: [...body, ...closingRows(line, calculation, forms)] };
}

/** Says what each interpolated fixing was made from. */
export function interpolationNotes({ rows }: Calculation, { language, number }: Forms): string[] {
  const words = CALCULATION_WORDS[language];
  const shown = (fixing: ShownFixing): string =>
    `${indexName(fixing, language)} (${number(fixing.rate)}%)`;
  const notes = rows.flatMap(({ fixing, between }) =>
    fixing && between
      ? [`${shown(fixing)} ${words.interpolated} ${between.map(shown).join(` ${words.and} `)}.`]
      : [],
  );
  return [...new Set(notes)];
}
