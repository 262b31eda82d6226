import type { Day } from '../../basics/day.js';
import { divideRounded, greatest, least } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';
import { HUNDRED_PERCENT } from '../../basics/rate.js';
import type { Loan } from '../../contracts/contract.js';
import { statedMaturity } from '../../contracts/maturity.js';
import { MONTHS_IN, seriesDates } from '../../contracts/schedule-dates.js';
import { seriesOf } from '../../contracts/schedule-terms.js';
import { type ExactRate, fineOf } from '../../interest/multiples.js';
import type { AnnuityWorkings } from '../history.js';
import type { Period } from './periods.js';

/** A period's rate is its fine rate times its months, over this. */
const WHOLE: bigint = fineOf({ rate: HUNDRED_PERCENT }) * 12n;

/** P·i / (1 − (1 + i)^−n), in whole numbers, and rounded once. `i` is over WHOLE. */
function annuityPayment(principal: Money, i: bigint, count: number): Money {
  const n = BigInt(count);
  if (i === 0n) {
    return divideRounded(principal, n);
  }
  const grown = (WHOLE + i) ** n;
  const sign = i < 0n ? -1n : 1n;
  return divideRounded(sign * principal * i * grown, sign * WHOLE * (grown - WHOLE ** n));
}

type Payment = Omit<AnnuityWorkings, 'interest'> & { readonly fine: bigint };

/** The level payment of an annuity, which is worked out again only when something has changed. */
export class Annuity {
  private payment: Payment | undefined;

  private constructor(
    /** As stated. Maturity is not among them. */
    private readonly dates: readonly Day[],
    private readonly months: bigint,
  ) {}

  static of(loan: Loan): Annuity | undefined {
    const series = seriesOf(loan.repayments);
    if (!series?.annuity || !('every' in series)) {
      return undefined;
    }
    const dates = seriesDates(series, loan.start, statedMaturity(loan));
    return new Annuity(dates, BigInt(MONTHS_IN[series.every]));
  }

  holds({ stated }: Period): boolean {
    return this.dates.includes(stated);
  }

  /** The principal has changed, so the next period works the payment out again. */
  forget(): void {
    this.payment = undefined;
  }

  /** At the end of a period that it holds. `rate` is that of the period's last day. */
  close(period: Period, principal: Money, rate: ExactRate, interest: Money): AnnuityWorkings {
    this.payment = this.paymentFor(period.stated, period.end, principal, rate);
    const { fine, ...payment } = this.payment;
    return { ...payment, interest };
  }

  /**
   * The instalments from the running period on, if the rate stays. `interest` is that period's
   * expected bill, and each later one is taken at the formula's own rate.
   */
  *project(
    running: Period,
    principal: Money,
    rate: ExactRate,
    interest: Money,
  ): Generator<{ readonly stated: Day; readonly amount: Money }> {
    const dates = this.dates.filter((date) => date >= running.stated);
    const [first] = dates;
    const payment =
      first === undefined ? 0n : this.paymentFor(first, first, principal, rate).payment;
    let left = principal;
    for (const stated of dates) {
      const bill: Money =
        stated === running.stated
          ? interest
          : divideRounded(left * fineOf(rate) * this.months, WHOLE);
      const amount = least(left, greatest(0n, payment - bill));
      left -= amount;
      yield { stated, amount };
    }
  }

  private paymentFor(stated: Day, setOn: Day, principal: Money, rate: ExactRate): Payment {
    const fine = fineOf(rate);
    if (this.payment?.fine === fine) {
      return this.payment;
    }
    const count = this.dates.length - this.dates.indexOf(stated) + 1;
    const payment = annuityPayment(principal, fine * this.months, count);
    return { payment, principal, rate: rate.rate, count, setOn, fine };
  }
}
