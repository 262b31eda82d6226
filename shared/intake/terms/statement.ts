import type { Parsed } from '../../basics/written-forms.js';
import { readFlag } from '../../basics/written-forms.js';
import { NONE } from '../../contracts/amendment.js';
import { LATE_PENALTIES } from '../../contracts/penalty-terms.js';
import { message } from '../../messages/message.js';
import type { Row } from '../tables/row.js';
import type { InputTable } from '../tables/table.js';
import { namesNextMonth } from './day-words.js';
import { areRelated, type Fields, mappingOf } from './fields.js';
import { LISTED } from './periods.js';
import { type Meaning, stating, type TermColumn, type Terms } from './term-column.js';
import { isSameIndex, PENALTY_RULES } from './whole-terms.js';

/** What the cells of one row say of a contract, and the column that says each thing. */
export interface Statement {
  readonly terms: Terms;
  readonly columns: Readonly<Record<string, string>>;
}

const SCHEDULE = 'interest.schedule';
const INDEX = 'interest.rate.index';

const NONE_WORD = /^(none|нет|отсутствует|не (применяется|взимается|предусмотрен[аоы]?))$/i;

/** A row may state only one field of each group. */
const ALTERNATIVES: readonly (readonly string[])[] = [
  [`${SCHEDULE}.every`, `${SCHEDULE}.everyDays`],
  ['repayments.every', 'repayments.everyDays'],
  ['interest.rate.lag.days', 'interest.rate.lag.businessDays'],
  ...LATE_PENALTIES.map((name) => PENALTY_RULES.map((key) => `penalties.${name}.${key}`)),
];

const GROUP_OF = new Map(ALTERNATIVES.flatMap((group) => group.map((field) => [field, group])));

/** A spreadsheet may drop the leading zero of a code that it takes for a number. */
const CODE_LENGTHS: Readonly<Record<string, readonly number[]>> = {
  Inn: [10, 12],
  Kpp: [9],
  Bic: [9],
};

/** The same column, with `нет` read as `none`. */
export function removable(column: TermColumn): TermColumn {
  const { field, isFlag, isPhrase, removes = [field] } = column;
  const isNone = (text: string): boolean => (isFlag ? /^none$/i : NONE_WORD).test(text);
  const none = stating(Object.fromEntries(removes.map((removed) => [removed, NONE])));
  return {
    ...column,
    isPhrase: (text) => isNone(text) || isPhrase?.(text) === true,
    means: (text) => (isNone(text) ? none : meaningOf(column, text)),
  };
}

function meaningOf({ field, holds, isFlag, means }: TermColumn, text: string): Parsed<Meaning> {
  // A row is the same row whether its file says 16.5 or 16.50.
  const isDecimal = (holds === 'amount' || holds === 'rate') && /^-?\d+\.\d*0$/.test(text);
  const plain = isDecimal ? text.replace(/\.?0+$/, '') : text;
  const flag = isFlag ? readFlag(text) : undefined;
  if (means || !flag) {
    return means?.(plain) ?? stating({ [field]: plain });
  }
  return 'fault' in flag ? flag : stating({ [field]: flag.value });
}

/** Whether two cells cannot both be right. */
function clash(field: string, value: unknown, other: string, was: unknown): boolean {
  if (field === other) {
    const isSame = field === INDEX && (isSameIndex(value, was) || isSameIndex(was, value));
    return !isSame && JSON.stringify(value) !== JSON.stringify(was);
  }
  if (areRelated(field, other)) {
    const [whole, part] = field.length < other.length ? [value, was] : [was, value];
    return whole !== true && part !== NONE;
  }
  const areGiven = value !== NONE && was !== NONE;
  return areGiven && GROUP_OF.get(field)?.includes(other) === true;
}

/** A pay day is the first such day after the period's end, which must then be in the next month. */
function checkNextMonth(row: Row, { terms, columns }: Statement): void {
  const column = columns[`${SCHEDULE}.pay`] ?? '';
  const text = row.values[column] ?? '';
  const first = terms[`${SCHEDULE}.from`] ?? terms['repayments.from'];
  const end = mappingOf(terms[`${SCHEDULE}.due`]).day ?? first?.toString().slice(-2);
  const payDay = Number(mappingOf(terms[`${SCHEDULE}.pay`]).day);
  const isUnsure = Number(end) <= payDay || `${SCHEDULE}.everyDays` in terms;
  if (isUnsure && namesNextMonth(text)) {
    row.fault(column, message('register.pay-day-same-month', { text }));
  }
}

/** A loan that is repaid at maturity, or as a sheet lists, has no series of instalments. */
function checkSeries(row: Row, { terms, columns }: Statement, table: InputTable): void {
  const method = terms['repayments.every'] === 'maturity' ? 'repayments.every' : LISTED;
  const others = Object.keys(terms).filter(
    (field) =>
      field.startsWith('repayments.') && field !== method && terms[field] && terms[field] !== NONE,
  );
  for (const field of method in terms ? others : []) {
    const [column = '', rival = ''] = [columns[field], columns[method]];
    const values = { text: row.values[column] ?? '', heading: table.headingOf(rival) };
    row.fault(column, message('register.cells-disagree', values));
  }
}

function checkFee(row: Row): void {
  const { arrangementFee: text = '' } = row.values;
  if (/^\d\d?(\.|$)/.test(text) && /[1-9]/.test(text)) {
    row.warn('arrangementFee', message('register.fee-may-be-percent', { text }));
  }
}

function checkCodes(row: Row): void {
  for (const [column, code] of Object.entries(row.values)) {
    if (/^\d+$/.test(code) && CODE_LENGTHS[column.slice(-3)]?.includes(code.length + 1)) {
      row.fault(column, message('register.digit-short', { text: code }));
    }
  }
}

/** Reads the cells of some columns, and faults those that cannot be read or disagree. */
export function readStatement(
  row: Row,
  known: readonly TermColumn[],
  table: InputTable,
): Statement {
  const stated: Fields = {};
  const implied: Fields = {};
  const columns: Record<string, string> = {};
  for (const column of known.filter(({ name }) => name in row.values)) {
    const { name } = column;
    const text = row.values[name] ?? '';
    const reading = meaningOf(column, text);
    if ('fault' in reading) {
      row.fault(name, reading.fault);
      continue;
    }
    const { states, implies = {} } = reading.value;
    for (const field of Object.keys(states).filter((key) => states[key] !== undefined)) {
      const value = states[field];
      const rival = Object.keys(stated).find((other) => clash(field, value, other, stated[other]));
      if (rival === undefined) {
        stated[field] = value;
        columns[field] = name;
      } else {
        const heading = table.headingOf(columns[rival] ?? '');
        row.fault(name, message('register.cells-disagree', { text, heading }));
      }
    }
    for (const [field, value] of Object.entries(implies)) {
      implied[field] = value;
      columns[field] ??= name;
    }
  }
  const statement = { terms: { ...implied, ...stated }, columns };
  checkNextMonth(row, statement);
  checkSeries(row, statement, table);
  checkFee(row);
  checkCodes(row);
  return statement;
}
