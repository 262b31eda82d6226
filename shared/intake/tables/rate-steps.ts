import { formatDay } from '../../basics/day.js';
import { NONE } from '../../contracts/amendment.js';
import type { TermRow } from '../../ledger/term-rows.js';
import { message } from '../../messages/message.js';
import type { BatchBuilder } from '../batch-builder.js';
import { LOAN_COLUMNS } from '../terms/loan-columns.js';
import { readStatement, type Statement } from '../terms/statement.js';
import type { TermColumn } from '../terms/term-column.js';
import { CONTRACT, NOTE, VOID } from './column.js';
import type { Layout } from './layout.js';
import { takeVoid } from './row-checks.js';
import type { InputTable } from './table.js';
import { datedRow, FROM, rowAdder } from './term-sheet.js';

const STEPPED = [
  'limit',
  'rate',
  'spread',
  'multiplier',
  'indexFloor',
  'floor',
  'cap',
  'commitmentFee',
  'servicingFee',
];

export const STEP_COLUMNS: readonly TermColumn[] = LOAN_COLUMNS.filter((one) =>
  STEPPED.includes(one.name),
);

const STEP_FIELDS = STEP_COLUMNS.map(({ field }) => field);
const SPREAD = 'interest.rate.spread';

/** Each figure is a step of its own. What else a formula says goes with its spread, to be checked. */
function stepsOf({ terms }: Statement, date: string): TermRow[] {
  const isStep = ([field, value]: [string, unknown]): boolean =>
    STEP_FIELDS.includes(field) && value !== NONE;
  const entries = Object.entries(terms);
  const rest = Object.fromEntries(entries.filter((entry) => !isStep(entry)));
  return entries.filter(isStep).map(([of, value]) => ({
    sheet: 'rateSteps',
    date,
    of,
    terms: { [of]: value, ...(of === SPREAD && rest) },
  }));
}

function readSteps(table: InputTable, builder: BatchBuilder): void {
  const add = rowAdder(table, STEP_COLUMNS, builder);
  for (const row of table.rows()) {
    const isVoid = takeVoid(row);
    const statement = readStatement(row, STEP_COLUMNS, table);
    const parsed = row.parse(datedRow, row.values);
    if (!parsed) {
      continue;
    }
    const date = formatDay(parsed.from);
    const steps = stepsOf(statement, date);
    if (steps.length === 0 && !isVoid) {
      row.fault('from', message('sheet.step-empty'));
    }
    // A void row with no figure cancels every step of its date.
    for (const step of steps.length > 0
      ? steps
      : [{ sheet: 'rateSteps', date, terms: {} } as const]) {
      add(row, parsed.contract, step, { ...statement.columns, from: 'from' }, isVoid);
    }
  }
}

/** `Дата` could be a fixing's or an event's, so it serves only in a table that is named for rates. */
export const stepsLayout: Layout = {
  name: 'rate-steps',
  sheet: 'rateSteps',
  title: /ставк|ставок|ступен|лимит|steps?\b|rates\b/i,
  isToldBy: (heading, { name: own }) => own === 'from' && !/^(дата|date)$/i.test(heading),
  columns: [
    CONTRACT,
    { ...FROM, headings: [...FROM.headings, 'Дата', 'date'] },
    ...STEP_COLUMNS,
    VOID,
    { ...NOTE, holds: 'nothing' },
  ],
  read: readSteps,
};
