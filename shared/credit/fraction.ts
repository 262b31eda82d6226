import { assert } from '../basics/errors.js';
import { divideRounded, formatScaled } from '../basics/fixed-point.js';
import { formatMoney } from '../basics/money.js';
import { ONE_PERCENT, type Rate } from '../basics/rate.js';

const RATIO_PLACES = 4;

/** An exact ratio. Means and quotients stay in this form, so no rounding decides a band or a limit. */
export class Fraction {
  private readonly numerator: bigint;
  private readonly denominator: bigint;

  constructor(numerator: bigint, denominator = 1n) {
    assert(denominator !== 0n, 'a denominator is not zero');
    this.numerator = denominator < 0n ? -numerator : numerator;
    this.denominator = denominator < 0n ? -denominator : denominator;
  }

  /** The number as it is written: 1.5 for a multiple of 1.5, and 7.9 for 7.9%. */
  static ofRate(rate: Rate): Fraction {
    return new Fraction(rate, ONE_PERCENT);
  }

  static least(first: Fraction, ...others: readonly Fraction[]): Fraction {
    return others.reduce((lowest, other) => (lowest.exceeds(other) ? other : lowest), first);
  }

  plus(other: Fraction | bigint): Fraction {
    const { numerator, denominator } = fractionOf(other);
    return new Fraction(
      this.numerator * denominator + numerator * this.denominator,
      this.denominator * denominator,
    );
  }

  minus(other: Fraction | bigint): Fraction {
    return this.plus(fractionOf(other).times(-1n));
  }

  times(other: Fraction | bigint): Fraction {
    const { numerator, denominator } = fractionOf(other);
    return new Fraction(this.numerator * numerator, this.denominator * denominator);
  }

  over(other: Fraction | bigint): Fraction {
    const { numerator, denominator } = fractionOf(other);
    return new Fraction(this.numerator * denominator, this.denominator * numerator);
  }

  exceeds(other: Fraction | bigint): boolean {
    return this.minus(other).numerator > 0n;
  }

  /** Half up, away from zero. */
  rounded(): bigint {
    return divideRounded(this.numerator, this.denominator);
  }

  /** For a count of kopecks. */
  asMoney(): string {
    return formatMoney(this.rounded());
  }

  /** To two places at least, and `places` at most. */
  asNumber(places = RATIO_PLACES): string {
    return formatScaled(this.times(10n ** BigInt(places)).rounded(), places, 2);
  }
}

function fractionOf(value: Fraction | bigint): Fraction {
  return typeof value === 'bigint' ? new Fraction(value) : value;
}

export const ZERO: Fraction = new Fraction(0n);

/** `part` in percent of `whole`, or null unless `whole` is above zero. */
export function shareOf(part: bigint, whole: bigint): string | null {
  return whole > 0n ? new Fraction(part * 100n, whole).asNumber(2) : null;
}
