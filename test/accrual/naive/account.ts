import type { PlainContract, PlainEvent, PlainFixing } from '../../contracts/generated/plain.js';
import { type Fraction, kopecks, larger, RunningTotal, smaller, total } from './fractions.js';
import { chargeLateDay } from './lateness.js';
import { required } from './rates.js';

export interface Bill {
  date: string;
  kind: string;
  amount: bigint;
  unpaid: bigint;
  tranche: string | undefined;
  penalty: RunningTotal;
  /** It has been compared with the counterparty's figure. */
  isAccepted?: boolean;
  /** If negative, it comes off the sum that is returned that day, and leaves no credit. */
  isSetOff?: boolean;
  /** Told of each part that is paid or forgiven. */
  onPaid?: (amount: bigint) => void;
}

/** Clearing a due can raise one of a later kind. */
const KINDS = [
  ...['principal', 'interest', 'commitment-fee', 'arrangement-fee', 'prepayment-fee'],
  ...['servicing-fee', 'penalty', 'fine', 'cost'],
];
const DEFAULT_ORDER = ['costs', 'fees', 'interest', 'principal', 'penalties'];
const CLASSES: Record<string, string> = {
  cost: 'costs',
  interest: 'interest',
  principal: 'principal',
  penalty: 'penalties',
  fine: 'penalties',
};

function classOf(bill: Bill) {
  return CLASSES[bill.kind] ?? 'fees';
}

export function inForce(events: PlainEvent[], type: string, date: string) {
  return events.some((row) => row.type === type && row.date <= date && date <= (row.until ?? ''));
}

class ByKind extends Map<string, bigint> {
  of(kind: string) {
    return this.get(kind) ?? 0n;
  }

  add(kind: string, amount: bigint) {
    this.set(kind, this.of(kind) + amount);
  }

  /** Returns as much of `amount` as there was. */
  take(kind: string, amount: bigint) {
    const taken = amount > 0n ? smaller(amount, this.of(kind)) : 0n;
    if (taken > 0n) {
      this.add(kind, -taken);
    }
    return taken;
  }
}

export interface Money {
  amount: bigint;
  kind?: string | undefined;
}

export function moneyOf({ amount, kind }: PlainEvent): Money {
  return { amount: kopecks(required(amount, 'an amount')), kind };
}

function largest(bills: Bill[]) {
  return bills.toSorted((a, b) => Number(b.unpaid - a.unpaid))[0];
}

/** What has been billed, what has been paid, and the penalties for paying late. */
export class Account {
  readonly bills: Bill[] = [];
  private free = 0n;
  private readonly held = new ByKind();
  private readonly differences = new ByKind();
  /** Accruals that are forgiven, and that the next bills leave out. */
  private readonly forgiven = new ByKind();
  private assumed = { date: '', cash: 0n };

  constructor(
    private readonly termsToday: () => PlainContract,
    private readonly events: PlainEvent[],
    private readonly fixings: PlainFixing[],
  ) {}

  private get terms() {
    return this.termsToday();
  }

  bill(date: string, kind: string, amount: bigint, more: Partial<Bill> = {}) {
    if (amount !== 0n) {
      const left = this.lessForgiven(kind, amount);
      const own = { amount: left, unpaid: left, tranche: undefined, penalty: new RunningTotal() };
      this.bills.push({ date, kind, ...own, ...more });
    }
  }

  lessForgiven(kind: string, amount: bigint) {
    return amount - this.forgiven.take(kind, amount);
  }

  /** Closes a due with no cash, and bills its penalty. */
  withdraw(bill: Bill, date: string) {
    bill.onPaid = undefined;
    this.clear(bill, bill.unpaid, date);
  }

  /** Up to so much of the free credit, leaving enough for the bills that are already drawn up. */
  takeSpare(date: string, most: bigint) {
    const coming = this.bills.filter((bill) => bill.date > date && bill.unpaid > 0n);
    const spare = larger(smaller(most, this.free - total(coming.map((bill) => bill.unpaid))), 0n);
    this.free -= spare;
    return spare;
  }

  /** Once all of a kind is billed, no more of it can be forgiven than there was. */
  allBilled(kind: string) {
    this.forgiven.delete(kind);
  }

  credit() {
    return this.free + total([...this.held.values()]);
  }

