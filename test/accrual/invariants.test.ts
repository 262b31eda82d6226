import * as fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import {
  ACCRUAL_KINDS,
  type Due,
  type History,
  type Workings,
} from '../../shared/accrual/history.js';
import { outlook } from '../../shared/accrual/outlook.js';
import { accruedIn, outstandingOn, unpaidOn } from '../../shared/accrual/position.js';
import { replay } from '../../shared/accrual/replay.js';
import { type Day, NEVER, parseDay } from '../../shared/basics/day.js';
import { roundExact } from '../../shared/basics/exact.js';
import { least, sumOf } from '../../shared/basics/fixed-point.js';
import type { Contract } from '../../shared/contracts/contract.js';
import { allTerms, termsOn } from '../../shared/contracts/timeline.js';
import { factsIn, factsThrough } from '../support/booked-facts.js';
import { replayOn } from '../support/contracts.js';
import {
  type GeneratedCase,
  generatedCase,
  inputsOf,
  seeded,
} from '../support/generated-contracts.js';

async function forAll(
  check: (plain: GeneratedCase, someDay: Day, roll: number) => unknown,
  runs = process.env.KOPECK_LONG_TESTS === '1' ? 120 : 40,
) {
  const roll = fc.noBias(fc.nat(9999));
  const property = fc.property(generatedCase(), roll, roll, (plain, place, other) => {
    const start = parseDay(plain.contract.start);
    return check(plain, start + (place % (parseDay(plain.lastDay) - start)), other);
  });
  await fc.assert(property, seeded(runs));
}

function moved(history: History, kind: string, ...types: string[]) {
  return sumOf(history.movements, (movement) =>
    movement.kind === kind && types.includes(movement.type) ? movement.amount : 0n,
  );
}

function dayByDay({ from, to, segments, reratings, perBond, takenOut = 0n }: Workings) {
  let days = sumOf(reratings, (rerating) => rerating.amount) - takenOut;
  for (let day = from; day <= to; day += 1) {
    days += sumOf(segments, (run) => accruedIn({ ...run, quantity: 1n }, day, day));
  }
  return days * (perBond?.quantity ?? 1n);
}

function roundedOnce({ segments }: Workings) {
  return roundExact(sumOf(segments, ({ from, to, perDay }) => perDay * BigInt(to - from + 1)));
}

function isOnAmount({ date, reason }: Due, contract: Contract) {
  const terms = termsOn(contract, date);
  return (
    reason === 'prepayment' &&
    terms.kind === 'loan' &&
    terms.prepayment?.withInterest === 'on-amount'
  );
}

/** Interest that is taken back from the sum of a `prepayment`, and so is never paid. */
function setAgainstWithdrawals({ dues, events }: History) {
  return sumOf(dues, ({ reason, date, amount, workings }) => {
    const withdrawn = sumOf(workings?.reratings ?? [], (part) => part.balance);
    const isEvent = events.some(
      (row) => row.type === 'prepayment' && row.date === date && row.amount === withdrawn,
    );
    return reason === 'withdrawal' && isEvent && amount < 0n ? least(-amount, withdrawn) : 0n;
  });
}

