import type { Command } from 'commander';
import type { Day } from '../../shared/basics/day.js';
import { formatMoney, parseMoney } from '../../shared/basics/money.js';
import {
  type Ledger,
  type LedgerEntry,
  readLedger,
} from '../../shared/operations/ledger.js';
import { type CommonOptions, dayOption, defineCommand } from '../options.js';
import { present } from '../terminal/output.js';
import { money, table } from '../terminal/tables.js';
import { withBook } from '../with-book.js';

interface Options extends CommonOptions {
  readonly knownOn?: Day;
  readonly daily?: boolean;
}

interface Row extends LedgerEntry {
  readonly until?: string;
}

function monthKey({ kind, date, bookedOn, postedOn, cause, provisional }: LedgerEntry): string {
  const postedLater = postedOn === date ? undefined : postedOn;
  return [kind, date.slice(0, 7), bookedOn, postedLater, cause, provisional].join();
}

/** Each month's accruals of one kind, booking date and cause, as one row in the place of the last. */
function byMonth(entries: readonly LedgerEntry[]): Row[] {
  const rows = new Map<string, Row>();
  for (const [at, entry] of entries.entries()) {
    const key = entry.type === 'accrual' ? monthKey(entry) : `${at}`;
    const earlier = rows.get(key);
    const amount = formatMoney(parseMoney(entry.amount) + parseMoney(earlier?.amount ?? '0'));
    rows.delete(key);
    rows.set(key, earlier ? { ...earlier, until: entry.date, amount } : entry);
  }
  return [...rows.values()];
}

function text({ through, entries, totals, balances }: Ledger, daily: boolean): string {
  if (through === null) {
    return 'Nothing is booked. "kopeck run" books every day through its date.';
  }
  const rows: readonly Row[] = daily ? entries : byMonth(entries);
  const kinds = [...new Set([...Object.keys(balances), ...Object.keys(totals)])];
  const figure = (figures: Readonly<Record<string, string>>, kind: string): string | undefined =>
    money(figures[kind]);
  return [
    table(
      ['Day', 'Through', 'Booked', 'Posted', 'Type', 'Kind', 'Amount>', 'Note'],
      rows.map(({ date, until, bookedOn, postedOn, type, kind, amount, cause, provisional }) => [
        date,
        until,
        bookedOn,
        postedOn === date ? undefined : postedOn,
        type,
        kind,
        money(amount),
        cause ?? (provisional && 'provisional'),
      ]),
    ),
    table(
      [`Through ${through}`, 'Accrued>', 'Outstanding>'],
      kinds.map((kind) => [kind, figure(totals, kind), figure(balances, kind) ?? '0.00']),
    ),
  ].join('\n\n');
}

export const command: Command = defineCommand('ledger', {
  summary: "list a contract's entries",
  examples: ['credit-line', 'credit-line --known-on 2024-08-01 --json'],
  book: true,
})
  .argument('<id>', "the contract's id")
  .addOption(dayOption('--known-on <date>', "the books as they stood after that day's run"))
  .option('--daily', 'a row for each day, as --json gives, and not for each month')
  .action(async (id: string, options: Options) => {
    const ledger = await withBook(options, (book) => readLedger(book, id, options.knownOn));
    await present(options, ledger, () => text(ledger, options.daily ?? false));
  });
