import type { Day } from '../../basics/day.js';
import { NEVER } from '../../basics/day.js';
import { least } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';
import type { DueKind } from '../../contracts/common-terms.js';
import type { Contract } from '../../contracts/contract.js';
import type { Pricer } from '../../interest/pricer.js';
import type { Settlement } from '../../interest/segments.js';
import type { Context } from '../context.js';
import type { Due, Workings } from '../history.js';
import { via } from '../history.js';
import { AcceptedBills } from './accepted-bills.js';
import type { Adjustment, Claim, OpenDue } from './claim.js';
import { LatePenalties } from './late-penalties.js';
import { comparePayment } from './payment-order.js';

function isProvisional({ segments, reratings }: Workings): boolean {
  return (
    segments.some((segment) => segment.pricing.provisional) ||
    reratings.some((rerating) => rerating.pricing.provisional)
  );
}

/** A contract's dues, from when they are raised until they are cleared. It holds no money. */
export class Dues {
  /** Raised, but their date has not come. */
  coming: OpenDue[] = [];
  /** In the order in which a payment settles them. */
  readonly owed: OpenDue[] = [];
  readonly penalties: LatePenalties;
  readonly accepted: AcceptedBills;
  /** Accruals that were written off before they were billed. */
  private readonly forgiven = new Map<DueKind, Money>();
  private orderedUnder: Contract | undefined;

  constructor(
    private readonly context: Context,
    loanRate: Pricer,
  ) {
    this.penalties = new LatePenalties(context, loanRate);
    this.accepted = new AcceptedBills(context);
  }

  get nextDay(): Day {
    return this.coming.reduce((next, open) => Math.min(next, open.claim.date), NEVER);
  }

  /** A zero amount makes no due. */
  raise(claim: Claim): void {
    if (claim.amount === 0n) {
      if (claim.workings?.segments.length) {
        this.context.emptyBills.push(claim.workings);
      }
      return;
    }
    const open = this.record(claim);
    this.coming.push(open);
    this.applyForgiven(open);
  }

  /** Records a bill that joins the principal, and returns what a write-off has left of it. */
  capitalise(claim: Claim): Money {
    const open = this.record(claim, this.context.capitalised);
    this.applyForgiven(open);
    this.lapseForgiven(claim.kind, claim.date);
    return open.unpaid;
  }

  /** Closes the overdue principal of a maturity that is put off. Its penalty so far falls due. */
  defer(maturity: Day, day: Day): void {
    for (const open of this.owed.filter(
      ({ claim }) => claim.onDeferred && claim.date >= maturity,
    )) {
      const { claim, due, unpaid: amount } = open;
      const { kind, date: dueDate } = claim;
      this.owed.splice(this.owed.indexOf(open), 1);
      open.unpaid = 0n;
      due.settlements.push({ date: day, amount, deferred: true });
      this.context.movements.push({ date: day, type: 'deferral', kind, amount, dueDate });
      claim.onDeferred?.();
      this.raisePenalty(claim, day, day - 1);
    }
  }

  /** The order can change from day to day: with the terms, or as a due becomes overdue. */
  reorder(day: Day): void {
    const { terms } = this.context;
    if (terms !== this.orderedUnder || terms.paymentOrder) {
      this.owed.sort((a, b) => comparePayment(terms, day, a.claim, b.claim));
    }
    this.orderedUnder = terms;
  }

  /** Raises a due that is paid as it arises. */
  raiseAndPay(claim: Claim, account: string | undefined): void {
    const open = this.record(claim);
    this.bookDue(open);
    this.clear(open, { date: claim.date, amount: claim.amount }, account);
  }

  /** Raises the dues that waived bills need. */
  raiseAccepted(day: Day): void {
    this.coming.push(...this.accepted.emptyClaims(day).map((claim) => this.record(claim)));
  }

