import { type Day, NEVER } from '../../basics/day.js';
import { greatest, least, sumOf } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';
import { formatMoney } from '../../basics/money.js';
import type { DueKind } from '../../contracts/common-terms.js';
import type { ContractEvent } from '../../contracts/event.js';
import type { Pricer } from '../../interest/pricer.js';
import { message } from '../../messages/message.js';
import { worded } from '../../messages/word.js';
import type { Context, LateBill } from '../context.js';
import { ofType } from '../event-queue.js';
import type { Claim, OpenDue, Payment } from './claim.js';
import { Credit } from './credit.js';
import { Dues } from './dues.js';
import { toleratedDifferences } from './tolerance.js';
import type { Unbilled } from './write-off.js';
import { inWriteOffOrder, writeOff } from './write-off.js';

const NO_PAYMENTS: readonly Payment[] = [];
const NO_EVENTS: readonly ContractEvent[] = [];

/** Money with a kind goes first, so that money without one is left for the other dues. */
function namedPayments(payments: readonly Payment[]): Payment[] {
  return [
    ...payments.filter(({ kind }) => kind !== undefined),
    ...payments.filter(({ kind, account }) => kind === undefined && account !== undefined),
  ];
}

/** What a loan can do with sums that are not yet due. */
export interface NotYetDue {
  readonly writeOff: Unbilled;
  /** How much of some spare money a prepayment could take. */
  readonly prepayable: (spare: Money) => Money;
  readonly prepay: (payment: ContractEvent, amount: Money) => void;
}

/** What has fallen due under a contract, and the money that meets it. */
export class Account {
  readonly dues: Dues;
  private readonly credit: Credit;
  /** The cash that is taken as paid today with no payment event. */
  private assumedToday: Money = 0n;
  /** The last day whose payments and write-offs are all in. */
  private eventsDoneOn: Day = -NEVER;

  constructor(
    private readonly context: Context,
    loanRate: Pricer,
    private readonly notYetDue?: NotYetDue,
  ) {
    this.dues = new Dues(context, loanRate);
    this.credit = new Credit(context.movements);
  }

  get nextDay(): Day {
    return this.dues.nextDay;
  }

  get isClear(): boolean {
    return this.dues.coming.length === 0 && this.dues.owed.length === 0;
  }

  /** What is due of a kind by `day`, less what is held for it. Negative if more is held. */
  wanting(kind: DueKind, day: Day): Money {
    const due = sumOf([...this.dues.owed, ...this.dues.coming], ({ claim, unpaid }) =>
      claim.kind === kind && claim.date <= day ? unpaid : 0n,
    );
    return due - this.credit.held(kind);
  }

  raise(...claims: readonly Claim[]): void {
    for (const claim of claims) {
      this.dues.raise(claim);
    }
  }

  /** Takes over the bills and credit of an opening position, as they stand at its close. */
  bringForward(claims: readonly Claim[], credit: Money, day: Day): void {
    this.raise(...claims);
    this.credit.bringForward(credit);
    this.dues.admit(day);
  }

  /** Runs up the penalties of the days since the last step. */
  openDay(from: Day, day: Day): void {
    this.assumedToday = 0n;
    for (const open of this.dues.owed) {
      this.dues.penalties.accrue(open, from, day);
    }
    this.dues.reorder(day);
  }

  /** In order: fines and costs, accepted bills, payments, write-offs, refunds. */
  closeDay(day: Day, events: readonly ContractEvent[], payments: readonly Payment[]): void {
    if (events.length === 0) {
      this.settle(day);
      return;
    }
    this.raiseCharges(events);
    this.admit(day);
    this.dues.raiseAccepted(day);
    this.settle(day, payments, ofType(events, 'payment'));
    for (const event of inWriteOffOrder(ofType(events, 'write-off'))) {
      writeOff(this.context, this.dues, event, this.notYetDue?.writeOff);
      this.settle(day);
    }
    this.eventsDoneOn = day;
    if (this.context.lateBills.length > 0) {
      this.settle(day);
    }
    this.dues.accepted.refuseUnused(day);
    for (const event of ofType(events, 'refund')) {
      if ((event.amount ?? 0n) > this.credit.total) {
        const held = formatMoney(this.credit.total);
        this.context.breaches.push({ event, ...worded(message('refund.above-credit', { held })) });
      }
      this.credit.refund(event);
    }
  }

