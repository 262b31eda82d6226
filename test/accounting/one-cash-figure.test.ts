import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { journalLines } from '../../shared/accounting/journal.js';
import { paymentSchedule } from '../../shared/accounting/payment-schedule.js';
import { forecast } from '../../shared/accrual/forecast.js';
import type { History, ReplayInputs } from '../../shared/accrual/history.js';
import { arrearsOn, outstandingOn, unpaidOn } from '../../shared/accrual/position.js';
import { replay } from '../../shared/accrual/replay.js';
import { type Day, formatDay, parseDay } from '../../shared/basics/day.js';
import { greatest, sumOf } from '../../shared/basics/fixed-point.js';
import { parseMoney } from '../../shared/basics/money.js';
import type { ContractEvent } from '../../shared/contracts/event.js';
import { defaultSettings } from '../../shared/contracts/settings.js';
import { allTerms, termsOn } from '../../shared/contracts/timeline.js';
import { noticeFigures } from '../../shared/reports/notice/figures.js';
import { CONTRACT_SORTS, type ContractSort } from '../contracts/generated/terms.js';
import { generatedCase, inputsOf, onSide, seeded } from '../support/generated-contracts.js';
import { booked } from './booked.js';

const DAYS_AHEAD = 120;
const { accounts } = defaultSettings();

/** A contract of either side on some day of its life. Its later events are plans. */
async function forAnyDay(sort: ContractSort, check: (given: ReplayInputs, asOf: Day) => void) {
  const side = fc.constantFrom('borrower', 'lender');
  const place = fc.noBias(fc.nat(9999));
  const property = fc.property(generatedCase([sort]), side, place, (plain, side, place) => {
    const start = parseDay(plain.contract.start);
    const asOf = start + (place % (parseDay(plain.lastDay) - 60 - start));
    const fixings = plain.fixings.filter(({ date }) => date <= formatDay(asOf));
    check(inputsOf({ ...plain, contract: onSide(plain.contract, side), fixings }), asOf);
  });
  await fc.assert(property, seeded(process.env.KOPECK_LONG_TESTS === '1' ? 150 : 12));
}

/** What the journal has the borrower pay on each day after `asOf`, less what comes back. */
function journalCash(history: History, asOf: Day) {
  const { contract, through } = history;
  const isMoney = (account: string) => BigInt(account === accounts.bank);
  const lines = journalLines(contract, booked({ ...history, asOf: through }), accounts).filter(
    ({ date, operation }) => parseDay(date) > asOf && !/drawdown|purchase|sale/.test(operation),
  );
  const sign = contract.side === 'borrower' ? 1n : -1n;
  return byDay(lines, (line) => sign * (isMoney(line.credit) - isMoney(line.debit)));
}

/** Sums by date, without the zero ones. */
function byDay<T extends { date: string; amount: string }>(rows: T[], signOf = (_: T) => 1n) {
  const sums = [...Map.groupBy(rows, (row) => parseDay(row.date))].map(
    ([day, own]) => [day, sumOf(own, (row) => signOf(row) * parseMoney(row.amount))] as const,
  );
  return new Map(sums.filter(([, sum]) => sum !== 0n));
}

function dueDays({ dues, asOf, through }: History) {
  return [...new Set(dues.map((due) => due.date))].filter((day) => day > asOf && day <= through);
}

function owedOn(history: History, day: Day) {
  return sumOf(arrearsOn(history, day), (due) => unpaidOn(due, day));
}

function payment({ contract }: ReplayInputs, date: Day, amount: bigint): ContractEvent[] {
  return amount > 0n ? [{ contract: contract.id, date, type: 'payment', amount }] : [];
}

/** A forecast holds the last fixing flat, and does not foresee a fallback. */
function switchesIndex({ contract }: ReplayInputs, asOf: Day) {
  return allTerms(contract).some(({ interest: { rate } }) =>
    [rate.index === 'MOSPRIME' && parseDay('2023-07-01'), rate.fallbackFrom].some(
      (day) => day > asOf && day <= asOf + DAYS_AHEAD,
    ),
  );
}

