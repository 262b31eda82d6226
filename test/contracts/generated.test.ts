import { expect, it } from 'vitest';
import { replayOn } from '../support/contracts.js';
import { inputsOf, sampleBook } from '../support/generated-contracts.js';

const LATER_TERMS = [
  ...['amendments', 'on-demand', 'pay', 'endOfMonth', 'multiplier', 'floor', 'month-start', 'same'],
  ...['30E/360-ISDA', '30/360-US', 'trancheDays', 'servicing', 'percentPerYear', 'pro-rata'],
  ...['on-amount', 'freeWithinDays', 'excessPayment', 'annuity', 'capitalise', 'deposit'],
  ...['rerateAt', 'perDay', 'graceDays', 'capPercent', 'insteadOfInterest', 'overdue-interest'],
  ...['finalWaitsForPrincipal', 'accrueToMovedMaturity', 'turnover', 'demand'],
];

function termsIn(book: Awaited<ReturnType<typeof sampleBook>>) {
  const text = JSON.stringify(book.map(({ contract, events }) => [contract, events]));
  return LATER_TERMS.filter((term) => text.includes(`"${term}"`));
}

// A change that the schema refuses is dropped in silence, so a slip could leave a term untested.
it('generated contracts have every term, and dues that only those terms give', async () => {
  const book = await sampleBook(200);
  const reasons = book.flatMap((plain) =>
    replayOn(inputsOf(plain), plain.lastDay).dues.map((due) => due.reason),
  );
  expect(termsIn(book)).toEqual(LATER_TERMS);
  expect(reasons).toEqual(
    expect.arrayContaining(['demand', 'limit-step', 'withdrawal', 'drawdown', 'amendment']),
  );
});

it('basic ones have none of them', async () => {
  expect(termsIn(await sampleBook(40, 1, 'basic'))).toEqual([]);
});