  /** Applies credit and the day's payments to what is due by now, in the contract's order. */
  settle(
    day: Day,
    payments: readonly Payment[] = NO_PAYMENTS,
    paidBy: readonly ContractEvent[] = NO_EVENTS,
  ): void {
    this.admit(day);
    if (payments.length > 0) {
      this.receive(day, payments);
    }
    this.apply(day, (open) => this.isAssumedPaid(open, day));
    if (paidBy.length > 0 && this.prepayExcess(paidBy)) {
      this.admit(day);
      this.apply(day, (open) => this.isAssumedPaid(open, day));
    }
    // A day has one cash figure: a negative bill first lessens what is taken as paid that day.
    this.assumedToday -= this.credit.take(this.assumedToday);
    this.credit.book(day);
  }

  /** A bill that is drawn up and not yet due keeps its share: "pay by the 10th" allows paying on the 8th. */
  private prepayExcess(payments: readonly ContractEvent[]): boolean {
    const {
      credit,
      dues,
      notYetDue,
      context: { terms },
    } = this;
    const free = payments.filter(({ kind }) => kind === undefined);
    const [first] = free;
    if (!first || !notYetDue || terms.kind !== 'loan' || terms.excessPayment !== 'prepay') {
      return false;
    }
    const coming = Map.groupBy(dues.coming, ({ claim }) => claim.kind);
    const reserved = sumOf(coming, ([kind, own]) =>
      greatest(0n, sumOf(own, ({ unpaid }) => unpaid) - credit.held(kind)),
    );
    const paid = sumOf(free, ({ amount = 0n }) => amount);
    const amount = least(paid, notYetDue.prepayable(credit.held() - reserved));
    if (amount > 0n) {
      notYetDue.prepay(first, credit.take(amount));
    }
    return amount > 0n;
  }

  private raiseCharges(events: readonly ContractEvent[]): void {
    for (const { type, date, amount } of events) {
      if (type === 'fine' || type === 'cost') {
        const usual = this.context.terms.penalties?.fine ?? 0n;
        this.raise({ date, kind: type, reason: 'event', amount: amount ?? usual });
      }
    }
  }

  private admit(day: Day, account?: string): void {
    this.credit.add(this.dues.admit(day, account));
  }

  /** A payment with a kind or an account is applied and booked by itself, so that its entries add up to it. */
  private receive(day: Day, payments: readonly Payment[]): void {
    const { credit, dues } = this;
    const { tolerance } = this.context;
    if (tolerance > 0n) {
      const paid = { day, payments, owed: dues.owed, credit, penalties: dues.penalties };
      for (const adjustment of toleratedDifferences(paid, tolerance)) {
        dues.adjust(adjustment);
      }
    }
    for (const payment of namedPayments(payments)) {
      credit.book(day);
      credit.add(payment.amount, payment.kind);
      this.apply(day, () => false, payment);
      credit.book(day, payment.account);
    }
    credit.add(
      sumOf(payments, ({ kind, account, amount }) =>
        (kind ?? account) === undefined ? amount : 0n,
      ),
    );
  }

  private apply(day: Day, paysItself: (open: OpenDue) => boolean, payment?: Payment): void {
    const { credit, dues } = this;
    const mayUseFree = payment?.kind === undefined;
    const isFunded = (open: OpenDue): boolean =>
      (mayUseFree && credit.held() > 0n) || credit.held(open.claim.kind) > 0n || paysItself(open);
    for (let open = dues.owed.find(isFunded); open; open = dues.owed.find(isFunded)) {
      const held = credit.take(open.unpaid, open.claim.kind);
      const funded = held + (mayUseFree ? credit.take(open.unpaid - held) : 0n);
      const amount = paysItself(open) ? open.unpaid : funded;
      this.assumedToday += amount - funded;
      if (amount > funded && open.claim.date > this.context.asOf) {
        const { date, kind } = open.claim;
        this.context.assumed.push({ date, kind, paidOn: day, amount: amount - funded });
      }
      dues.clear(open, { date: day, amount }, payment?.account);
      // Clearing a due can raise its penalty or the last interest, which the same money then meets.
      this.admit(day, payment?.account);
    }
  }

  private isAssumedPaid({ claim }: OpenDue, day: Day): boolean {
    const { terms, asOf, runOff, lateBills } = this.context;
    const awaitsPlan = ({ date, kind, until }: LateBill): boolean =>
      date === claim.date && kind === claim.kind && until > this.eventsDoneOn;
    const isComing = claim.date > asOf && !lateBills.some(awaitsPlan);
    return terms.settlement === 'assumed' || isComing || (runOff && day > asOf);
  }
}
