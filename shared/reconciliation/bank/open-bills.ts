import type { Due, History } from '../../accrual/history.js';
import { EARLY_BUSINESS_DAYS } from '../../accrual/loan/early-repayments.js';
import { heldCreditOn, outstandingOn, unpaidOn } from '../../accrual/position.js';
import { isNear } from '../../accrual/settlement/near-bill.js';
import type { Calendar } from '../../basics/calendar.js';
import type { Day } from '../../basics/day.js';
import { NEVER } from '../../basics/day.js';
import { sumOf } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';
import type { DueKind } from '../../contracts/common-terms.js';
import { termsOn } from '../../contracts/timeline.js';
import { isSettledOnTheSpot } from '../due-line.js';
import { unbilledOn } from '../unbilled.js';
import { SLIP_DAYS } from './bank-line.js';

/** Some dues that one payment may be for, and what it would come to. */
export interface OpenBill {
  readonly amount: Money;
  readonly dues: readonly Due[];
  /** The latest of their dates. */
  readonly date: Day;
  /** Set when they are all of one kind. */
  readonly kind: DueKind | undefined;
}

function billOf(dues: readonly Due[], amountOf: (due: Due) => Money): OpenBill {
  const kind = dues.every((due) => due.kind === dues[0]?.kind) ? dues[0]?.kind : undefined;
  const date = dues.reduce((last, due) => Math.max(last, due.date), -NEVER);
  return { amount: sumOf(dues, amountOf), dues, date, kind };
}

/** An annuity's payment is its instalment and its interest, whatever else is due that day. */
function annuityAmong(dues: readonly Due[]): Due[][] {
  const payment = dues.filter((due) => due.annuity || due.kind === 'interest');
  return payment.some((due) => due.annuity) ? [payment] : [];
}

/** A withdrawal comes less by it, so no line pays it. */
function isSetOff({ reason, amount }: Due): boolean {
  return reason === 'withdrawal' && amount < 0n;
}

/** The ways in which a payer groups dues: a date's, a date's of one kind, and each alone. */
function groupings(dues: readonly Due[]): (readonly Due[])[] {
  return [...Map.groupBy(dues, ({ date }) => date).values()].flatMap((own) => [
    own,
    ...annuityAmong(own),
    ...Map.groupBy(own, ({ kind }) => kind).values(),
    ...own.map((due) => [due]),
  ]);
}

/** What a contract asks for on a day and just after, as a payer would add it up. */
export class OpenBills {
  private readonly isAssumed: boolean;
  private readonly owed: readonly Due[];
  private readonly coming: readonly Due[];
  private readonly recent: readonly Due[];

  constructor(
    private readonly history: History,
    calendar: Calendar,
    /** Under assumed settlement: how much of a due other lines have confirmed. */
    private readonly confirmed: (due: Due) => Money,
  ) {
    const { asOf, dues, contract } = history;
    this.isAssumed = termsOn(contract, asOf).settlement === 'assumed';
    const until = calendar.addBusinessDays(asOf, EARLY_BUSINESS_DAYS);
    const open = dues.filter(
      (due) =>
        due.date <= until && !isSettledOnTheSpot(due) && !isSetOff(due) && this.unpaid(due) !== 0n,
    );
    this.coming = open.filter(({ date }) => date > asOf);
    this.recent = open.filter(({ date }) => date >= asOf - SLIP_DAYS);
    this.owed = this.isAssumed
      ? open.filter(({ date }) => date === asOf)
      : open.filter(({ date }) => date <= asOf);
  }

  /** All that is due by the day, of some kinds. */
  total(kinds: readonly DueKind[]): OpenBill {
    return billOf(ofKinds([...this.owed, ...this.crystallising], kinds), (due) => this.unpaid(due));
  }

  /** The likeliest first: what is owed, and then what falls due within five business days. */
  of(kinds: readonly DueKind[]): OpenBill[] {
    const owed = ofKinds(this.owed, kinds);
    const coming = groupings(ofKinds(this.coming, kinds));
    const unpaid = (due: Due): Money => this.unpaid(due);
    const overdue = owed.filter(({ date }) => date < this.history.asOf);
    const bills = [
      this.total(kinds),
      ...[owed, overdue, ...groupings(owed)].map((dues) => billOf(dues, unpaid)),
      ...ofKinds(this.crystallising, kinds).map((due) => billOf([due], unpaid)),
      ...coming.map((dues) => this.lessCredit(billOf(dues, unpaid))),
    ];
    // A payer knows neither of the few kopecks that an earlier payment left over, nor of a figure
    // that was accepted after it had paid.
    const asBilled = bills.flatMap((bill) => {
      const whole = billOf(bill.dues, (due) => due.amount);
      const computed = this.isAssumed
        ? []
        : [billOf(bill.dues, (due) => due.computed ?? due.amount)];
      return isNear(bill.amount, whole) ? [whole, ...computed] : [];
    });
    return [...bills, ...asBilled].filter(({ amount }) => amount > 0n);
  }

  /** What a person may say that a line pays, late or early. The last is all of it together. */
  recentOf(kinds: readonly DueKind[]): OpenBill[] {
    const dues = ofKinds(this.recent, kinds);
    return [...groupings(dues), dues].map((own) => billOf(own, (due) => this.unpaid(due)));
  }

  /** The last bill of a kind, if it is recent and has been paid. */
  lastPaid(kind: DueKind): OpenBill | undefined {
    const { asOf, dues } = this.history;
    const recent = ofKinds(dues, [kind]).filter(
      ({ date }) => date <= asOf && date >= asOf - SLIP_DAYS,
    );
    const last = recent.filter(({ date }) => date === recent.at(-1)?.date);
    return last.length > 0 && last.every((due) => this.unpaid(due) === 0n)
      ? billOf(last, () => 0n)
      : undefined;
  }

  unpaid(due: Due): Money {
    const { contract, asOf } = this.history;
    // A due from the days of recorded settlement may have had its payments.
    const isTakenAsPaid = this.isAssumed && termsOn(contract, due.date).settlement === 'assumed';
    return isTakenAsPaid ? due.amount - this.confirmed(due) : unpaidOn(due, asOf);
  }

  /** Whether a bill will want a payment event, which the day's own terms do not take. */
  awaitsRecording({ date }: OpenBill): boolean {
    const { contract, asOf } = this.history;
    return this.isAssumed && date > asOf && termsOn(contract, date).settlement === 'recorded';
  }

  /** What clearing the arrears would bill: their penalty, and the interest since maturity. */
  private get crystallising(): Due[] {
    const { history } = this;
    if (this.owed.every(({ date }) => date === history.asOf)) {
      return [];
    }
    return unbilledOn(history, history.asOf).filter(
      ({ reason, kind }) =>
        reason === 'late-payment' || (kind === 'interest' && history.asOf > history.maturity),
    );
  }

  private lessCredit(bill: OpenBill): OpenBill {
    const { history } = this;
    const held = [...heldCreditOn(history, history.asOf)];
    const forOthers = sumOf(held, ([kind, amount]) =>
      bill.dues.some((due) => due.kind === kind) ? 0n : amount,
    );
    return {
      ...bill,
      amount: bill.amount - (outstandingOn(history, 'credit', history.asOf) - forOthers),
    };
  }
}

function ofKinds(dues: readonly Due[], kinds: readonly DueKind[]): Due[] {
  return dues.filter(({ kind }) => kinds.includes(kind));
}

export function isAccepted(dues: readonly Due[]): boolean {
  return dues.some((due) => due.computed !== undefined);
}
