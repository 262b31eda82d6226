import type { PlainEvent, PlainFixing } from '../../contracts/generated/plain.js';
import { Account, type Bill, type Money, moneyOf } from './account.js';
import { Covenant } from './covenant.js';
import { daysBetween, earlier } from './dates.js';
import { Fees } from './fees.js';
import {
  decimal,
  higher,
  interestOn,
  kopecks,
  minus,
  plus,
  round,
  smaller,
  total,
  ZERO,
} from './fractions.js';
import { DailyInterest, type Interest, InterestByTenor } from './interest.js';
import type { Life } from './life.js';
import { type Part, Principal, sumOf, type Tranche, take } from './principal.js';
import { movedPayDay, type Period } from './schedule.js';

/** Within a day, repayments that name a tranche go first, and then the smaller. */
function inTurn(events: PlainEvent[]) {
  const rank = ({ tranche }: PlainEvent) => Number(tranche ?? Number.MAX_SAFE_INTEGER);
  const size = ({ amount = '0' }: PlainEvent) => kopecks(amount);
  return events.toSorted((a, b) => rank(a) - rank(b) || Number(size(a) - size(b)));
}

/** The order of a loan's day. */
export class NaiveLoan {
  readonly account: Account;
  private readonly debt: Principal;
  private readonly daily: DailyInterest;
  private readonly interest: Interest;
  private readonly fees: Fees;
  private readonly covenant: Covenant;
  /** The principal that fell due at maturity, which a later maturity takes back. */
  private matured: Bill[] = [];
  private isPastLastPeriod = false;
  private isCapitalising = false;

  constructor(
    private readonly life: Life,
    fixings: PlainFixing[],
  ) {
    this.account = new Account(() => life.terms, life.events, fixings);
    this.daily = new DailyInterest(life);
    this.debt = new Principal(life, this.daily, () => this.account.unpaid('principal', life.date));
    this.interest =
      life.terms.interest.rate.type === 'by-tenor' ? new InterestByTenor(life) : this.daily;
    this.fees = new Fees(life, this.account, this.debt);
    this.covenant = new Covenant(life);
  }

  principal() {
    return this.debt.balance();
  }

  earned() {
    const { account, fees } = this;
    return {
      interest: this.interest.earned() + account.difference('interest'),
      'commitment-fee': fees.commitment.earned() + account.difference('commitment-fee'),
      'servicing-fee': fees.servicing.earned() + account.difference('servicing-fee'),
      penalty: account.penalties() + this.covenant.earned(),
    };
  }

  live(date: string) {
    const { life } = this;
    life.begin(date);
    if (life.isRevived) {
      this.revive();
    }
    this.isPastLastPeriod &&= life.isPastLastPeriod;
    this.debt.followAmendment();
    this.accrueAndDraw();
    const { period, termEnds, terms } = life;
    if (period?.paid === date) {
      this.fixAnnuity(period);
    }
    this.callScheduledPrincipal();
    const prepayments = inTurn(life.today('prepayment'));
    for (const event of prepayments) {
      this.prepay(moneyOf(event).amount, event);
    }
    for (const event of inTurn(life.today('sweep'))) {
      this.repayNow(this.debt.sweep(moneyOf(event).amount, event.tranche));
    }
    const before = this.debt.notYetDue();
    const payments = this.takePayments(inTurn(life.today('payment')));
    const isPrepaid = prepayments.length > 0 || this.debt.notYetDue() < before;
    if (isPrepaid && terms.prepayment?.withInterest === true) {
      this.billInterest(date);
    }
    if (termEnds.includes(date)) {
      this.interest.endTerm?.(date, date !== termEnds.at(-1));
    }
    this.fees.bill();
    if (period?.paid === date) {
      this.endPeriod(period);
    }
    this.account.receive(date, payments);
    this.prepayExcess(payments);
    this.account.close(date, (amount) => this.forgive(amount));
    if (period && period.paid > date) {
      this.fixAnnuity(period);
      this.endPeriod(period);
    }
    if (this.isCapitalising) {
      this.capitalise();
    }
  }

  private revive() {
    for (const bill of this.matured.filter(({ unpaid }) => unpaid > 0n)) {
      let left = bill.unpaid;
      const tranches = bill.tranche ? [this.debt.named(bill.tranche)] : this.debt.tranches;
      for (const tranche of tranches.toReversed()) {
        const part = smaller(left, tranche.balance - tranche.notYetDue);
        tranche.notYetDue += part;
        left -= part;
      }
      this.account.withdraw(bill, this.life.date);
    }
  }

