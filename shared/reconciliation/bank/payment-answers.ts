import { isNear } from '../../accrual/settlement/near-bill.js';
import { sumOf } from '../../basics/fixed-point.js';
import type { DueKind } from '../../contracts/common-terms.js';
import type { ContractEvent } from '../../contracts/event.js';
import type { OpenBill, OpenBills } from './open-bills.js';
import { isAccepted } from './open-bills.js';
import { kindNamed, kindsAllowed } from './purpose.js';
import type { Question } from './verdict.js';
import { eventFor } from './verdict.js';

/** The events that would explain money to the lender. Each list is empty where its event cannot. */
export class PaymentAnswers {
  private readonly kind: DueKind | undefined;

  constructor(
    private readonly question: Question,
    private readonly bills: OpenBills,
  ) {
    this.kind = kindNamed(question.reading);
  }

  payment(kind: DueKind | undefined): ContractEvent {
    return eventFor(this.question, 'payment', { kind });
  }

  /** An annuity's whole payment is booked as its two parts, so that no fee of its day takes from it. */
  annuity({ dues }: OpenBill): ContractEvent[] | undefined {
    const parts = (['interest', 'principal'] as const).map((kind) => ({
      kind,
      amount: sumOf(dues, (due) => (due.kind === kind ? this.bills.unpaid(due) : 0n)),
    }));
    const isWhole =
      dues.some((due) => due.annuity) &&
      parts.every(({ amount }) => amount > 0n) &&
      sumOf(parts, ({ amount }) => amount) === this.question.amount;
    return isWhole ? parts.map((part) => eventFor(this.question, 'payment', part)) : undefined;
  }

  /** If the words name what the bill is for, only what is beyond that bill can be early. */
  prepayments(nearest: OpenBill | undefined): ContractEvent[] {
    const { amount, contract, reading } = this.question;
    const { subjects, isEarly } = reading;
    if (contract.kind !== 'loan' || (subjects.length > 0 && !subjects.includes('principal'))) {
      return [];
    }
    const paysBill = subjects.length > (isEarly ? 1 : 0);
    const billed = paysBill && nearest && nearest.amount < amount ? nearest.amount : 0n;
    return [eventFor(this.question, 'prepayment', { amount: amount - billed })];
  }

  /** A penalty or a fine that Kopeck has not charged. */
  get fines(): ContractEvent[] {
    const isNamed = this.kind === 'penalty' || this.kind === 'fine';
    return isNamed ? [eventFor(this.question, 'fine')] : [];
  }

  /** A small sum after a bill is paid may be the rest of the counterparty's figure. */
  get topUp(): ContractEvent[] {
    const bill = this.kind && this.bills.lastPaid(this.kind);
    const paid = sumOf(bill?.dues ?? [], (due) => due.amount);
    return bill && isNear(paid + this.question.amount, { amount: paid }) ? this.billed(bill) : [];
  }

  /** Under assumed settlement: what would make the line the payment of another day's dues. */
  get lateOrEarly(): ContractEvent[] {
    const { amount } = this.question;
    const bills = this.bills.recentOf(kindsAllowed(this.question.reading));
    const near = bills.some((bill) => bill.amount === amount)
      ? undefined
      : bills.findLast((bill) => isNear(amount, bill));
    return [
      ...(near ? this.billed(near) : []),
      ...(bills.some((bill) => bill.amount >= amount) ? [this.payment(this.kind)] : []),
    ];
  }

  /** The accepted bill under which the line would be right. Principal is never billed, nor any due twice. */
  billed(bill: OpenBill): ContractEvent[] {
    const charges = bill.dues.filter(
      ({ kind, date }) => kind !== 'principal' && date === bill.date,
    );
    const kind = charges.find((due) => due.kind === 'interest')?.kind ?? charges[0]?.kind;
    const own = charges.filter((due) => due.kind === kind);
    const amount = sumOf(own, (due) => due.amount) + this.question.amount - bill.amount;
    const tranche = own.length === 1 ? own[0]?.tranche : undefined;
    return kind && amount > 0n && !isAccepted(own)
      ? [eventFor(this.question, 'billed', { date: bill.date, kind, amount, tranche })]
      : [];
  }
}
