import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import type { History, ReplayInputs, TrancheHistory } from '../../shared/accrual/history.js';
import { outstandingOn, unpaidOn } from '../../shared/accrual/position.js';
import { replay } from '../../shared/accrual/replay.js';
import { type Day, parseDay } from '../../shared/basics/day.js';
import { sumOf } from '../../shared/basics/fixed-point.js';
import { contractSchema } from '../../shared/contracts/contract.js';
import type { Opening } from '../../shared/contracts/opening.js';
import type { PlainLoan } from '../contracts/generated/plain.js';
import { LOAN_SORTS } from '../contracts/generated/terms.js';
import { generatedCase, inputsOf, seeded } from '../support/generated-contracts.js';
import { changed } from './naive/amendments.js';

const KINDS = [
  'principal',
  'interest',
  'commitment-fee',
  'servicing-fee',
  'arrangement-fee',
  'cost',
] as const;

function openingTranche(tranche: TrancheHistory, { events }: ReplayInputs) {
  const { spread, maturity, fee } =
    events.find((event) => event.type === 'drawdown' && event.tranche === tranche.name) ?? {};
  const amount = tranche.amount - sumOf(tranche.repayments, (part) => part.amount);
  const rate = tranche.fixedRates.at(-1)?.rate;
  return { tranche: tranche.name, date: tranche.drawnOn, amount, rate, spread, maturity, fee };
}

/** What a user would copy from the lender's statement of that day. */
function positionOf(history: History, inputs: ReplayInputs): Opening {
  const date = history.asOf;
  const tranches = history.tranches
    .map((tranche) => openingTranche(tranche, inputs))
    .filter(({ amount }) => amount > 0n);
  const arrears = history.dues
    .filter(
      (due) => unpaidOn(due, date) > 0n && (due.kind !== 'arrangement-fee' || due.date <= date),
    )
    .map((due) => ({
      date: due.date,
      kind: due.kind,
      amount: unpaidOn(due, date),
      tranche: tranches.find(({ tranche }) => tranche === due.tranche)?.tranche,
    }));
  const unbilled = (kind: 'interest' | 'commitment-fee' | 'servicing-fee') =>
    outstandingOn(history, kind, date) -
    sumOf(arrears, (due) => (due.kind === kind ? due.amount : 0n));
  return {
    date,
    principal: outstandingOn(history, 'principal', date),
    drawn: sumOf(history.tranches, (tranche) => tranche.amount),
    accruedInterest: unbilled('interest'),
    accruedCommitmentFee: unbilled('commitment-fee') || undefined,
    accruedServicingFee: unbilled('servicing-fee') || undefined,
    credit: outstandingOn(history, 'credit', date),
    arrears,
    tranches,
  };
}

function balancesOn(history: History, day: Day) {
  const owed = sumOf(KINDS, (kind) => outstandingOn(history, kind, day));
  return owed - outstandingOn(history, 'credit', day);
}

// An opening position does not say what earlier prepayments took off the instalments, nor what
// penalty has run up unbilled, what was capitalised, what each part has earned, what accrual was
// written off or what credit is held for. So these loans have none of that.
function withoutMemory({ amendments = [], ...loan }: PlainLoan) {
  const dropped = {
    penalties: 'none',
    tolerance: 'none',
    repayments: 'none',
    interest: { capitalise: 'none' },
    prepayment: { rerateAt: 'none' },
  };
  const forget = (terms) =>
    changed(terms, {
      ...dropped,
      ...(terms.prepayment?.withInterest === 'on-amount' && { prepayment: 'none' }),
    });
  return { ...forget(loan), amendments: amendments.map(forget) };
}

// An opening position holds whole kopecks only.
it('an opening position taken from a replay continues it, but for rounding', async () => {
  const loans = generatedCase(LOAN_SORTS);
  const property = fc.property(loans, fc.noBias(fc.nat(9999)), (plain, place) => {
    const { repayments } = plain.contract;
    const terms = withoutMemory(plain.contract as PlainLoan);
    const prepays = plain.events.some(({ type }) => type === 'prepayment');
    const listed = Array.isArray(repayments) && !prepays;
    const generated = inputsOf(plain);
    const { data: contract } = contractSchema.safeParse(listed ? { ...terms, repayments } : terms);
    fc.pre(contract !== undefined);
    // A rouble on top, so that a kopeck of rounding never decides whether a payment clears a bill.
    const events = generated.events
      .filter(({ type }) => !['fine', 'covenant-breach', 'turnover'].includes(type))
      .filter(({ type, kind }) => type !== 'write-off' || kind === 'principal')
      .map((row) =>
        row.type === 'payment'
          ? { ...row, kind: undefined, amount: (row.amount ?? 0n) + 100n }
          : row,
      );
    const inputs = { ...generated, contract, events };
    const last = parseDay(plain.lastDay);
    const date = contract.start + (place % (last - contract.start));
    const whole = replay(inputs, { asOf: last });
    const before = replay(inputs, { asOf: date });
    fc.pre(whole.breaches.length === 0 && before.dues.every((due) => due.amount > 0n));

    const opened = { ...contract, opening: positionOf(before, inputs) };
    const later = events.filter(
      (event) => event.date > date || /no-extension|demand/.test(event.type),
    );
    const continued = replay({ ...inputs, contract: opened, events: later }, { asOf: last });

    const slack = BigInt(2 * (whole.tranches.length + 1));
    for (const day of [date, date + 1, Math.floor((date + last) / 2), last]) {
      const gap = balancesOn(continued, day) - balancesOn(whole, day);
      expect(gap <= slack && gap >= -slack, `${gap} kopecks apart`).toBe(true);
    }
    const billed = (history: History) =>
      sumOf(history.dues, (due) => (due.date > date && due.date <= last ? due.amount : 0n));
    const gap = billed(continued) - billed(whole);
    expect(gap <= slack && gap >= -slack, `bills ${gap} kopecks apart`).toBe(true);
  });
  await fc.assert(property, seeded(process.env.KOPECK_LONG_TESTS === '1' ? 200 : 80));
});