  private accrueAndDraw() {
    const { life, debt } = this;
    const yearShare = life.rates.yearShare(life.date, life);
    const accrue = (tranches: Tranche[]) => {
      for (const tranche of tranches.filter(({ balance }) => balance > 0n)) {
        if (!life.isFreeDay()) {
          this.interest.charge(tranche, yearShare);
        }
        this.covenant.charge(tranche.balance);
      }
    };
    for (const { tranche, rate } of life.today('rate-change')) {
      debt.named(tranche).fixedRate = rate;
    }
    this.fees.accrue();
    this.account.chargeLateness(life.date, yearShare, (bill) => this.loanRate(bill));
    accrue(debt.tranches);
    const drawn = life.today('drawdown').map((event) => debt.draw(event));
    for (const tranche of drawn) {
      this.interest.drawn?.(tranche);
    }
    accrue(life.terms.interest.countDrawdownDay ? drawn : []);
  }

  private loanRate(bill: Bill) {
    const { terms, rates, date, periodStart } = this.life;
    if (['fixed', 'floating'].includes(terms.interest.rate.type)) {
      return rates.on(date, periodStart);
    }
    // Once all is repaid, the tranches that were repaid last give the rate.
    const lastRepaid = this.debt.tranches
      .map((tranche) => tranche.lastRepaid)
      .sort()
      .at(-1);
    const counts = (tranche: Tranche) =>
      this.principal() > 0n ? tranche.balance > 0n : tranche.lastRepaid === lastRepaid;
    return this.debt.tranches
      .filter((tranche) => (bill.tranche ? tranche.name === bill.tranche : counts(tranche)))
      .map((tranche) => this.interest.rateOf(tranche))
      .reduce(higher, ZERO);
  }

  private fixAnnuity(period: Period) {
    if (!period.isLast) {
      this.debt.fixAnnuity(period);
    }
  }

  private callScheduledPrincipal() {
    const { date, maturity, terms } = this.life;
    const before = this.debt.notYetDue();
    for (const parts of this.debt.callScheduled()) {
      this.billPrincipal(parts);
    }
    if (date === maturity) {
      this.billPrincipal(take(this.debt.tranches, this.debt.notYetDue()));
      this.matured = this.account.bills.filter(
        (bill) => bill.kind === 'principal' && bill.date === date,
      );
    }
    if (terms.settlement === 'assumed' && this.debt.notYetDue() < before) {
      this.account.settle(date);
    }
  }

  /** There is no `event` when a payment turns out to be a prepayment. */
  private prepay(amount: bigint, event?: PlainEvent) {
    const { date, terms } = this.life;
    const { fees, withInterest, rerateAt } = terms.prepayment ?? {};
    const step = fees?.findLast(({ fromDay }) => fromDay <= daysBetween(terms.start, date));
    const free = this.debt.prepayFree(amount, event?.tranche);
    const before = step?.percentPerYear ? this.costOfSchedule(step.percentPerYear) : ZERO;
    const charged = this.debt.prepay(amount - sumOf(free), event?.tranche);
    const parts = [...free, ...charged];
    for (const bill of this.asBills(charged)) {
      const percent = bill.tranche?.drawdown?.fee ?? step?.percent;
      const fee =
        percent || !step?.percentPerYear
          ? interestOn(bill.amount, decimal(percent ?? '0'))
          : minus(before, this.costOfSchedule(step.percentPerYear));
      this.account.bill(date, 'prepayment-fee', round(fee), { tranche: bill.tranche?.name });
    }
    for (const bill of withInterest === 'on-amount' ? this.daily.billParts(parts) : []) {
      this.account.bill(date, 'interest', bill.amount, { tranche: bill.tranche });
    }
    if (rerateAt !== undefined) {
      const difference = this.daily.rerate(parts, decimal(rerateAt));
      this.account.bill(date, 'interest', difference, { isSetOff: event !== undefined });
    }
    this.repayNow(parts);
  }

  /** That percent a year on the principal not yet due, until each part of it falls due. */
  private costOfSchedule(percent: string) {
    let left = this.debt.notYetDue();
    let cost = ZERO;
    for (const { date, amount } of this.debt.ahead()) {
      cost = plus(
        cost,
        interestOn(left, decimal(percent), this.life.feeShare(date, this.life.date)),
      );
      left -= amount;
    }
    return cost;
  }

  /** Prepays what is more principal than is due or soon will be, and returns the rest of the money. */
  private takePayments(events: PlainEvent[]): Money[] {
    let paid = 0n;
    return events.flatMap((event) => {
      const money = moneyOf(event);
      if (money.kind !== 'principal') {
        return money;
      }
      const due = this.account.wanting('principal', event.date) - paid;
      const excess = money.amount - due;
      const isSlip = excess <= (due > 0n ? this.account.tolerance() : 0n);
      const soon = this.life.calendar.add(event.date, 5);
      const isEarly = this.debt
        .ahead(soon)
        .some(
          ({ amount }, at, all) =>
            excess === sumOf(all.slice(0, at + 1)) || (excess === amount && due >= 0n),
        );
      const prepaid = isSlip || isEarly ? 0n : smaller(excess, money.amount);
      if (prepaid > 0n) {
        this.prepay(prepaid);
      }
      paid += money.amount - prepaid;
      return prepaid < money.amount ? { ...money, amount: money.amount - prepaid } : [];
    });
  }

