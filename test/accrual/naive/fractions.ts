/** Exact fractions. Nothing in this folder imports the engine's arithmetic, dates or calendars. */
export interface Fraction {
  readonly top: bigint;
  readonly bottom: bigint;
}

export function fraction(top: bigint | number, bottom: bigint | number = 1n): Fraction {
  let [a, b] = [BigInt(top), BigInt(bottom)];
  while (b !== 0n) {
    [a, b] = [b, a % b];
  }
  const divisor = a < 0n ? -a : a;
  return { top: BigInt(top) / divisor, bottom: BigInt(bottom) / divisor };
}

export const ZERO = fraction(0);
export const PERCENT = fraction(1, 100);

export function decimal(text: string): Fraction {
  const [whole, places = ''] = text.split('.');
  return fraction(BigInt(whole + places), 10n ** BigInt(places.length));
}

export function plus(a: Fraction, b: Fraction) {
  return fraction(a.top * b.bottom + b.top * a.bottom, a.bottom * b.bottom);
}

export function minus(a: Fraction, b: Fraction) {
  return plus(a, { top: -b.top, bottom: b.bottom });
}

export function isSame(a: Fraction, b: Fraction) {
  return minus(a, b).top === 0n;
}

export function isBelow(a: Fraction, b: Fraction) {
  return minus(a, b).top < 0n;
}

export function times(...factors: Fraction[]) {
  return fraction(
    factors.reduce((product, factor) => product * factor.top, 1n),
    factors.reduce((product, factor) => product * factor.bottom, 1n),
  );
}

export function higher(a: Fraction, b: Fraction) {
  return a.top * b.bottom >= b.top * a.bottom ? a : b;
}

export function lower(a: Fraction, b: Fraction) {
  return higher(a, b) === a ? b : a;
}

/** Half up, away from zero. */
export function round({ top, bottom }: Fraction): bigint {
  return top < 0n ? -round({ top: -top, bottom }) : (2n * top + bottom) / (2n * bottom);
}

export function kopecks(roubles: string) {
  return round(times(decimal(roubles), fraction(100)));
}

export function roubles(amount: bigint): string {
  if (amount < 0n) {
    return `-${roubles(-amount)}`;
  }
  return `${amount / 100n}.${String(amount % 100n).padStart(2, '0')}`;
}

export function total(amounts: bigint[]) {
  return amounts.reduce((sum, amount) => sum + amount, 0n);
}

export function smaller(a: bigint, b: bigint) {
  return a < b ? a : b;
}

export function larger(a: bigint, b: bigint) {
  return a > b ? a : b;
}

/** `percent` of `amount`, for a share of a year. */
export function interestOn(amount: bigint, percent: Fraction, years = fraction(1)) {
  return times(fraction(amount), percent, PERCENT, years);
}

/** A sum of daily amounts that is billed from time to time. */
export class RunningTotal {
  private billed = 0n;
  /** What had been earned when rounding last began afresh. */
  private closed = 0n;
  private open = ZERO;

  constructor(private readonly rounding: () => string | undefined = () => 'per-period') {}

  add(amount: Fraction) {
    this.open = plus(this.open, amount);
  }

  /** Since rounding last began afresh. */
  exact() {
    return this.open;
  }

  earned() {
    return this.closed + round(this.open);
  }

  unbilled(more = ZERO) {
    return this.closed + round(plus(this.open, more)) - this.billed;
  }

  /** The next bill is less by as much. */
  billAhead(amount: bigint) {
    this.billed += amount;
  }

  /** The rounding in force today decides whether the fraction that is left carries on. */
  bill() {
    const amount = this.unbilled();
    this.billed += amount;
    if (this.rounding() !== 'cumulative') {
      [this.closed, this.open] = [this.billed, ZERO];
    }
    return amount;
  }
}