describe('money is conserved', () => {
  it('days add up to their bills', async () => {
    await forAll((plain) => {
      const { dues, contract } = replayOn(inputsOf(plain), plain.lastDay);
      for (const due of dues) {
        const { amount, computed = amount, forgiven = 0n, workings } = due;
        // A withdrawal's due is a difference of two sums, and has no days of its own.
        if (workings && due.reason !== 'withdrawal') {
          const isOnPart = due.kind === 'prepayment-fee' || isOnAmount(due, contract);
          expect(isOnPart ? roundedOnce(workings) : dayByDay(workings)).toBe(computed + forgiven);
        }
      }
    });
  });

  it('the principal is what was drawn and capitalised, less what was repaid and written off', async () => {
    await forAll((plain, asOf) => {
      fc.pre(plain.contract.kind === 'loan');
      const inputs = inputsOf(plain);
      const history = replay(inputs, { asOf });
      const drawn = sumOf(inputs.events, ({ type, date, amount = 0n }) =>
        type === 'drawdown' && date <= asOf ? amount : 0n,
      );
      const left = sumOf(
        history.tranches,
        ({ amount, repayments }) => amount - sumOf(repayments, (part) => part.amount),
      );
      const capitalised = moved(history, 'principal', 'capitalisation');
      const gone = moved(history, 'principal', 'settlement', 'write-off');
      const tolerated = moved(history, 'principal', 'adjustment');

      expect(moved(history, 'interest', 'capitalisation')).toBe(-capitalised);
      expect(drawn + capitalised + tolerated - gone).toBe(left);
      expect(outstandingOn(history, 'principal', asOf)).toBe(left);
    });
  });

  it('a contract run to its end repays what was drawn and bills all that it earned', async () => {
    await forAll((plain, asOf) => {
      const history = replay(inputsOf(plain), { asOf, through: NEVER, runOff: true });
      expect(moved(history, 'principal', 'settlement', 'sale', 'write-off')).toBe(
        moved(history, 'principal', 'drawdown', 'purchase', 'capitalisation', 'adjustment'),
      );
      for (const kind of ACCRUAL_KINDS) {
        expect(outstandingOn(history, kind, NEVER), kind).toBe(0n);
      }
      expect(history.dues.filter((due) => unpaidOn(due, NEVER) !== 0n)).toEqual([]);
    });
  });

  it('payments equal what they settled, what was paid back, and credit', async () => {
    await forAll((plain) => {
      const inputs = inputsOf(plain);
      fc.pre(allTerms(inputs.contract).every(({ settlement }) => settlement === 'recorded'));
      const history = replayOn(inputs, plain.lastDay);
      const cash = sumOf(inputs.events, ({ type, amount = 0n }) =>
        ['payment', 'prepayment', 'sweep'].includes(type) ? amount : 0n,
      );
      const settled = sumOf(
        history.dues.flatMap((due) => due.settlements),
        (paid) => (paid.writtenOff || paid.deferred ? 0n : paid.amount),
      );
      const refunded = sumOf(inputs.events, ({ type, amount = 0n }) =>
        type === 'refund' ? amount : 0n,
      );
      const credit = outstandingOn(history, 'credit', history.asOf);
      expect(settled + refunded + credit).toBe(cash - setAgainstWithdrawals(history));
    });
  });

  it('an outlook holds all the principal, in arrears or to come', async () => {
    await forAll((plain, asOf) => {
      const inputs = inputsOf(plain);
      const { principal, arrears, flows } = outlook(inputs, asOf);
      const [past, all] = [{ asOf }, { asOf, through: NEVER, runOff: true }].map((options) =>
        moved(replay(inputs, options), 'principal', 'capitalisation'),
      );
      const expected = [...arrears, ...flows].filter(({ kind }) => kind === 'principal');
      expect(sumOf(expected, (flow) => flow.amount)).toBe(principal + all - past);
    });
  });
});

describe('a result depends on nothing else', () => {
  afterEach(() => vi.unstubAllEnvs());

  it('not on the order of rows', async () => {
    await forAll(async (plain, _, seed) => {
      const shuffled = async <T>(rows: T[]) => {
        const anyOrder = fc.shuffledSubarray(rows, { minLength: rows.length });
        return (await fc.sample(anyOrder, { seed, numRuns: 1 })).flat();
      };
      const [events, fixings] = [await shuffled(plain.events), await shuffled(plain.fixings)];
      const other = { ...plain, events, fixings };
      expect(replayOn(inputsOf(other as GeneratedCase), plain.lastDay)).toEqual(
        replayOn(inputsOf(plain), plain.lastDay),
      );
    });
  });

  it("not on the machine's time zone", async () => {
    await forAll((plain) => {
      const [east, west] = ['Pacific/Kiritimati', 'America/Los_Angeles'].map((zone) => {
        vi.stubEnv('TZ', zone);
        const offset = new Date(plain.lastDay).getTimezoneOffset();
        return { offset, history: replayOn(inputsOf(plain), plain.lastDay) };
      });
      expect(east?.offset).not.toBe(west?.offset);
      expect(east?.history).toEqual(west?.history);
    });
  });

  it('a replay each day books what one catch-up does', async () => {
    await forAll((plain) => {
      const inputs = inputsOf(plain);
      const whole = replayOn(inputs, plain.lastDay);
      for (let day = inputs.contract.start; day <= whole.asOf; day += 1) {
        expect(factsIn(replay(inputs, { asOf: day }), day, day)).toEqual(factsIn(whole, day, day));
      }
    }, 20);
  });

  it('the past is the same from whichever later day it is seen, and however far ahead', async () => {
    await forAll((plain, day, roll) => {
      const inputs = inputsOf(plain);
      const asOf = day + (roll % (parseDay(plain.lastDay) - day + 1));
      const facts = factsThrough(replay(inputs, { asOf: day }), day);
      for (const options of [
        { asOf: day, through: day + (roll % 500) },
        { asOf: day, through: NEVER, runOff: true },
        { asOf: day + 1 },
        { asOf, through: asOf + (roll % 90) },
      ]) {
        expect(factsThrough(replay(inputs, options), day)).toEqual(facts);
      }
    });
  });
});
