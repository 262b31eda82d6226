import type { Money } from '../../basics/money.js';
import { parseRate, type Rate } from '../../basics/rate.js';
import { fineOf, fromFine } from '../../interest/multiples.js';
import type { BillCause, Outcome } from './cause.js';
import { type RoundingGroup, sumsOf, sumsWithMargin, totalsOf } from './charged-days.js';
import { mayBeChance } from './coincidence.js';
import { type Slip, slipped } from './day-slips.js';
import { marginCause } from './implied-rate.js';
import type { Misreading } from './misreadings.js';
import type { Reading } from './reading.js';

export type CausePair = readonly [BillCause, BillCause];

/** The bill under some misreadings together, if the terms can be read so. */
export type ReadingUnder = (...misreadings: Misreading[]) => Reading | undefined;

/** A bill with one mistake in it, to which a second is added. */
interface FirstMistake {
  readonly cause: BillCause;
  readonly reading: Reading;
  readonly groups: readonly RoundingGroup[];
  /** Those that may follow it. */
  readonly slips: readonly Slip[];
  readonly misreading?: Misreading;
}

type PairOutcome = Outcome & { readonly first: BillCause };

const WIDEST_MARGIN = parseRate('3');

/** The rounder margins go first, so that the many finer ones do not make them look like chance. */
const MARGIN_STEPS = ['0.25', '0.05'].map(parseRate);

/** Each pair of them costs a replay. */
const MOST_MISREADINGS = 10;

function* marginsBy(step: Rate): Generator<Rate> {
  for (let margin = step; margin <= WIDEST_MARGIN; margin += step) {
    yield* [margin, -margin];
  }
}

function withMargin(groups: readonly RoundingGroup[], margin: Rate): RoundingGroup[] {
  const more = fineOf({ rate: margin });
  return groups.map((group) => ({
    ...group,
    charges: group.charges.map((charge) => ({
      ...charge,
      rate: { ...charge.rate, ...fromFine(fineOf(charge.rate) + more) },
    })),
  }));
}

/** Slips that move days are made first, so that the others reach the days that they add. */
function pairedSlips({ days }: Reading): Slip[] {
  return days.slips
    .filter(({ isOneOfMany }) => !isOneOfMany)
    .toSorted((a, b) => Number(a.keepsDays === true) - Number(b.keepsDays === true));
}

/** Finds two mistakes that give a bill together, where no one mistake does. */
export class PairFinder {
  private readonly firsts: FirstMistake[];

  /** `amended` are the misreadings of amendments, which must be made before the `others`. */
  constructor(
    private readonly own: Reading,
    private readonly under: ReadingUnder,
    amended: readonly Misreading[],
    others: readonly Misreading[],
  ) {
    const slips = pairedSlips(own);
    const bySlips = slips.map(
      (slip, at): FirstMistake => ({
        cause: slip.cause,
        reading: own,
        groups: slipped(own.days.groups, slip),
        slips: slips.slice(at + 1).filter(({ cause }) => cause.type !== slip.cause.type),
      }),
    );
    this.firsts = [...this.misread(amended), ...bySlips, ...this.misread(others, true)];
  }

  pairGiving(billed: Money): CausePair | undefined {
    const guesses = new Set<Money>();
    const rounds = [this.withoutMargins(), ...MARGIN_STEPS.map((step) => this.withMargins(step))];
    for (const round of rounds) {
      let found: CausePair | undefined;
      for (const { first, cause, amount } of round) {
        guesses.add(amount);
        found ??= amount === billed ? [first, cause] : undefined;
      }
      if (found) {
        return mayBeChance(guesses, this.own.amount, billed) ? undefined : found;
      }
    }
    return undefined;
  }

  /** Those that move this bill, each to an amount of its own. Some only do what a slip does. */
  private misread(misreadings: readonly Misreading[], mayRepeatSlip = false): FirstMistake[] {
    const { own } = this;
    const repeated = mayRepeatSlip ? [...own.slipped()] : [];
    const seen = new Set([own.amount]);
    return misreadings.flatMap((misreading) => {
      const { cause } = misreading;
      const reading = this.under(misreading);
      const isSlip = (slip: Outcome): boolean =>
        slip.amount === reading?.amount && slip.cause.type === cause.type;
      if (!reading || seen.has(reading.amount) || repeated.some(isSlip)) {
        return [];
      }
      seen.add(reading.amount);
      const slips = pairedSlips(reading);
      return { cause, reading, groups: reading.days.groups, slips, misreading };
    });
  }

  private *withoutMargins(): Generator<PairOutcome> {
    for (const { cause: first, reading, groups, slips } of this.firsts) {
      for (const second of [...reading.slipped(slips, groups), ...reading.rounded(groups)]) {
        yield { first, ...second };
      }
    }
    const misreadings = this.firsts
      .flatMap(({ misreading }) => misreading ?? [])
      .slice(0, MOST_MISREADINGS);
    for (const [at, first] of misreadings.entries()) {
      for (const second of misreadings.slice(at + 1)) {
        const reading = this.under(first, second);
        if (reading) {
          yield { first: first.cause, cause: second.cause, amount: reading.amount };
        }
      }
    }
  }

  private *withMargins(step: Rate): Generator<PairOutcome> {
    const margins = Array.from(marginsBy(step), (rate) => ({ rate, cause: marginCause(rate) }));
    for (const { cause: first, reading, groups } of this.firsts) {
      const sums = sumsOf(groups);
      for (const { rate, cause } of margins) {
        for (const amount of totalsOf(sumsWithMargin(sums, rate))) {
          yield { first, cause, amount: amount + reading.days.beside };
        }
      }
    }
    for (const { rate, cause: first } of margins) {
      for (const second of this.own.rounded(withMargin(this.own.days.groups, rate))) {
        yield { first, ...second };
      }
    }
  }
}
