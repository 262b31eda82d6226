import type { PlainLoan } from '../../contracts/generated/plain.js';
import type { Account } from './account.js';
import { later } from './dates.js';
import { decimal, interestOn, kopecks, larger, RunningTotal, round, ZERO } from './fractions.js';
import type { Life } from './life.js';
import type { Principal } from './principal.js';
import { stepOn } from './rates.js';

/** Nothing, before the first step. */
function limitOn({ limit }: PlainLoan, date: string) {
  const amount = Array.isArray(limit?.amount)
    ? limit.amount.findLast(({ from }) => from <= date)?.amount
    : limit?.amount;
  return kopecks(amount ?? '0');
}

/** The commitment, servicing and arrangement fees. */
export class Fees {
  readonly commitment: RunningTotal;
  readonly servicing: RunningTotal;
  /** The arrangement fee's own day has come. */
  private isArranged = false;
  /** A commitment fee that an amendment drops is still billed as it would have been. */
  private isWithInterest: boolean;

  constructor(
    private readonly life: Life,
    private readonly account: Account,
    private readonly principal: Principal,
  ) {
    this.isWithInterest = life.terms.fees?.commitment?.due === 'with-interest';
    this.commitment = new RunningTotal(() => life.terms.interest.rounding);
    this.servicing = new RunningTotal(() => life.terms.interest.rounding);
  }

  /** On the day's opening figures. */
  accrue() {
    const { terms, date, maturity } = this.life;
    const { commitment, servicing } = terms.fees ?? {};
    const share = this.life.feeShare();
    const limit = limitOn(terms, date);
    if (commitment && date >= terms.start && date <= this.life.availableUntil()) {
      const unused = larger(limit - this.principal.limitUsed(), 0n);
      this.commitment.add(interestOn(unused, stepOn(commitment.rate, date) ?? ZERO, share));
    }
    if (servicing && !this.life.isFreeDay()) {
      const hasBegun = terms.interest.countDrawdownDay ? date >= terms.start : date > terms.start;
      const guaranteed = hasBegun && date <= maturity ? limit : 0n;
      const base = servicing.on === 'limit' ? guaranteed : this.principal.balance();
      this.servicing.add(interestOn(base, stepOn(servicing.rate, date) ?? ZERO, share));
    }
  }

  bill() {
    this.billArrangement();
    this.billCommitment();
  }

  private billCommitment() {
    const { terms, date, period, termEnds } = this.life;
    const endsTerm = !terms.limit?.availableUntil && termEnds.includes(date);
    const { commitment } = terms.fees ?? {};
    this.isWithInterest = commitment ? commitment.due === 'with-interest' : this.isWithInterest;
    if (this.isWithInterest) {
      if (period) {
        this.account.bill(period.paid, 'commitment-fee', this.commitment.bill());
      }
    } else if (endsTerm || date >= this.life.availableUntil()) {
      this.account.bill(this.dueDay(date, 0), 'commitment-fee', this.commitment.bill());
    }
  }

  private billArrangement() {
    const { terms, before, date } = this.life;
    const { amount, percent, of, minimum, withinBusinessDays = 0 } = terms.fees?.arrangement ?? {};
    const charge = (fee: bigint, on = date) => this.account.bill(on, 'arrangement-fee', fee);
    const chargeOn = (base: bigint) => {
      if (percent && base > 0n) {
        charge(larger(round(interestOn(base, decimal(percent))), kopecks(minimum ?? '0')));
      }
    };
    const drawn = this.life.today('drawdown').map((event) => kopecks(event.amount ?? '0'));
    const deadline = this.dueDay(terms.signed ?? terms.start, withinBusinessDays);
    const isFirst = !this.isArranged && (date >= deadline || drawn.length > 0);
    if (of === 'drawdown') {
      drawn.forEach(chargeOn);
    } else if (isFirst) {
      const steps = terms.limit?.amount;
      charge(kopecks(amount ?? '0'));
      chargeOn(limitOn(terms, Array.isArray(steps) ? (steps[0]?.from ?? date) : date));
    } else if (this.isArranged) {
      if (amount !== before.fees?.arrangement?.amount) {
        charge(kopecks(amount ?? '0'), this.dueDay(date, withinBusinessDays));
      }
      const steps = [terms, before].flatMap(({ limit }) =>
        Array.isArray(limit?.amount) ? limit.amount : [],
      );
      const days = [date, ...steps.map(({ from }) => later(from, date))];
      chargeOn(days.map((day) => limitOn(terms, day) - limitOn(before, day)).reduce(larger));
    }
    this.isArranged ||= isFirst;
  }

  private dueDay(from: string, businessDays: number) {
    return later(this.life.moved(this.life.calendar.add(from, businessDays)), from);
  }
}
