import * as z from 'zod';
import { formatDay, formatQuarter, validDay } from '../../basics/day.js';
import { day, money, name } from '../../basics/fields.js';
import { formatMoney } from '../../basics/money.js';
import { type TermRow, termRowKey } from '../../ledger/term-rows.js';
import { message } from '../../messages/message.js';
import type { BatchBuilder } from '../batch-builder.js';
import { plainWords } from '../terms/term-column.js';
import { CONTRACT, type Column, NOTE, VOID } from './column.js';
import { INSTALMENTS_TITLE, whyNotInstalments } from './instalment-titles.js';
import { columnLabel, type Layout } from './layout.js';
import type { Row } from './row.js';
import { takeVoid } from './row-checks.js';
import type { InputTable } from './table.js';
import { rowAdder } from './term-sheet.js';

const INSTALMENT_DATE: Column = {
  name: 'date',
  holds: 'day',
  headings: ['Дата погашения', 'Дата', 'Срок погашения', 'Дата платежа', 'Дата возврата'],
  isPhrase: (text) => quarterIn(text) !== undefined,
};

const QUARTER: Column = { name: 'quarter', holds: 'text', headings: ['Квартал'] };

const ROMAN = ['i', 'ii', 'iii', 'iv'];

/** `2025-Q3`, `3 кв. 2025`, `III квартал 2025 г.` */
function quarterIn(text: string): string | undefined {
  const words = plainWords(text);
  const { year, part = '' } =
    (
      /^(?<year>\d{4})[- ]?q(?<part>[1-4])$/.exec(words) ??
      /^q(?<part>[1-4])[- ](?<year>\d{4})$/.exec(words) ??
      /^(?<part>[1-4]|i{1,3}|iv)(?:-?й)? ?(?:кв\.?|квартал) ?(?<year>\d{4}) ?(?:г\.?|года?)?$/.exec(
        words,
      )
    )?.groups ?? {};
  const first = validDay(Number(year), (ROMAN.indexOf(part) + 1 || Number(part)) * 3, 1);
  return year === undefined || first === undefined ? undefined : formatQuarter(first);
}

function instalmentDate(row: Row): string | undefined {
  const { date, quarter } = row.values;
  if ((date === undefined) === (quarter === undefined)) {
    row.fault('date', message('instalment.needs-one-date'));
  } else if (quarter !== undefined && quarterIn(quarter) === undefined) {
    row.fault('quarter', message('terms.bad-quarter', { text: quarter }));
  }
  return quarterIn(quarter ?? date ?? '') ?? date;
}

const instalmentRow = z.object({
  contract: name,
  amendmentFrom: day.optional(),
  amount: money,
});
const voidedInstalment = instalmentRow.partial({ amount: true });

function readInstalments(table: InputTable, builder: BatchBuilder): void {
  const doubt = whyNotInstalments(table);
  if (doubt) {
    builder.fault(table.origin, doubt);
    return;
  }
  const add = rowAdder(table, [], builder);
  const zeros = new Map<string, () => void>();
  const firstRows = new Map<string, number | undefined>();
  for (const row of table.rows()) {
    const isVoid = takeVoid(row);
    const date = instalmentDate(row);
    const parsed = row.parse(isVoid ? voidedInstalment : instalmentRow, row.values);
    if (!parsed || date === undefined) {
      continue;
    }
    const { contract, amendmentFrom: from, amount } = parsed;
    const term: TermRow = {
      sheet: 'instalments',
      date,
      ...(from !== undefined && { of: formatDay(from) }),
      terms: amount === undefined ? {} : { amount: formatMoney(amount) },
    };
    const dateColumn = 'date' in row.values ? 'date' : 'quarter';
    const columns = { from: dateColumn, amount: 'amount' };
    const key = `${contract} ${termRowKey(term)} ${isVoid}`;
    if (amount === 0n && !isVoid) {
      zeros.set(key, () => add(row, contract, term, columns, true));
      continue;
    }
    // Two equal rows of one table may be two instalments, so neither is dropped as a repeat.
    const first = firstRows.getOrInsert(key, row.origin.row);
    if (first !== row.origin.row) {
      row.fault(dateColumn, message('sheet.instalment-twice', { row: first }));
    }
    add(row, contract, term, columns, isVoid);
  }
  // A zero says that its date has no instalment, unless another row gives one.
  for (const [key, addVoid] of zeros) {
    if (!firstRows.has(key)) {
      addVoid();
    }
  }
}

const TELLS_OF_INSTALMENTS = /погашени|возврат|квартал|instal|repay|quarter/i;

/** Payments and bills have the same three columns, so a heading or the table's name must tell. */
export const instalmentsLayout: Layout = {
  name: 'instalments',
  sheet: 'instalments',
  title: INSTALMENTS_TITLE,
  isToldBy: (heading) => TELLS_OF_INSTALMENTS.test(heading),
  columns: [
    CONTRACT,
    INSTALMENT_DATE,
    QUARTER,
    {
      name: 'amount',
      holds: 'amount',
      headings: [
        'Сумма погашения',
        'Сумма',
        'Основной долг',
        'Погашение основного долга',
        'К погашению',
        'instalment',
        'installment',
        'repayment',
      ],
      required: true,
    },
    // A plain `from` would make an amendment of the maturity and the sum look like an instalment.
    { name: 'amendmentFrom', holds: 'day', headings: ['Допсоглашение действует с'] },
    VOID,
    { ...NOTE, holds: 'nothing' },
  ],
  lacks: (columns) =>
    columns.includes(INSTALMENT_DATE) || columns.includes(QUARTER)
      ? undefined
      : columnLabel(INSTALMENT_DATE),
  read: readInstalments,
};
