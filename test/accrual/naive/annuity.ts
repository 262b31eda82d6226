import { addDays, SPAN_MONTHS } from './dates.js';
import {
  type Fraction,
  fraction,
  interestOn,
  isSame,
  larger,
  PERCENT,
  plus,
  round,
  smaller,
  times,
  ZERO,
} from './fractions.js';
import { type Instalment, seriesOf } from './instalments.js';
import type { DailyInterest } from './interest.js';
import type { Life } from './life.js';
import { type Period, seriesDates } from './schedule.js';

/** P·i / (1 − (1 + i)^−n), with both halves multiplied by (1 + i)^n. */
function levelPayment(principal: bigint, { top, bottom }: Fraction, count: bigint) {
  if (top === 0n) {
    return round(fraction(principal, count));
  }
  const [grown, unit] = [(bottom + top) ** count, bottom ** count];
  const sign = top < 0n ? -1n : 1n;
  return round({ top: sign * principal * top * grown, bottom: sign * bottom * (grown - unit) });
}

/** An annuity's payment, which stands until the principal, the dates or the rate change. */
export class Annuity {
  private worked: { payment: bigint; rate: Fraction } | undefined;

  constructor(
    private readonly life: Life,
    private readonly interest: DailyInterest,
  ) {}

  forget() {
    this.worked = undefined;
  }

  /** The instalment of a period that ends today, if that is one of an annuity's dates. */
  close(period: Period, principal: bigint): Instalment[] {
    if (!this.dates().includes(period.stated) || principal <= 0n) {
      return [];
    }
    this.worked = this.workOut(period, principal);
    return [this.instalment(period, this.worked.payment - this.interest.unbilled(), principal)];
  }

  /** The coming instalments, if the rate stays. Later bills are taken at the formula's own rate. */
  project(principal: bigint, balance: bigint): Instalment[] {
    const dates = this.dates();
    const ahead = dates.length > 0 && principal > 0n ? this.life.periodsAhead() : [];
    const periods = ahead.filter(
      ({ stated, paid, isLast }) => dates.includes(stated) && paid > this.life.date && !isLast,
    );
    const payment = periods[0] ? this.workOut(periods[0], principal).payment : 0n;
    let left = principal;
    return periods.map((period) => {
      const bill =
        period === ahead[0]
          ? this.interest.unbilled(interestOn(balance, this.rate(), this.yearsTo(period.end)))
          : round(interestOn(left, this.rate(), this.yearsOfPeriod()));
      const row = this.instalment(period, payment - bill, left);
      left -= row.amount;
      return row;
    });
  }

  private instalment({ stated, paid }: Period, amount: bigint, principal: bigint) {
    return { stated, paid, amount: smaller(larger(amount, 0n), principal) };
  }

  private workOut({ stated }: Period, principal: bigint) {
    const rate = this.rate();
    if (this.worked && isSame(this.worked.rate, rate)) {
      return this.worked;
    }
    const count = BigInt(this.dates().filter((date) => date >= stated).length + 1);
    const i = times(rate, PERCENT, this.yearsOfPeriod());
    return { rate, payment: levelPayment(principal, i, count) };
  }

  private dates() {
    const { terms } = this.life;
    const series = seriesOf(terms);
    return series?.annuity ? seriesDates(series, terms.start, this.life.agreedMaturity()) : [];
  }

  private rate() {
    return this.life.rates.on(this.life.date, this.life.periodStart);
  }

  private yearsOfPeriod() {
    return fraction(SPAN_MONTHS[seriesOf(this.life.terms)?.every ?? 'month'], 12);
  }

  private yearsTo(end: string) {
    let years = ZERO;
    for (let day = addDays(this.life.date, 1); day <= end; day = addDays(day, 1)) {
      years = plus(years, this.life.feeShare(day));
    }
    return years;
  }
}