  /** What accepted figures have added to a kind's earnings. */
  difference(kind: string) {
    return this.differences.of(kind);
  }

  unpaid(kind: string, date: string) {
    const due = this.bills.filter((bill) => bill.kind === kind && bill.date <= date);
    return total(due.map((bill) => bill.unpaid));
  }

  /** What is due of a kind, less the money that is held for it. */
  wanting(kind: string, date: string) {
    return this.unpaid(kind, date) - this.held.of(kind);
  }

  tolerance() {
    return kopecks(this.terms.tolerance ?? '0');
  }

  penalties() {
    return total(this.bills.map((bill) => bill.penalty.earned())) + this.difference('penalty');
  }

  chargeLateness(date: string, yearShare: Fraction, rateOf: (bill: Bill) => Fraction) {
    if (inForce(this.events, 'penalty-waiver', date)) {
      return;
    }
    for (const bill of this.bills.filter((due) => due.date < date && due.unpaid > 0n)) {
      const rule = this.penaltyTerms(bill);
      if (rule) {
        const loanRate = () => rateOf(bill);
        chargeLateDay(bill, rule, { date, fixings: this.fixings, yearShare, loanRate });
      }
    }
  }

  /** The day's fines and costs, and its payments. */
  receive(date: string, payments: Money[]) {
    const today = this.events.filter((event) => event.date === date);
    for (const { type, amount } of today.filter((event) => /^(fine|cost)$/.test(event.type))) {
      this.bill(date, type, kopecks(required(amount ?? this.terms.penalties?.fine, 'a fine')));
    }
    this.takeIn(date, payments);
    this.settle(date);
  }

  /** The day's write-offs and refunds. */
  close(date: string, forgivePrincipal?: (amount: bigint) => void) {
    const of = (type: string) =>
      this.events.filter((row) => row.date === date && row.type === type);
    for (const kind of KINDS) {
      for (const event of of('write-off').filter((row) => row.kind === kind)) {
        const left = this.writeOff(date, kind, moneyOf(event).amount);
        if (kind === 'principal') {
          forgivePrincipal?.(left);
        } else {
          this.forgiven.add(kind, left);
        }
        this.settle(date);
      }
    }
    this.refund(total(of('refund').map((event) => moneyOf(event).amount)));
  }

  settle(date: string) {
    const isAssumed = this.terms.settlement !== 'recorded';
    let cash = this.assumed.date === date ? this.assumed.cash : 0n;
    const canPay = (bill: Bill) => isAssumed || this.free + this.held.of(bill.kind) > 0n;
    for (let bill = this.next(date, canPay); bill; bill = this.next(date, canPay)) {
      const held = this.held.take(bill.kind, bill.unpaid);
      const free = smaller(bill.unpaid - held, this.free);
      this.free -= free;
      cash += isAssumed ? bill.unpaid - held - free : 0n;
      this.clear(bill, isAssumed ? bill.unpaid : held + free, date);
    }
    // Nobody pays on a day more than that day's bills come to.
    const spared = smaller(cash, this.free);
    this.free -= spared;
    this.assumed = { date, cash: cash - spared };
  }

  /** Money that names its kind is used first. */
  private takeIn(date: string, payments: Money[]) {
    this.open(date);
    for (const { kind, amount } of payments) {
      if (kind) {
        this.held.add(kind, amount);
      } else {
        this.free += amount;
      }
    }
    const isNamed = payments.every(({ kind }) => kind);
    const named = KINDS.filter((kind) => payments.some((payment) => payment.kind === kind));
    for (const kinds of isNamed ? named.map((kind) => [kind]) : [KINDS]) {
      this.tolerate(date, kinds, isNamed);
    }
    const isHeld = (bill: Bill) => named.length > 0 && this.held.of(bill.kind) > 0n;
    for (let bill = this.next(date, isHeld); bill; bill = this.next(date, isHeld)) {
      this.clear(bill, this.held.take(bill.kind, bill.unpaid), date);
    }
  }

