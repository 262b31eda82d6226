import type { PlainBond, PlainEvent, PlainFixing } from '../../contracts/generated/plain.js';
import { Account, moneyOf } from './account.js';
import { addDays, type BusinessDays } from './dates.js';
import { interestOn, kopecks, plus, round, smaller, total, ZERO } from './fractions.js';
import { type Instalment, Instalments, listInstalments } from './instalments.js';
import { Rates, required } from './rates.js';
import { type Period, periodTo } from './schedule.js';

function couponEnds({ coupons, start }: PlainBond) {
  return 'ends' in coupons
    ? coupons.ends
    : Array.from({ length: coupons.count }, (_, at) =>
        addDays(start, (at + 1) * coupons.everyDays),
      );
}

export class NaiveBond {
  readonly account: Account;
  private readonly periods: Period[];
  private readonly maturity: string;
  private readonly instalments: Instalments;
  private readonly rates: Rates;
  private nominal: bigint;
  private quantity: bigint;
  private coupon = ZERO;
  private income = 0n;

  constructor(
    private readonly bond: PlainBond,
    private readonly events: PlainEvent[],
    fixings: PlainFixing[],
    private readonly calendar: BusinessDays,
  ) {
    this.account = new Account(() => bond, events, fixings);
    this.rates = new Rates(bond.interest, fixings, calendar);
    this.periods = couponEnds(bond).map((end) => periodTo(end, bond, calendar));
    this.maturity = required(this.periods.at(-1), 'a coupon').end;
    this.nominal = kopecks(bond.nominal);
    const stated = required(couponEnds(bond).at(-1), 'a coupon');
    this.instalments = new Instalments(listInstalments(bond, calendar, stated));
    this.instalments.lend(this.nominal);
    this.quantity = 0n;
  }

  /** Nominal that has been called stays principal until it is paid. */
  principal() {
    const called = this.account.bills.filter((bill) => bill.kind === 'principal');
    return this.nominal * this.quantity + total(called.map((bill) => bill.unpaid));
  }

  earned() {
    const interest = this.income + this.account.difference('interest');
    return {
      interest,
      'commitment-fee': 0n,
      'servicing-fee': 0n,
      penalty: this.account.penalties(),
    };
  }

  accruedPerBond() {
    return round(this.coupon);
  }

  live(date: string) {
    const { start, quantity = 0 } = this.bond;
    const periodStart = this.periods.findLast(({ end }) => end < date)?.end ?? start;
    const yearShare = this.rates.yearShare(date, { periodStart, maturity: this.maturity });
    const rate = () => this.rates.on(date, periodStart);
    this.account.chargeLateness(date, yearShare, rate);
    if (date === start) {
      this.quantity = BigInt(quantity);
    }
    if (date > start && date <= this.maturity) {
      const before = this.accruedPerBond();
      this.coupon = plus(this.coupon, interestOn(this.nominal, rate(), yearShare));
      this.income += (this.accruedPerBond() - before) * this.quantity;
    }
    const ending = this.periods.filter(({ end }) => end === date);
    for (const { paid } of ending) {
      this.account.bill(paid, 'interest', this.accruedPerBond() * this.quantity);
      this.coupon = ZERO;
    }
    const placed = ({ stated }: Instalment) => periodTo(stated, this.bond, this.calendar);
    const redemption = date === this.maturity ? ending.slice(-1) : [];
    for (const { paid, amount } of [
      ...this.instalments
        .take((row) => placed(row).end <= date)
        .map((row) => ({ ...row, ...placed(row) })),
      ...redemption.map((period) => ({ ...period, amount: this.nominal })),
    ]) {
      const repaid = smaller(amount, this.nominal);
      this.account.bill(paid, 'principal', repaid * this.quantity);
      this.nominal -= repaid;
    }
    for (const trade of this.events.filter((event) => event.date === date)) {
      this.quantity += BigInt(trade.quantity ?? 0) * (trade.type === 'sell' ? -1n : 1n);
    }
    const paid = this.events.filter((event) => event.date === date && event.type === 'payment');
    this.account.receive(date, paid.map(moneyOf));
    this.account.close(date);
  }
}
