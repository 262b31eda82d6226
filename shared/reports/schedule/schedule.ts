import { itemKey, type OpenItem, openDeadlines, openItems } from '../../accounting/open-items.js';
import type { ReplayInputs } from '../../accrual/history.js';
import { replay } from '../../accrual/replay.js';
import { type Day, formatDay } from '../../basics/day.js';
import { InputError } from '../../basics/errors.js';
import { sumOf } from '../../basics/fixed-point.js';
import { compareText, groupBy } from '../../basics/lists.js';
import { formatMoney, parseMoney } from '../../basics/money.js';
import type { Rate } from '../../basics/rate.js';
import { type Contract, counterparty } from '../../contracts/contract.js';
import { localNumber } from '../../messages/locale.js';
import { type TextColumn, type TextRow, textTable } from '../formats/text-table.js';

export interface ScheduleOptions {
  readonly asOf: Day;
  readonly until: Day;
  /** Percentage points added to the key rate from the day after `asOf`. */
  readonly keyRateShift?: Rate | undefined;
}

interface RowBase {
  readonly date: string;
  readonly contract: string;
  readonly counterparty?: string | undefined;
  readonly side: Contract['side'];
  readonly currency: string;
}

export interface PaymentRow extends RowBase {
  /** A bill of `asOf` itself that is still unpaid is a payment, and not yet in arrears. */
  readonly type: 'arrears' | 'payment';
  readonly kind: OpenItem['kind'];
  readonly amount: string;
  /** Only with a shift: what the amount becomes. */
  readonly shifted?: string;
  readonly provisional: boolean;
}

export interface DeadlineRow extends RowBase {
  readonly type: 'deadline';
  readonly title: string;
}

/** Plain JSON. */
export type ScheduleRow = PaymentRow | DeadlineRow;

const COLUMNS: readonly TextColumn[] = [
  { header: 'Date' },
  { header: 'Contract' },
  { header: 'Counterparty' },
  { header: 'Side' },
  { header: 'Item' },
  { header: 'Currency' },
  { header: 'Amount', align: 'right' },
  { header: 'If shifted', align: 'right' },
  { header: 'Change', align: 'right' },
  { header: 'Note' },
];

const SIDES = { borrower: 'we pay', lender: 'we receive' } as const;

export function compareRows(a: ScheduleRow, b: ScheduleRow): number {
  return compareText(a.date, b.date) || compareText(a.contract, b.contract);
}

function byKey(items: readonly OpenItem[]): Map<string, OpenItem> {
  return new Map(items.map((item) => [itemKey(item), item]));
}

/** One contract's arrears, and its payments and deadlines through `until`, at unchanged fixings. */
export function paymentSchedule(inputs: ReplayInputs, options: ScheduleOptions): ScheduleRow[] {
  const { asOf, until: through, keyRateShift } = options;
  if (through < asOf) {
    throw new InputError(`the schedule ends on ${formatDay(through)}, before ${formatDay(asOf)}`);
  }
  const history = replay(inputs, { asOf, through });
  const flat = byKey(openItems(history));
  const shifted =
    keyRateShift === undefined
      ? undefined
      : byKey(openItems(replay(inputs, { asOf, through, keyRateShift })));
  const { id: contract, side, currency } = inputs.contract;
  const names = { contract, counterparty: counterparty(inputs.contract)?.name, side, currency };
  // A shift can create an item or remove one, as when credit runs out sooner.
  const payments = [...new Map([...flat, ...(shifted ?? [])])].map(
    ([key, { date, kind, provisional }]): PaymentRow => ({
      date: formatDay(date),
      ...names,
      type: date < asOf ? 'arrears' : 'payment',
      kind,
      amount: formatMoney(flat.get(key)?.amount ?? 0n),
      ...(shifted && { shifted: formatMoney(shifted.get(key)?.amount ?? 0n) }),
      provisional,
    }),
  );
  const deadlines = openDeadlines(history).map(
    ({ date, title }): DeadlineRow => ({
      date: formatDay(date),
      ...names,
      type: 'deadline',
      title,
    }),
  );
  return [...payments, ...deadlines].sort(compareRows);
}

function amountCells(payments: readonly PaymentRow[]): string[] {
  const amount = sumOf(payments, (row) => parseMoney(row.amount));
  const shifted = sumOf(payments, (row) => parseMoney(row.shifted ?? row.amount));
  const [before = '', after = '', change = ''] = [amount, shifted, shifted - amount].map((value) =>
    localNumber(formatMoney(value), 'en'),
  );
  return payments.some((row) => row.shifted !== undefined)
    ? [before, after, shifted > amount ? `+${change}` : change]
    : [before, '', ''];
}

function textRow(row: ScheduleRow): TextRow {
  const names = [row.date, row.contract, row.counterparty];
  if (row.type === 'deadline') {
    return [...names, '', 'deadline', '', '', '', '', row.title];
  }
  const notes = [row.type === 'arrears' && 'overdue', row.provisional && 'provisional'];
  const note = notes.filter(Boolean).join(', ');
  return [...names, SIDES[row.side], row.kind, row.currency, ...amountCells([row]), note];
}

function totalRows(payments: readonly PaymentRow[]): TextRow[] {
  return [...groupBy(payments, (row) => `${SIDES[row.side]}\t${row.currency}`)]
    .sort(([a], [b]) => compareText(a, b))
    .map(([key, own]) => {
      const [side, currency] = key.split('\t');
      const overdue = own.filter((row) => row.type === 'arrears');
      const note = overdue.length > 0 ? `of which overdue ${amountCells(overdue)[0]}` : '';
      return ['Total', '', '', side, '', currency, ...amountCells(own), note];
    });
}

/** Any number of contracts' rows as one table, with a total for each side and currency. */
export function scheduleText(rows: readonly ScheduleRow[]): string {
  if (rows.length === 0) {
    return 'Nothing falls due.';
  }
  const totals = totalRows(rows.filter((row) => row.type !== 'deadline'));
  const body = rows.toSorted(compareRows).map(textRow);
  const table = totals.length > 0 ? [...body, 'rule' as const, ...totals] : body;
  return textTable(COLUMNS, table, { dropEmptyColumns: true });
}
