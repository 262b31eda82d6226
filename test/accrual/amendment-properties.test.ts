import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseDay } from '../../shared/basics/day.js';
import { amendmentOf, withAmendment } from '../contracts/generated/later-terms.js';
import type { PlainLoan } from '../contracts/generated/plain.js';
import { LOAN_SORTS } from '../contracts/generated/terms.js';
import { whole } from '../contracts/generated/values.js';
import { factsThrough } from '../support/booked-facts.js';
import { replayOn } from '../support/contracts.js';
import { generatedCase, inputsOf, seeded } from '../support/generated-contracts.js';
import { amendedTo } from './naive/amendments.js';
import { addDays, daysBetween } from './naive/dates.js';

const RUNS = process.env.KOPECK_LONG_TESTS === '1' ? 150 : 50;

const RESTATED = [
  ...['interest', 'limit', 'fees', 'repayments', 'prepayment', 'penalties', 'paymentOrder'],
  ...['settlement', 'calendar', 'dayOff', 'tolerance', 'excessPayment', 'extension', 'maturity'],
];

it('an amendment changes no entry and no due that is dated before it', async () => {
  const amended = generatedCase(LOAN_SORTS).chain((plain) => {
    const termDays = daysBetween(plain.contract.start, plain.lastDay) - 60;
    return fc.tuple(fc.constant(plain), amendmentOf(plain.contract, termDays));
  });
  const property = fc.property(amended, ([plain, amendment]) => {
    const contract = withAmendment(plain.contract, amendment);
    fc.pre(contract !== plain.contract);
    const [without, within] = [plain, { ...plain, contract }].map((one) =>
      factsThrough(replayOn(inputsOf(one), plain.lastDay), parseDay(amendment.from) - 1),
    );
    expect(within).toEqual(without);
  });
  await fc.assert(property, seeded(RUNS));
});

it('an amendment that restates the terms in force changes nothing', async () => {
  const property = fc.property(generatedCase(LOAN_SORTS), whole(0, 9999), (plain, place) => {
    const { start } = plain.contract;
    const from = addDays(start, place % daysBetween(start, plain.lastDay));
    const history = replayOn(inputsOf(plain), plain.lastDay);
    // Naming the maturity cancels a demand, and revives a loan that has matured.
    const isCalled =
      plain.events.some(({ type }) => type === 'demand') ||
      replayOn(inputsOf(plain), from).maturity < parseDay(from);
    const terms = Object.entries(amendedTo(plain.contract as PlainLoan, from)).filter(
      ([term]) => RESTATED.includes(term) && !(term === 'maturity' && isCalled),
    );
    const contract = withAmendment(plain.contract, { from, ...Object.fromEntries(terms) });
    fc.pre(contract !== plain.contract);
    const restated = replayOn(inputsOf({ ...plain, contract }), plain.lastDay);

    expect(restated.breaches).toEqual([]);
    expect(factsThrough(restated, history.asOf)).toEqual(factsThrough(history, history.asOf));
  });
  await fc.assert(property, seeded(RUNS));
});
