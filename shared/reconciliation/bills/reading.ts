import type { Due, History } from '../../accrual/history.js';
import type { Money } from '../../basics/money.js';
import type { Outcome } from './cause.js';
import {
  besideDays,
  ownAmountOf,
  type RoundingGroup,
  roundingGroupsOf,
  sumsOf,
  totalsOf,
} from './charged-days.js';
import { type Slip, slipped } from './day-slips.js';
import { roundings } from './roundings.js';
import { slipsOf } from './slips.js';

/** A bill as one reading of the terms gives it, the contract's own or a mistaken one. */
export class Reading {
  readonly amount: Money;
  private worked: { groups: RoundingGroup[]; beside: Money; slips: Slip[] } | undefined;

  constructor(
    private readonly history: History,
    readonly dues: readonly Due[],
  ) {
    this.amount = ownAmountOf(dues);
  }

  /** Its charged days, what it holds beside them, and the slips that they allow. */
  get days(): Readonly<NonNullable<Reading['worked']>> {
    if (!this.worked) {
      const groups = roundingGroupsOf(this.dues);
      const beside = besideDays(this.dues, sumsOf(groups));
      this.worked = { groups, beside, slips: slipsOf(this.history, groups) };
    }
    return this.worked;
  }

  /** What it comes to with each other rounding of these days. */
  *rounded(groups: readonly RoundingGroup[] = this.days.groups): Generator<Outcome> {
    for (const { cause, amount } of roundings(groups)) {
      yield { cause, amount: amount + this.days.beside };
    }
  }

  /** What it comes to with each of some slips in these days. */
  *slipped(
    slips: readonly Slip[] = this.days.slips,
    groups: readonly RoundingGroup[] = this.days.groups,
  ): Generator<Outcome> {
    for (const slip of slips) {
      for (const amount of totalsOf(sumsOf(slipped(groups, slip)))) {
        yield { cause: slip.cause, amount: amount + this.days.beside };
      }
    }
  }
}