  /** Paying all that is open would also bring its penalties, so they count as owed. */
  private tolerate(date: string, kinds: string[], isNamed: boolean) {
    const open = this.open(date);
    const penalties = total(open.map((bill) => bill.penalty.earned()));
    const wanting = kinds.map(
      (kind) => this.wanting(kind, date) + (kind === 'penalty' ? penalties : 0n),
    );
    const short = total(wanting.filter((amount) => amount > 0n));
    const over = isNamed ? -total(wanting) : this.free - short;
    const gap = isNamed && short > 0n ? smaller(this.free - short, 0n) : over;
    const today = open.filter((bill) => bill.date === date && kinds.includes(bill.kind));
    const bill = largest(today.filter(({ kind }) => kind !== 'principal')) ?? largest(today);
    if (bill && (gap < 0n ? -gap : gap) <= this.tolerance() && bill.unpaid + gap > 0n) {
      this.change(bill, gap);
    }
  }

  private change(bill: Bill, difference: bigint) {
    bill.amount += difference;
    bill.unpaid += difference;
    this.differences.add(bill.kind, difference);
    if (difference < 0n) {
      bill.onPaid?.(-difference);
    }
  }

  /** The bills of the day come to each accepted figure, whenever in the day they arise. */
  private accept(date: string) {
    const today = this.bills.filter((bill) => bill.date === date);
    const figures = this.events.filter((event) => event.date === date && event.type === 'billed');
    for (const event of figures.toSorted((a, b) => Number(!a.tranche) - Number(!b.tranche))) {
      const covered = today.filter(
        ({ kind, tranche }) => kind === event.kind && (event.tranche ?? tranche) === tranche,
      );
      const fresh = covered.filter((bill) => !bill.isAccepted);
      const isOwn = (bill: Bill) =>
        figures.some(
          ({ kind, tranche }) => tranche && tranche === bill.tranche && kind === bill.kind,
        );
      const bill = largest(fresh.filter((one) => !isOwn(one))) ?? largest(fresh);
      if (bill) {
        this.change(bill, moneyOf(event).amount - total(covered.map(({ amount }) => amount)));
      }
    }
    for (const bill of today) {
      bill.isAccepted = true;
    }
  }

  /** Returns what is left for that which is not billed yet. */
  private writeOff(date: string, kind: string, amount: bigint) {
    const coming = this.bills.filter((bill) => bill.date > date && bill.unpaid > 0n);
    let left = amount;
    for (const bill of [...this.open(date), ...coming].filter((one) => one.kind === kind)) {
      const part = smaller(left, bill.unpaid);
      left -= part;
      bill.amount -= bill.date > date ? part : 0n;
      if (part > 0n) {
        this.clear(bill, part, date);
      }
    }
    return left;
  }

  private refund(amount: bigint) {
    let left = amount - smaller(amount, this.free);
    this.free -= amount - left;
    for (const kind of this.held.keys()) {
      left -= this.held.take(kind, left);
    }
  }

  private clear(bill: Bill, amount: bigint, date: string) {
    bill.unpaid -= amount;
    bill.onPaid?.(amount);
    if (bill.unpaid === 0n) {
      this.bill(date, 'penalty', bill.penalty.bill(), { tranche: bill.tranche });
    }
  }

  private next(date: string, fits: (bill: Bill) => boolean) {
    return this.open(date).find(fits);
  }

  /** What is due and unpaid, in the order of payment. A negative bill turns into credit first. */
  private open(date: string) {
    this.accept(date);
    for (const bill of this.bills.filter((due) => due.date <= date && due.unpaid < 0n)) {
      this.free -= bill.isSetOff ? 0n : bill.unpaid;
      bill.unpaid = 0n;
    }
    const order = [...(this.terms.paymentOrder ?? []), ...DEFAULT_ORDER];
    const rank = (bill: Bill) => {
      const overdue = bill.date < date ? order.indexOf(`overdue-${classOf(bill)}`) : -1;
      return overdue < 0 ? order.indexOf(classOf(bill)) : overdue;
    };
    // Of one date's fees, the arrangement fee was the first to be agreed.
    const turn = (bill: Bill) => Number(bill.kind !== 'arrangement-fee');
    return this.bills
      .filter((bill) => bill.date <= date && bill.unpaid !== 0n)
      .sort(
        (a, b) => rank(a) - rank(b) || Date.parse(a.date) - Date.parse(b.date) || turn(a) - turn(b),
      );
  }

  private penaltyTerms(bill: Bill) {
    const { principal, interestAndFees } = this.terms.penalties ?? {};
    return { principal, interest: interestAndFees, fees: interestAndFees }[classOf(bill)];
  }
}
