import * as z from 'zod';
import { parseDay, tryParseDay } from '../../basics/day.js';
import { name } from '../../basics/fields.js';
import { tryParseScaled } from '../../basics/fixed-point.js';
import { MONEY_PLACES } from '../../basics/money.js';
import { check, type Path } from '../../basics/schema-faults.js';
import { type Loan, loanSchema } from '../../contracts/contract.js';
import { eventSchema } from '../../contracts/event.js';
import { message } from '../../messages/message.js';
import type { Batch } from '../batch.js';
import type { BatchBuilder } from '../batch-builder.js';
import { LIMITS } from '../limits.js';
import { columnOf, headingIn, inHeadings } from '../terms/column-names.js';
import { type Fields, mappingOf, without } from '../terms/fields.js';
import { LISTED } from '../terms/periods.js';
import { readStatement, type Statement } from '../terms/statement.js';
import { seriesFault, wholeTerms } from '../terms/whole-terms.js';
import { columnLabel, type Layout } from './layout.js';
import { REGISTER_COLUMNS, REGISTER_TERMS } from './register-columns.js';
import { isOfNumber, withHeadings } from './register-headings.js';
import type { Row } from './row.js';
import { takeVoid, warnOfRates } from './row-checks.js';
import type { InputTable } from './table.js';

/** The id of the drawdown that `amount` stands for, so that a new amount corrects the old one. */
export const REGISTER_DRAWDOWN = 'register';

const RATE = 'interest.rate.rate';
const INDEX = 'interest.rate.index';

/** Any of these says how long an interest period is. */
const PERIOD_COLUMNS = ['every', 'everyDays', 'repayEvery'];

/** Stands in for a start that cannot be read, so that the dates counted from it add no faults. */
const ANY_START = parseDay('2000-01-01');

const namedLoan = z.object({ id: name });

/** Whether the row has a fixed rate or an index, and nothing that belongs to the other. */
function checkRate(row: Row, { terms, columns }: Statement): boolean {
  const [isFixed, isFloating] = [RATE in terms, INDEX in terms];
  if (isFixed && isFloating) {
    row.fault('rate', message('register.rate-and-index', { text: row.values.rate ?? '' }));
  }
  if (!(isFixed || isFloating)) {
    row.fault('rate', message('register.rate-missing'));
  }
  const isOfIndex = (field: string): boolean =>
    field.startsWith('interest.rate.') && field !== RATE;
  // A formula that cannot be read may well have named the index.
  const mayFloat = isFloating || (!isFixed && 'rate' in row.values);
  const strays = mayFloat ? [] : Object.keys(terms).filter(isOfIndex);
  for (const column of strays.map((field) => columns[field] ?? field)) {
    row.fault(column, message('register.index-missing', { text: row.values[column] ?? '' }));
  }
  return isFixed !== isFloating && strays.length === 0;
}

/** What was lent in full has been drawn, however much of it is repaid by now. */
function drawnBy({ principal }: Fields, amount: unknown, limit: unknown): unknown {
  const [lent = 0n, owed = 0n] = [amount, principal].map((figure) =>
    tryParseScaled(String(figure), MONEY_PLACES),
  );
  return limit === undefined || lent >= owed ? amount : undefined;
}

function loanDocument({ amount, ...terms }: Statement['terms']): Fields {
  const limit = terms['limit.amount'];
  const document = wholeTerms(
    {
      kind: 'loan',
      ...(terms.product === 'deposit' && { side: 'lender' }),
      ...terms,
      // With the limit at the amount, a second record of the same drawdown cannot pass unseen.
      'limit.amount': limit ?? amount,
    },
    tryParseDay(String(terms.start)) ?? ANY_START,
  );
  if (document.opening) {
    const { arrears, ...opening } = mappingOf(document.opening);
    const bills = Object.entries(mappingOf(arrears)).map(([kind, bill]) => ({
      kind,
      ...mappingOf(bill),
    }));
    document.opening = without({
      drawn: drawnBy(opening, amount, limit),
      ...opening,
      arrears: bills.length > 0 ? bills : undefined,
    });
  }
  // An empty schedule lets its own missing field be named.
  const interest = { schedule: {}, ...mappingOf(document.interest) };
  return { ...document, interest };
}

