import type { PlainCase } from '../../contracts/generated/plain.js';
import { NaiveBond } from './bond.js';
import { addDays, BusinessDays, quarterStart } from './dates.js';
import { kopecks, roubles } from './fractions.js';
import { Life } from './life.js';
import { NaiveLoan } from './loan.js';

/** The exceptions to Monday–Friday in the years that generated contracts reach. */
const RUSSIAN_EXCEPTIONS = new Set(
  Object.entries({
    2022: '01-03 01-04 01-05 01-06 01-07 02-23 03-05 03-07 03-08 05-02 05-03 05-09 05-10 06-13 11-04',
    2023: '01-02 01-03 01-04 01-05 01-06 02-23 02-24 03-08 05-01 05-08 05-09 06-12 11-06',
    2024: `01-01 01-02 01-03 01-04 01-05 01-08 02-23 03-08 04-27 04-29 04-30 05-01 05-09 05-10
      06-12 11-02 11-04 12-28 12-30 12-31`,
    2025: `01-01 01-02 01-03 01-06 01-07 01-08 05-01 05-02 05-08 05-09 06-12 06-13 11-01 11-03
      11-04 12-31`,
    2026: '01-01 01-02 01-05 01-06 01-07 01-08 01-09 02-23 03-09 05-01 05-11 06-12 11-04 12-31',
  }).flatMap(([year, days]) => days.split(/\s+/).map((day) => `${year}-${day}`)),
);

interface PlainDue {
  date: string;
  kind: string;
  amount: string;
  unpaid: string;
}

/** One row for each date and kind, in that order. A bill of nothing has none. */
export function addedByDateAndKind(dues: readonly PlainDue[]): PlainDue[] {
  const rows = new Map<string, PlainDue>();
  for (const { date, kind, amount, unpaid } of dues) {
    const earlier = rows.get(date + kind);
    rows.set(date + kind, {
      date,
      kind,
      amount: roubles(kopecks(amount) + kopecks(earlier?.amount ?? '0')),
      unpaid: roubles(kopecks(unpaid) + kopecks(earlier?.unpaid ?? '0')),
    });
  }
  return [...rows]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, row]) => row)
    .filter(({ amount, unpaid }) => amount !== '0.00' || unpaid !== '0.00');
}

/** A contract at the close of `asOf`, reached by living through every day in exact fractions. */
export function calculateNaively(plain: PlainCase, asOf: string, exceptions = RUSSIAN_EXCEPTIONS) {
  const { contract, fixings } = plain;
  // A quarter's turnover counts from its first day.
  const events = plain.events.filter(
    ({ type, date }) => (type === 'turnover' ? quarterStart(date) : date) <= asOf,
  );
  const calendar = new BusinessDays(contract.calendar ?? 'RU', exceptions);
  const book =
    contract.kind === 'loan'
      ? new NaiveLoan(new Life(contract, events, fixings, exceptions), fixings)
      : new NaiveBond(contract, events, fixings, calendar);
  const days = [];
  for (let date = contract.signed ?? contract.start; date <= asOf; date = addDays(date, 1)) {
    book.live(date);
    days.push({ date, principal: book.principal(), ...book.earned() });
  }
  const earned = Object.entries(book.earned())
    .filter(([kind, amount]) => kind === 'interest' || amount !== 0n)
    .map(([kind, amount]) => [kind, roubles(amount)]);
  const dues = book.account.bills
    .filter((bill) => bill.date <= asOf)
    .map((bill) => ({ ...bill, amount: roubles(bill.amount), unpaid: roubles(bill.unpaid) }));
  const closing = {
    principal: roubles(book.principal()),
    earned: Object.fromEntries(earned),
    dues: addedByDateAndKind(dues),
    credit: roubles(book.account.credit()),
    accruedPerBond: book instanceof NaiveBond ? roubles(book.accruedPerBond()) : undefined,
  };
  return { closing, days };
}