  private prepayExcess(payments: Money[]) {
    const { date, terms } = this.life;
    if (terms.excessPayment !== 'prepay') {
      return;
    }
    const paid = sumOf(payments.filter(({ kind }) => !kind));
    const excess = this.account.takeSpare(date, smaller(paid, this.debt.notYetDue()));
    if (excess > 0n) {
      this.prepay(excess);
      if (terms.prepayment?.withInterest === true) {
        this.billInterest(date);
      }
      this.account.settle(date);
    }
  }

  private forgive(amount: bigint) {
    for (const part of this.debt.forgive(amount)) {
      this.repay([part.tranche], part.amount);
    }
  }

  /** Only tranches with their own terms are billed one by one. */
  private asBills(parts: Part[]) {
    return this.life.terms.interest.rate.type === 'per-tranche'
      ? parts
      : [{ tranche: undefined, amount: sumOf(parts) }];
  }

  private billPrincipal(parts: Part[]) {
    for (const { tranche, amount } of this.asBills(parts)) {
      const owed = parts
        .filter((part) => (tranche ?? part.tranche) === part.tranche)
        .map((part) => ({ ...part }));
      const onPaid = (paid: bigint) => this.repayParts(owed, paid);
      this.account.bill(this.life.date, 'principal', amount, { tranche: tranche?.name, onPaid });
    }
  }

  /** A bill's payments go to the parts that it was made of, in their order. */
  private repayParts(owed: Part[], paid: bigint) {
    let left = paid;
    for (const part of owed) {
      const amount = smaller(left, part.amount);
      part.amount -= amount;
      left -= amount;
      if (amount > 0n) {
        this.repay([part.tranche], amount);
      }
    }
  }

  private repayNow(parts: Part[]) {
    for (const { tranche, amount } of parts) {
      this.repay([tranche], amount);
    }
    this.account.bill(this.life.date, 'principal', sumOf(parts), { unpaid: 0n });
  }

  private repay(tranches: Tranche[], amount: bigint) {
    const { date, terms } = this.life;
    let left = amount;
    for (const tranche of tranches) {
      const part = smaller(left, tranche.balance - tranche.notYetDue);
      tranche.balance -= part;
      left -= part;
      if (part > 0n) {
        tranche.lastRepaid = date;
        this.interest.repaid?.(tranche, part);
      }
    }
    const waits = this.isPastLastPeriod || terms.interest.schedule.every === 'maturity';
    if (waits && this.principal() === 0n) {
      const { pay } = terms.interest.schedule;
      const paid =
        pay && !this.isPastLastPeriod
          ? earlier(movedPayDay(date, pay, terms, this.life.calendar), this.life.maturity)
          : date;
      this.billServicing(paid);
      this.billInterest(paid);
      this.billCovenant(paid);
    }
  }

  private endPeriod(period: Period) {
    const { isLast = false, paid } = period;
    this.isPastLastPeriod = isLast;
    this.billServicing(paid);
    const waits = isLast && this.life.terms.interest.finalWaitsForPrincipal;
    if (waits && this.principal() > 0n && this.interest.nextBill() >= 0n) {
      return;
    }
    this.isCapitalising = this.isCapitalised(period) && this.debt.notYetDue() > 0n;
    if (!this.isCapitalising || this.daily.unbilled() < 0n) {
      this.billInterest(paid);
    }
    this.billCovenant(paid);
  }

  private isCapitalised({ end, isLast }: Period) {
    const { capitalise = false } = this.life.terms.interest;
    return !isLast && (typeof capitalise === 'boolean' ? capitalise : end <= capitalise.until);
  }

  private capitalise() {
    this.isCapitalising = false;
    const amount = this.account.lessForgiven('interest', sumOf(this.daily.bill()));
    this.account.allBilled('interest');
    if (amount > 0n) {
      this.debt.capitalise(amount);
    }
  }

  private billInterest(date: string) {
    for (const { amount, tranche } of this.interest.bill()) {
      this.account.bill(date, 'interest', amount, { tranche });
    }
    this.account.allBilled('interest');
  }

  private billServicing(date: string) {
    this.account.bill(date, 'servicing-fee', this.fees.servicing.bill());
  }

  private billCovenant(date: string) {
    this.account.bill(date, 'penalty', total(this.covenant.bill(this.isPastLastPeriod)));
  }
}
