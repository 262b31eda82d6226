import { type Day, NEVER } from '../../basics/day.js';
import { greatest, least } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';
import { type DueKind, PAYMENT_CLASSES, type PaymentClass } from '../../contracts/common-terms.js';
import type { ContractEvent } from '../../contracts/event.js';
import type { Pricer } from '../../interest/pricer.js';
import type { Context } from '../context.js';
import type { Settlement, Workings } from '../history.js';
import type { Claim } from './claim.js';
import { LatePenalties } from './late-penalties.js';

const CLASS_OF: Readonly<Record<DueKind, PaymentClass>> = {
  cost: 'costs',
  'commitment-fee': 'fees',
  'arrangement-fee': 'fees',
  'prepayment-fee': 'fees',
  interest: 'interest',
  principal: 'principal',
  penalty: 'penalties',
  fine: 'penalties',
};

interface OpenDue {
  readonly claim: Claim;
  readonly settlements: Settlement[];
  unpaid: Money;
}

function isProvisional({ segments, reratings }: Workings): boolean {
  return (
    segments.some((segment) => segment.pricing.provisional) ||
    reratings.some((rerating) => rerating.pricing.provisional)
  );
}

/** What has fallen due under a contract, and what has been paid against it. */
export class Account {
  /** Raised, but their date has not come. */
  private coming: OpenDue[] = [];
  /** In the order in which a payment settles them. */
  private readonly owed: OpenDue[] = [];
  private credit: Money = 0n;
  private readonly order: readonly PaymentClass[];
  private readonly penalties: LatePenalties;

  constructor(
    private readonly context: Context,
    loanRate: Pricer,
  ) {
    this.order = [...(context.contract.paymentOrder ?? []), ...PAYMENT_CLASSES];
    this.penalties = new LatePenalties(context, loanRate);
  }

  get nextDay(): Day {
    return this.coming.reduce((next, due) => Math.min(next, due.claim.date), NEVER);
  }

  get isClear(): boolean {
    return this.coming.length === 0 && this.owed.length === 0;
  }

  /** Whether a due of this date is paid without any payment event. */
  paysItself(date: Day): boolean {
    return this.context.contract.settlement === 'assumed' || date > this.context.asOf;
  }

  /** A zero amount makes no due. */
  raise(claim: Claim): void {
    if (claim.amount !== 0n) {
      this.coming.push(this.record(claim));
    }
  }

  /** Raises a due that is paid as it arises, whatever the settlement mode. */
  raiseAndPay(claim: Claim): void {
    const due = this.record(claim);
    this.bookDue(claim);
    this.pay(due, claim.amount, claim.date);
  }

  raiseCharges(events: readonly ContractEvent[]): void {
    for (const { type, date, amount } of events) {
      if (type === 'fine' || type === 'cost') {
        const usual = this.context.contract.penalties?.fine ?? 0n;
        this.raise({ date, kind: type, reason: 'event', amount: amount ?? usual });
      }
    }
  }

  /** Takes over the bills and credit of an opening position, as they stand at its close. */
  bringForward(claims: readonly Claim[], credit: Money, day: Day): void {
    for (const claim of claims) {
      this.raise(claim);
    }
    this.credit = credit;
    this.admit(day);
  }

  accruePenalties(from: Day, to: Day): void {
    for (const due of this.owed) {
      this.penalties.accrue(due.claim, due.unpaid, from, to);
    }
  }

  /** Applies credit and the day's cash to what is due by now, in the contract's order. */
  settle(day: Day, cash: Money): void {
    let funds = this.credit + cash + this.admit(day);
    for (let due = this.nextToPay(funds, day); due; due = this.nextToPay(funds, day)) {
      const amount = this.isAssumedPaid(due, day) ? due.unpaid : least(funds, due.unpaid);
      if (amount === due.unpaid) {
        this.owed.splice(this.owed.indexOf(due), 1);
      }
      this.pay(due, amount, day);
      // Clearing a due can raise its penalty or the last interest, which the same money then meets.
      funds = greatest(0n, funds - amount) + this.admit(day);
    }
    if (funds !== this.credit) {
      const amount = funds - this.credit;
      this.context.movements.push({ date: day, type: 'credit', kind: 'credit', amount });
      this.credit = funds;
    }
  }

  private isAssumedPaid(due: OpenDue, day: Day): boolean {
    return this.paysItself(due.claim.date) || (this.context.runOff && day > this.context.asOf);
  }

  private nextToPay(funds: Money, day: Day): OpenDue | undefined {
    return funds > 0n ? this.owed[0] : this.owed.find((due) => this.isAssumedPaid(due, day));
  }

  private record(claim: Claim): OpenDue {
    const { date, workings } = claim;
    const settlements: Settlement[] = [];
    this.context.dues.push({
      date,
      kind: claim.kind,
      reason: claim.reason,
      amount: claim.amount,
      tranche: claim.tranche,
      fixedOn: workings?.to ?? date,
      provisional:
        !this.context.calendar.isOfficial(date) || (workings ? isProvisional(workings) : false),
      workings,
      percentOf: claim.percentOf,
      overdue: claim.overdue,
      settlements,
    });
    return { claim, settlements, unpaid: claim.amount };
  }

  private bookDue({ date, kind, amount, reason }: Claim): void {
    // An opening bill was booked with the opening position.
    if (reason !== 'opening') {
      this.context.movements.push({ date, type: 'due', kind, amount });
    }
  }

  /** Moves the dues whose date has come among those owed. Returns the credit of negative ones. */
  private admit(day: Day): Money {
    if (this.nextDay > day) {
      return 0n;
    }
    const waiting = this.coming;
    this.coming = [];
    let credit = 0n;
    for (const due of waiting) {
      if (due.claim.date > day) {
        this.coming.push(due);
        continue;
      }
      this.bookDue(due.claim);
      if (due.unpaid < 0n) {
        credit -= due.unpaid;
        this.pay(due, due.unpaid, day);
      } else {
        const before = this.owed.findLastIndex((other) => this.goesFirst(other.claim, due.claim));
        this.owed.splice(before + 1, 0, due);
      }
    }
    return credit;
  }

  private goesFirst(a: Claim, b: Claim): boolean {
    const rank = this.order.indexOf(CLASS_OF[a.kind]) - this.order.indexOf(CLASS_OF[b.kind]);
    return (rank || a.date - b.date) <= 0;
  }

  private pay(due: OpenDue, amount: Money, day: Day): void {
    const { claim } = due;
    due.unpaid -= amount;
    due.settlements.push({ date: day, amount });
    this.context.movements.push({
      date: day,
      type: 'settlement',
      kind: claim.kind,
      amount,
      dueDate: claim.date,
    });
    claim.onPaid?.(amount, day);
    const penalty = due.unpaid === 0n && day > claim.date && this.penalties.close(claim, day);
    if (penalty) {
      this.raise(penalty);
    }
  }
}