/** An unpaid bill's columns go by its kind, and not by its place in the list. */
function fieldAt(path: Path, { opening }: Fields): string {
  const bills = mappingOf(opening).arrears;
  const steps = path.map((step) =>
    typeof step === 'number' && Array.isArray(bills) ? mappingOf(bills[step]).kind : step,
  );
  return steps.join('.');
}

function parseLoan(row: Row, statement: Statement, table: InputTable): Loan | undefined {
  const hasRate = checkRate(row, statement);
  const document = loanDocument(statement.terms);
  const ofAmount = { 'limit.amount': 'amount', 'opening.drawn': 'amount' };
  const columns = { ...('amount' in statement.terms && ofAmount), ...statement.columns };
  const columnFor = (field: string): string =>
    columnOf(field, { columns }, REGISTER_TERMS) ?? field;
  const headingFor = (field: string): string => headingIn(table, columnFor(field), REGISTER_TERMS);
  const checked = check(loanSchema, document);
  const ofSeries = seriesFault(document);
  const faults = ('faults' in checked ? checked.faults : [])
    .map(({ path, message: fault }) => ({ field: fieldAt(path, document), fault }))
    .filter(({ field }) => !(field.startsWith('repayments') && (ofSeries || !row.isSound)));
  for (const { field, fault } of [...faults, ...(ofSeries && row.isSound ? [ofSeries] : [])]) {
    const column = columnFor(field);
    const isPresent = table.columns.some((placed) => placed.column.name === column);
    if (!row.hasFault(column) && (hasRate || !field.startsWith('interest.rate'))) {
      row.fault(isPresent ? column : headingFor(field), inHeadings(fault, headingFor));
    }
  }
  const loan = 'value' in checked && row.isSound ? checked.value : undefined;
  warnOfRates(row, loan, (path) => columnFor(path.join('.')));
  return loan;
}

function readLoan(row: Row, table: InputTable, batch: Batch): void {
  const stated = withHeadings(readStatement(row, REGISTER_TERMS, table), row, table);
  const statement = { ...stated, terms: without(stated.terms) };
  const { id, start, amount, 'limit.amount': limit, 'opening.date': opened } = statement.terms;
  if ((amount ?? limit ?? opened) === undefined) {
    row.fault('amount', message('register.amount-missing'));
  }
  const loan = parseLoan(row, statement, table);
  row.addTo(batch.contracts, loan);
  row.addTo(batch.registered, loan?.id);
  row.addTo(batch.withListedInstalments, LISTED in stated.terms ? loan?.id : undefined);
  if (loan && amount !== undefined && !loan.opening) {
    const drawdown = { contract: id, date: start, type: 'drawdown', amount, id: REGISTER_DRAWDOWN };
    row.addTo(batch.events, row.parse(eventSchema, drawdown));
  }
}

function readRegister(table: InputTable, builder: BatchBuilder): void {
  for (const row of table.rows()) {
    if (takeVoid(row)) {
      row.addTo(builder.batch.voidedContracts, row.parse(namedLoan, row.values)?.id);
    } else {
      readLoan(row, table, builder.batch);
    }
  }
}

/** A row for each loan or deposit. */
export const registerLayout: Layout = {
  name: 'register',
  mostRows: LIMITS.longRows,
  columns: REGISTER_COLUMNS,
  standsFor: (heading) =>
    isOfNumber(heading) ? REGISTER_TERMS.find((one) => one.name === 'id') : undefined,
  lacks: (columns) => {
    const every = REGISTER_TERMS.find((column) => column.name === 'every');
    const hasPeriod = columns.some((column) => PERIOD_COLUMNS.includes(column.name));
    return hasPeriod ? undefined : every && columnLabel(every);
  },
  read: readRegister,
};
