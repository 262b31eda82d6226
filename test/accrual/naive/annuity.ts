import { SPAN_MONTHS } from './dates.js';
import { type Fraction, fraction, isSame, PERCENT, round, times } from './fractions.js';
import { seriesOf } from './instalments.js';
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

  constructor(private readonly life: Life) {}

  forget() {
    this.worked = undefined;
  }

  /** Undefined unless the period ends on one of an annuity's dates. */
  paymentFor({ stated }: Period, principal: bigint) {
    const { terms, date, periodStart, rates } = this.life;
    const repayments = seriesOf(terms);
    if (!repayments?.annuity) {
      return undefined;
    }
    const dates = seriesDates(repayments, terms.start, this.life.agreedMaturity());
    if (!dates.includes(stated)) {
      return undefined;
    }
    const rate = rates.on(date, periodStart);
    if (!this.worked || !isSame(this.worked.rate, rate)) {
      const years = fraction(SPAN_MONTHS[repayments.every ?? 'month'], 12);
      const count = BigInt(dates.length - dates.indexOf(stated) + 1);
      this.worked = { rate, payment: levelPayment(principal, times(rate, PERCENT, years), count) };
    }
    return this.worked.payment;
  }
}
