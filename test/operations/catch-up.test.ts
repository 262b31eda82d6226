import { expect, it } from 'vitest';
import { memoryStores } from '../../shared/storage/stores.js';
import { addDays } from '../accrual/naive/dates.js';
import { asCsv, type GeneratedCase, sampleBook } from '../support/generated-contracts.js';
import { bookFor, IS_LONG, PLAIN_RENDERERS } from '../support/test-book.js';

const now = () => new Date('2026-12-30T12:00:00Z');

async function ledgerAfter({ contract, events, fixings }: GeneratedCase, days: string[]) {
  const book = bookFor(memoryStores(), { renderers: PLAIN_RENDERERS, now });
  const named = fixings.filter(({ index }) => JSON.stringify(contract).includes(`"${index}"`));
  await book.import({
    'loan.json': contract,
    'events.csv': asCsv(events.map((event, at) => ({ ...event, id: `e${at}` }))),
    ...(named.length > 0 && { 'fixings.csv': asCsv(named) }),
  });
  for (const day of days) {
    expect((await book.run(day)).failed).toEqual([]);
  }
  expect(await book.mismatches()).toEqual([]);
  const { entries, totals, balances } = await book.ledger(contract.id);
  const rows = entries.map(({ date, type, kind, amount }) => [date, type, kind, amount].join(' '));
  return { rows: rows.toSorted(), totals, balances };
}

const shortAmendedLoans = (await sampleBook(60))
  .filter(({ contract, events }) => 'amendments' in contract && events.length > 2)
  .filter(({ contract, lastDay }) => lastDay < addDays(contract.start, 240))
  .slice(0, IS_LONG ? 5 : 2);

it('has amended loans to run', () => {
  expect(shortAmendedLoans.length).toBeGreaterThan(1);
});

it.each(shortAmendedLoans)(
  'a run each day books what one catch-up does: $contract.id',
  async (plain) => {
    const days = [];
    for (let day = plain.contract.start; day <= plain.lastDay; day = addDays(day, 1)) {
      days.push(day);
    }
    const caughtUp = await ledgerAfter(plain, [plain.lastDay]);
    expect(caughtUp.rows).not.toEqual([]);
    expect(await ledgerAfter(plain, days)).toEqual(caughtUp);
  },
);