/** Clearing arrears bills their penalties, so it can take a few rounds. */
function withArrearsPaid(given: ReplayInputs, asOf: Day): ReplayInputs {
  const events = [...given.events, ...payment(given, asOf, owedOn(replay(given, { asOf }), asOf))];
  return events.length > given.events.length ? withArrearsPaid({ ...given, events }, asOf) : given;
}

describe.each(CONTRACT_SORTS)('for %s contracts', (sort) => {
  it('the notice, the schedule and the journal agree on each coming day’s cash', async () => {
    await forAnyDay(sort, (given, asOf) => {
      const { history, planned } = forecast(given, asOf, DAYS_AHEAD);
      const journal = journalCash(planned, asOf);
      const rows = paymentSchedule(given, { asOf, until: planned.through });
      const schedule = byDay(rows.filter((row) => row.type !== 'deadline'));
      for (let day = asOf + 1; day <= planned.through; day += 1) {
        // The schedule lists a late bill under its own date, and not under the day that pays it.
        const late = sumOf(
          arrearsOn(planned, day - 1).flatMap((due) => due.settlements),
          (paid) => (paid.date === day && !paid.writtenOff && !paid.account ? paid.amount : 0n),
        );
        const left = owedOn(
          { ...planned, dues: planned.dues.filter((due) => due.date === day) },
          day,
        );
        expect((schedule.get(day) ?? 0n) + late - left, formatDay(day)).toBe(
          journal.get(day) ?? 0n,
        );
      }
      for (const day of dueDays(planned)) {
        const { payable, creditLeft } = noticeFigures(history, day, planned);
        // A plan may pay more than is asked, or take credit back. The forecast leaves arrears unpaid.
        const bySetOff = sumOf(planned.movements, (movement) => {
          const { date, type, kind, account, amount } = movement;
          const change = type === 'refund' ? -amount : greatest(amount, 0n);
          return date === day && kind === 'credit' && account ? change : 0n;
        });
        const extra = outstandingOn(planned, 'credit', day) - bySetOff - parseMoney(creditLeft);
        const movesCredit = planned.events.some(
          ({ date, type }) => date === day && (type === 'payment' || type === 'refund'),
        );
        expect(parseMoney(payable) + (movesCredit ? extra : 0n), formatDay(day)).toBe(
          (journal.get(day) ?? 0n) + owedOn(planned, day),
        );
      }
    });
  });

  it('doing as the notices say books the forecast’s cash, and leaves nothing overdue', async () => {
    await forAnyDay(sort, (generated, asOf) => {
      fc.pre(!switchesIndex(generated, asOf));
      const events = generated.events.filter(
        ({ date, type }) => date <= asOf || !['payment', 'refund', 'write-off'].includes(type),
      );
      const given = withArrearsPaid({ ...generated, events }, asOf);
      const { history, planned } = forecast(given, asOf, DAYS_AHEAD);
      // A forecast assumes a demand that nobody has made.
      fc.pre(!allTerms(given.contract).some(({ maturity }) => maturity === 'on-demand'));
      const asked = dueDays(planned).flatMap((day) => {
        const { payable, lines } = noticeFigures(history, day, planned);
        // A planned prepayment pays itself, less the interest that is set off against it.
        const prepaid = lines.filter(
          (line) => line.planned && (line.kind === 'principal' || line.isSetOff),
        );
        const rest =
          parseMoney(payable) -
          sumOf(prepaid, (line) => parseMoney(line.amount) - parseMoney(line.withoutCash ?? '0'));
        return termsOn(given.contract, day).settlement === 'recorded'
          ? payment(given, day, rest)
          : [];
      });
      const real = replay(
        { ...given, events: [...given.events, ...asked] },
        { asOf: planned.through },
      );
      expect(journalCash(real, asOf)).toEqual(journalCash(planned, asOf));
      expect(dueDays(planned).filter((day) => owedOn(real, day) > 0n)).toEqual([]);
    });
  });
});
