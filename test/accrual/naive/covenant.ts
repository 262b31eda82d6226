import { inForce } from './account.js';
import { dateIn, parts, quarterStart } from './dates.js';
import {
  decimal,
  fraction,
  interestOn,
  isBelow,
  kopecks,
  RunningTotal,
  total,
} from './fractions.js';
import type { Life } from './life.js';

/** The penalty for a broken covenant: stated breaches, and quarters of too little turnover. */
export class Covenant {
  private readonly breaches = new RunningTotal();
  /** By the quarter's first day. */
  private readonly quarters = new Map<string, RunningTotal>();

  constructor(private readonly life: Life) {}

  charge(balance: bigint) {
    const { terms, events, date } = this.life;
    const { rate, turnover } = terms.penalties?.covenant ?? {};
    if (rate === undefined) {
      return;
    }
    const amount = interestOn(balance, decimal(rate), this.life.feeShare());
    if (inForce(events, 'covenant-breach', date)) {
      this.breaches.add(amount);
    } else if (turnover && date >= this.firstTestedDay() && this.fallsShort(turnover.share)) {
      this.quarters.getOrInsert(quarterStart(date), new RunningTotal()).add(amount);
    }
  }

  earned() {
    return total([this.breaches, ...this.quarters.values()].map((sum) => sum.earned()));
  }

  /** A quarter that is still running waits, unless no period is to come. */
  bill(isLast: boolean) {
    const { date } = this.life;
    const ended = [...this.quarters]
      .filter(([first]) => first < quarterStart(date) || isLast)
      .map(([, sum]) => sum);
    return [this.breaches, ...ended].map((sum) => sum.bill());
  }

  private firstTestedDay() {
    const drawdowns = this.life.events.filter(({ type }) => type === 'drawdown');
    const [first = this.life.date] = drawdowns.map(({ date }) => date).sort();
    const { year, month } = parts(quarterStart(first));
    return dateIn(year, month + (parts(first).month === month + 2 ? 4 : 3), 1);
  }

  private fallsShort(share: string) {
    return this.life.events.some(
      ({ type, date, amount = '0', total: all = '0' }) =>
        type === 'turnover' &&
        quarterStart(date) === quarterStart(this.life.date) &&
        isBelow(fraction(kopecks(amount)), interestOn(kopecks(all), decimal(share))),
    );
  }
}
