import type { Due, History, ReplayInputs } from '../../accrual/history.js';
import { replay } from '../../accrual/replay.js';
import type { DayCount } from '../../basics/day-count.js';
import { MissingInputError } from '../../basics/errors.js';
import { roundExact } from '../../basics/exact.js';
import { sumOf } from '../../basics/fixed-point.js';
import { remember } from '../../basics/lists.js';
import type { Money } from '../../basics/money.js';
import { exactOf, roundedOnce, type Tally, talliesOf } from './charged-days.js';
import { type Misreading, misreadingsOf } from './misreadings.js';
import { type Cause, slipsOf } from './slips.js';

interface Candidate extends Cause {
  readonly amount: Money;
}

function roundedDaily({ charges }: Tally): Money {
  return sumOf(charges, (charge) => roundExact(exactOf(charge)));
}

function roundedByStretch({ charges }: Tally): Money {
  let amount = 0n;
  let stretch = 0n;
  for (const [at, charge] of charges.entries()) {
    const next = charges[at + 1];
    stretch += exactOf(charge);
    if (!next || exactOf(next) !== exactOf(charge)) {
      amount += roundExact(stretch);
      stretch = 0n;
    }
  }
  return amount;
}

function summed(tallies: readonly Tally[], amountOf: (tally: Tally) => Money): Money {
  return sumOf(tallies, (tally) => amountOf(tally) * tally.quantity);
}

function onRunningTotal({ charges, carry }: Tally): Money {
  return roundedOnce(charges, carry);
}

function* roundings(tallies: readonly Tally[]): Generator<Candidate> {
  yield {
    type: 'daily-rounding',
    description: 'each day is rounded on its own',
    amount: summed(tallies, roundedDaily),
  };
  yield {
    type: 'rounding',
    description: 'the period is rounded on its own, where the terms round the running total',
    amount: summed(tallies, ({ charges }) => roundedOnce(charges, 0n)),
  };
  yield {
    type: 'rounding',
    description: 'each stretch of days is rounded on its own',
    amount: summed(tallies, roundedByStretch),
  };
  if (tallies.some((tally) => tally.quantity > 1n)) {
    yield {
      type: 'rounding',
      description: 'the whole holding is rounded, and not each bond',
      amount: sumOf(tallies, (own) => roundExact(sumOf(own.charges, exactOf) * own.quantity)),
    };
  }
}

function* slips(tallies: readonly Tally[], dayCount: DayCount): Generator<Candidate> {
  const all = tallies.map((tally) => tally.charges);
  for (const slip of slipsOf(all, dayCount)) {
    const slipped = tallies.map((tally) => ({ ...tally, charges: slip.apply(tally.charges) }));
    yield { ...slip, amount: summed(slipped, onRunningTotal) };
    // Whoever makes a slip may not keep a running total either.
    yield { ...slip, amount: summed(slipped, ({ charges }) => roundedOnce(charges, 0n)) };
  }
}

function firstGiving(candidates: Iterable<Candidate>, wanted: Money): Cause | undefined {
  for (const { type, description, amount } of candidates) {
    if (amount === wanted) {
      return { type, description };
    }
  }
  return undefined;
}

/** Finds the usual mistake that gives a counterparty's figure to the kopeck. */
export class CauseFinder {
  private readonly misreadings: readonly Misreading[];
  private readonly misreadDues = new Map<Misreading, readonly Due[]>();

  constructor(
    private readonly inputs: ReplayInputs,
    private readonly history: History,
  ) {
    this.misreadings = misreadingsOf(inputs.contract);
  }

  causeOf(dues: readonly Due[], billed: Money): Cause | undefined {
    if (!dues.some((due) => due.workings)) {
      return undefined;
    }
    const tallies = talliesOf(dues);
    // Re-ratings and amounts brought forward stay as they are.
    const rest = sumOf(dues, (due) => due.amount) - summed(tallies, onRunningTotal);
    return (
      firstGiving(roundings(tallies), billed - rest) ??
      firstGiving(slips(tallies, this.inputs.contract.interest.dayCount), billed - rest) ??
      firstGiving(this.misread(dues), billed)
    );
  }

  private *misread(dues: readonly Due[]): Generator<Candidate> {
    const isSame = (a: Due, b: Due): boolean =>
      a.date === b.date && a.kind === b.kind && a.reason === b.reason && a.tranche === b.tranche;
    for (const misreading of this.misreadings) {
      const others = remember(this.misreadDues, misreading, () => this.duesUnder(misreading));
      const same = others.filter((other) => dues.some((due) => isSame(due, other)));
      if (same.length > 0) {
        yield { ...misreading, amount: sumOf(same, (due) => due.amount) };
      }
    }
  }

  private duesUnder({ contract }: Misreading): readonly Due[] {
    const { asOf, through } = this.history;
    try {
      return replay({ ...this.inputs, contract }, { asOf, through }).dues;
    } catch (error) {
      // Other terms may want a fixing that nobody has, and then they explain nothing.
      if (error instanceof MissingInputError) {
        return [];
      }
      throw error;
    }
  }
}