  /** Moves the dues whose date has come among those owed. Returns the credit of negative ones. */
  admit(day: Day, account?: string): Money {
    if (this.nextDay > day) {
      return 0n;
    }
    const arrived = this.coming.filter(({ claim }) => claim.date <= day);
    this.coming = this.coming.filter(({ claim }) => claim.date > day);
    for (const open of arrived) {
      this.bookDue(open);
      open.claim.onDue?.();
    }
    for (const adjustment of this.accepted.adjustments(arrived, day)) {
      this.adjust(adjustment);
    }
    let credit = 0n;
    for (const open of arrived) {
      if (open.unpaid < 0n) {
        const { setOff } = open.claim;
        const isSetOff = setOff !== undefined && -open.unpaid <= setOff.amount;
        if (isSetOff) {
          open.due.isSetOff = true;
        } else {
          credit -= open.unpaid;
        }
        this.clear(open, { date: day, amount: open.unpaid }, isSetOff ? setOff.account : account);
      } else if (open.unpaid > 0n) {
        const before = this.owed.findLastIndex(
          (other) => comparePayment(this.context.terms, day, other.claim, open.claim) <= 0,
        );
        this.owed.splice(before + 1, 0, open);
      }
    }
    return credit;
  }

  /** Changes a due on its own date, by an entry of its own. */
  adjust({ open, amount }: Adjustment): void {
    const { claim, due } = open;
    if (amount === 0n) {
      return;
    }
    due.computed ??= due.amount;
    due.amount += amount;
    open.unpaid += amount;
    this.context.movements.push({ date: claim.date, type: 'adjustment', kind: claim.kind, amount });
    if (amount < 0n) {
      claim.onCleared?.({ date: claim.date, amount: -amount, writtenOff: true });
    }
  }

  /** Pays or writes off part of a due. Clearing a late one raises its penalty. */
  clear(open: OpenDue, settlement: Settlement, account?: string): void {
    const { claim, due } = open;
    const { date, amount, writtenOff } = settlement;
    open.unpaid -= amount;
    due.settlements.push({ ...settlement, ...via(account) });
    const at = open.unpaid === 0n ? this.owed.indexOf(open) : -1;
    if (at >= 0) {
      this.owed.splice(at, 1);
    }
    const type = writtenOff ? 'write-off' : 'settlement';
    this.context.movements.push({
      date,
      type,
      kind: claim.kind,
      amount,
      dueDate: claim.date,
      ...via(account),
    });
    claim.onCleared?.(settlement);
    if (open.unpaid === 0n && date > claim.date) {
      this.raisePenalty(claim, date, date);
    }
  }

  /** Takes what was written off out of a due whose date has not come. */
  reduce(open: OpenDue, amount: Money): void {
    open.due.forgiven = (open.due.forgiven ?? 0n) + amount;
    open.due.amount -= amount;
    open.unpaid -= amount;
  }

  /** The next bills of the kind are less by so much. */
  forgiveAhead(kind: DueKind, amount: Money): void {
    this.forgiven.set(kind, (this.forgiven.get(kind) ?? 0n) + amount);
  }

  /** Re-rating can leave less to bill than was written off. The write-off is then less by as much. */
  lapseForgiven(kind: DueKind, date: Day): void {
    const unused = this.forgiven.get(kind) ?? 0n;
    if (unused > 0n) {
      this.forgiven.delete(kind);
      this.context.movements.push({ date, type: 'write-off', kind, amount: -unused });
    }
  }

  private applyForgiven(open: OpenDue): void {
    const { kind, amount } = open.claim;
    const forgiven = least(this.forgiven.get(kind) ?? 0n, amount);
    if (forgiven > 0n) {
      this.forgiveAhead(kind, -forgiven);
      this.reduce(open, forgiven);
    }
  }

  private raisePenalty(overdue: Claim, day: Day, through: Day): void {
    const penalty = this.penalties.close(overdue, day, through);
    if (penalty) {
      this.raise(penalty);
    }
  }

  private record(claim: Claim, among: Due[] = this.context.dues): OpenDue {
    const { date, workings } = claim;
    const due: OpenDue['due'] = {
      date,
      kind: claim.kind,
      reason: claim.reason,
      amount: claim.amount,
      tranche: claim.tranche,
      fixedOn: workings?.to ?? date,
      provisional:
        !this.context.calendar.isOfficial(date) ||
        claim.isProvisional === true ||
        (workings ? isProvisional(workings) : false),
      workings,
      percentOf: claim.percentOf,
      annuity: claim.annuity,
      overdue: claim.overdue,
      settlements: [],
    };
    among.push(due);
    return { claim, due, unpaid: claim.amount };
  }

  private bookDue({ due: { date, kind, amount, reason } }: OpenDue): void {
    // An opening bill was booked with the opening position.
    if (reason !== 'opening') {
      this.context.movements.push({ date, type: 'due', kind, amount });
    }
  }
}
