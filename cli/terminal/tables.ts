import type { Summary } from '../../shared/accrual/summary.js';
import { sumOf } from '../../shared/basics/fixed-point.js';
import { formatMoney, parseMoney } from '../../shared/basics/money.js';
import { localMoney } from '../../shared/messages/locale.js';
import type { Counts } from '../../shared/operations/importing/tally.js';
import type { Correction } from '../../shared/operations/posting/correction-summary.js';
import { type TextColumn, textTable } from '../../shared/reports/formats/text-table.js';

/** A header that ends with `>` is of a column of figures. */
export function table(
  headers: readonly string[],
  rows: readonly (readonly (string | undefined)[])[],
): string {
  const columns = headers.map(
    (header): TextColumn =>
      header.endsWith('>') ? { header: header.slice(0, -1), align: 'right' } : { header },
  );
  return textTable(columns, rows, { dropEmptyColumns: true }).trimEnd();
}

export function money(amount: string | undefined): string | undefined {
  return amount === undefined ? undefined : localMoney(amount, 'en');
}

export function moneyUnlessZero(amount: string): string | undefined {
  return parseMoney(amount) === 0n ? undefined : money(amount);
}

export function positionsTable(contracts: readonly Summary[]): string {
  return table(
    [
      'Contract',
      'Currency',
      'Principal>',
      'Interest>',
      'Commitment fee>',
      'Penalty>',
      'Unpaid bills>',
      'Credit>',
      'НКД a bond>',
      'Note',
    ],
    contracts.map(
      ({ id, currency, principal, earned, dues, credit, accruedPerBond, provisional }) => [
        id,
        currency,
        money(principal),
        money(earned.interest),
        money(earned['commitment-fee']),
        money(earned.penalty),
        moneyUnlessZero(formatMoney(sumOf(dues, (due) => parseMoney(due.unpaid)))),
        moneyUnlessZero(credit),
        money(accruedPerBond),
        provisional ? 'provisional' : undefined,
      ],
    ),
  );
}

export function countsTable(header: string, rows: readonly (readonly [string, Counts])[]): string {
  return table(
    [header, 'Added>', 'Changed>', 'Unchanged>', 'Voided>'],
    rows.map(([name, { added, changed, unchanged, voided }]) => [
      name,
      ...[added, changed, unchanged].map(String),
      voided === 0 ? undefined : String(voided),
    ]),
  );
}

export function correctionsTable(corrections: readonly Correction[]): string {
  return table(
    ['Contract', 'Days', 'Type', 'Kind', 'Amount>', 'Cause'],
    corrections.map(({ contract, date, until, type, kind, amount, cause }) => [
      contract,
      date === until ? date : `${date} to ${until}`,
      type,
      kind,
      money(amount),
      cause,
    ]),
  );
}
