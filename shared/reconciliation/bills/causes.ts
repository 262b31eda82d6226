import type { Due, History, ReplayInputs } from '../../accrual/history.js';
import { replay } from '../../accrual/replay.js';
import type { DayCount } from '../../basics/day-count.js';
import { MissingInputError } from '../../basics/errors.js';
import { roundExact } from '../../basics/exact.js';
import { sumOf } from '../../basics/fixed-point.js';
import { remember } from '../../basics/lists.js';
import type { Money } from '../../basics/money.js';
import { message } from '../../messages/message.js';
import { exactOf, type RoundingGroup, roundedOnce, roundingGroupsOf } from './charged-days.js';
import { type Misreading, misreadingsOf } from './misreadings.js';
import { type BillCause, slipsOf } from './slips.js';

interface TriedCause extends BillCause {
  readonly amount: Money;
}

function roundedDaily({ charges }: RoundingGroup): Money {
  return sumOf(charges, (charge) => roundExact(exactOf(charge)));
}

function roundedByStretch({ charges }: RoundingGroup): Money {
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

function summed(
  groups: readonly RoundingGroup[],
  amountOf: (group: RoundingGroup) => Money,
): Money {
  return sumOf(groups, (group) => amountOf(group) * group.quantity);
}

function onRunningTotal({ charges, carry }: RoundingGroup): Money {
  return roundedOnce(charges, carry);
}

function* roundings(groups: readonly RoundingGroup[]): Generator<TriedCause> {
  yield {
    type: 'daily-rounding',
    description: message('bill.rounded-daily'),
    amount: summed(groups, roundedDaily),
  };
  yield {
    type: 'rounding',
    description: message('bill.rounded-by-period'),
    amount: summed(groups, ({ charges }) => roundedOnce(charges, 0n)),
  };
  yield {
    type: 'rounding',
    description: message('bill.rounded-by-stretch'),
    amount: summed(groups, roundedByStretch),
  };
  if (groups.some((group) => group.quantity > 1n)) {
    yield {
      type: 'rounding',
      description: message('bill.rounded-by-holding'),
      amount: sumOf(groups, (own) => roundExact(sumOf(own.charges, exactOf) * own.quantity)),
    };
  }
}

function* slips(groups: readonly RoundingGroup[], dayCount: DayCount): Generator<TriedCause> {
  const all = groups.map((group) => group.charges);
  for (const slip of slipsOf(all, dayCount)) {
    const slipped = groups.map((group) => ({ ...group, charges: slip.apply(group.charges) }));
    yield { ...slip, amount: summed(slipped, onRunningTotal) };
    // Whoever makes a slip may not keep a running total either.
    yield { ...slip, amount: summed(slipped, ({ charges }) => roundedOnce(charges, 0n)) };
  }
}

function firstGiving(candidates: Iterable<TriedCause>, wanted: Money): BillCause | undefined {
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

  causeOf(dues: readonly Due[], billed: Money): BillCause | undefined {
    if (!dues.some((due) => due.workings)) {
      return undefined;
    }
    const groups = roundingGroupsOf(dues);
    // Re-ratings and amounts brought forward stay as they are.
    const rest = sumOf(dues, (due) => due.amount) - summed(groups, onRunningTotal);
    return (
      firstGiving(roundings(groups), billed - rest) ??
      firstGiving(slips(groups, this.inputs.contract.interest.dayCount), billed - rest) ??
      firstGiving(this.misread(dues), billed)
    );
  }

  private *misread(dues: readonly Due[]): Generator<TriedCause> {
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
