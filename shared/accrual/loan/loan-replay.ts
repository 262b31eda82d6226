import { type Day, NEVER } from '../../basics/day.js';
import { greatest, least, sumOf } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';
import type { Loan } from '../../contracts/contract.js';
import type { ContractEvent } from '../../contracts/event.js';
import type { Opening } from '../../contracts/opening.js';
import { type Drawing, Principal, type Tranche } from '../../interest/principal.js';
import { type Context, refuse } from '../context.js';
import { ofType } from '../event-queue.js';
import type { DueReason } from '../history.js';
import { via } from '../history.js';
import { outstandingOn } from '../position.js';
import { Instalments } from '../schedule/instalments.js';
import { type Period, periodsBefore } from '../schedule/periods.js';
import { type Term, termOf } from '../schedule/term.js';
import { Account } from '../settlement/account.js';
import type { Claim, Payment } from '../settlement/claim.js';
import type { ClosingState, Stepper } from '../stepper.js';
import { Charges } from './charges.js';
import { CommitmentFee } from './commitment-fee.js';
import { EarlyRepayments } from './early-repayments.js';
import * as rules from './event-rules.js';
import { openingDrawings, openingMovements } from './opening-position.js';
import { Repayments } from './repayments.js';

function loanPeriods(context: Context, loan: Loan, { finalEnd, maturity }: Term): Period[] {
  const before = Math.min(finalEnd, maturity, context.through + 1);
  const scheduled = periodsBefore(context, loan.interest.schedule, before);
  return [...scheduled, { end: maturity, payDay: maturity }];
}

/** Steps a loan from one change to the next, keeping the order of things within a day. */
export class LoanReplay implements Stepper {
  private readonly term: Term;
  private readonly principal = new Principal();
  private readonly charges: Charges;
  private readonly commitment: CommitmentFee | undefined;
  private readonly instalments: Instalments;
  private readonly repayments: Repayments;
  private readonly account: Account;
  private readonly early: EarlyRepayments;
  /** Those still to come. */
  private readonly periods: Period[];
  private readonly termEnds: Day[];
  private closedThrough: Day;

  constructor(
    private readonly context: Context,
    private readonly loan: Loan,
  ) {
    const term = termOf(context, loan);
    const periods = loanPeriods(context, loan, term);
    const after = loan.opening?.date ?? -NEVER;
    const lastTermEnd = Math.min(term.finalEnd, term.maturity);
    const extended = term.ends.filter((end) => end < lastTermEnd);
    this.term = term;
    this.closedThrough = after;
    this.periods = periods.filter(({ end, payDay }) => end >= after && payDay > after);
    this.termEnds = term.ends.filter((end) => end > after);
    this.charges = new Charges(context, loan, this.principal, {
      periodStarts: [loan.start, ...periods.map((period) => period.end)],
      termStarts: [loan.start, ...extended.map((end) => end + 1)],
      lastTermEnd,
    });
    const { model } = this.charges;
    const fee = loan.fees?.commitment;
    // A date that moves back off a day off can come from beyond the replay's last day.
    const horizon = Math.min(term.finalEnd, context.through + 31);
    this.commitment = fee && new CommitmentFee(context, loan, fee, term);
    this.instalments = new Instalments(context, 'payDay', after, horizon);
    this.repayments = new Repayments(loan, this.principal, model, (day) => this.onRepaid(day));
    this.account = new Account(context, model.loanRate, (event, amount) =>
      this.writeOffUnbilled(event, amount),
    );
    const { principal, instalments, repayments, account } = this;
    this.early = new EarlyRepayments(context, {
      loan,
      term,
      principal,
      instalments,
      repayments,
      account,
    });
    if (loan.opening) {
      this.open(loan.opening);
    }
    this.raiseArrangementFee();
  }

  get nextDay(): Day {
    const matures = Math.min(this.principal.nextMaturity, this.term.maturity);
    return Math.min(
      this.periods[0]?.end ?? NEVER,
      this.termEnds[0] ?? NEVER,
      this.instalments.nextDay,
      this.account.nextDay,
      this.commitment?.nextDay ?? NEVER,
      this.principal.notYetDue > 0n ? Math.max(matures, this.closedThrough + 1) : NEVER,
    );
  }

  step(day: Day, events: readonly ContractEvent[]): void {
    const drawdowns = ofType(events, 'drawdown');
    this.changeRates(ofType(events, 'rate-change'));
    this.commitment?.accrue(this.closedThrough + 1, day, this.unusedLimit());
    this.account.openDay(this.closedThrough + 1, day);
    this.accrueAndDraw(day, drawdowns);
    this.callScheduledPrincipal(day);
    const payments = this.repayEarly(day, events);
    this.endTerm(day);
    this.billAvailability(day);
    this.billPeriods(day, (period) => period.payDay === day);
    this.account.closeDay(day, events, payments);
    // A bill with a later pay day is drawn up after today's payments, to include their re-rating.
    this.billPeriods(day, () => true);
    this.testLimit(drawdowns);
    this.closedThrough = day;
  }

  closingState(day: Day): ClosingState {
    const { limit } = this.loan;
    const spent = limit !== undefined && !limit.revolving && this.unusedLimit() === 0n;
    const unbilled = this.charges.hasUnbilled || this.commitment?.hasUnbilled;
    const repaid = this.principal.balance === 0n && this.account.isClear && !unbilled;
    return {
      maturity: this.term.maturity,
      tranches: this.principal.all,
      finished: repaid && (spent || day >= this.term.availableUntil),
    };
  }

  private open(opening: Opening): void {
    const { principal } = this;
    for (const drawing of openingDrawings(opening)) {
      this.draw(drawing, true);
    }
    const claims = (opening.arrears ?? []).flatMap(({ date, kind, amount, tranche }): Claim[] => {
      const named = tranche === undefined ? undefined : principal.named(tranche);
      const pricer = named && this.charges.model.rateOf?.(named);
      return kind === 'principal'
        ? this.repayments.claims(principal.call(amount, named), date, 'opening')
        : [{ date, kind, amount, tranche, pricer, reason: 'opening' }];
    });
    principal.drawn = greatest(opening.drawn ?? 0n, opening.principal);
    this.instalments.add(principal.notYetDue);
    this.context.movements.push(...openingMovements(opening));
    this.account.bringForward(claims, opening.credit ?? 0n, opening.date);
    this.billPeriods(opening.date, () => true);
    if (principal.balance === 0n) {
      this.onRepaid(opening.date + 1);
    }
  }

  private raiseArrangementFee(): void {
    const { fees, signed, start, dayOff, opening } = this.loan;
    if (!fees?.arrangement || (opening && this.principal.drawn > 0n)) {
      return;
    }
    const { calendar, events } = this.context;
    const { amount, withinBusinessDays } = fees.arrangement;
    const agreed = signed ?? start;
    const moved = calendar.move(calendar.addBusinessDays(agreed, withinBusinessDays), dayOff);
    const latest = Math.max(moved, agreed);
    const date = Math.min(latest, ofType(events, 'drawdown')[0]?.date ?? NEVER);
    if (date > this.closedThrough) {
      this.account.raise({ date, kind: 'arrangement-fee', reason: 'arrangement', amount });
    }
  }

  private unusedLimit(): Money {
    return greatest(
      0n,
      (this.loan.limit?.amount ?? 0n) - rules.limitUsed(this.loan, this.principal),
    );
  }

  private changeRates(changes: readonly ContractEvent[]): void {
    for (const change of changes) {
      refuse(this.context, change, rules.rateChangeFaults(change, this.principal));
      const steps = this.principal.named(change.tranche ?? '')?.fixedRates;
      if (steps?.length && change.rate !== undefined) {
        steps.push({ from: change.date, rate: change.rate });
      }
    }
  }

  /** A day accrues on its opening balance, unless the terms charge the drawdown day too. */
  private accrueAndDraw(day: Day, drawdowns: readonly ContractEvent[]): void {
    if (drawdowns.length > 0) {
      this.charges.accrueThrough(this.loan.interest.countDrawdownDay ? day - 1 : day);
    }
    for (const event of drawdowns) {
      const { amount = 0n, account } = event;
      refuse(
        this.context,
        event,
        rules.drawdownFaults(event, this.loan, this.term, this.principal),
      );
      this.draw({ ...event, amount }, false);
      this.instalments.add(amount);
      this.context.movements.push({
        date: day,
        type: 'drawdown',
        kind: 'principal',
        amount,
        ...via(account),
      });
    }
    this.charges.accrueThrough(day);
  }

  private draw(drawing: Drawing, broughtForward: boolean): void {
    const maturity =
      drawing.maturity && this.context.calendar.move(drawing.maturity, this.loan.dayOff);
    const tranche = this.principal.draw(drawing, maturity, broughtForward);
    this.charges.model.drawn?.(tranche);
  }

  private callScheduledPrincipal(day: Day): void {
    const { principal, instalments, account } = this;
    const call = (amount: Money, reason: DueReason, tranche?: Tranche): void =>
      this.raise(this.repayments.claims(principal.call(amount, tranche), day, reason));
    const before = principal.notYetDue;
    if (principal.nextMaturity <= day) {
      for (const tranche of principal.outstanding) {
        call((tranche.maturity ?? NEVER) <= day ? tranche.notYetDue : 0n, 'maturity', tranche);
      }
    }
    for (let row = instalments.take(day); row; row = instalments.take(day)) {
      call(row.amount, 'instalment');
    }
    if (day >= this.term.maturity) {
      call(principal.notYetDue, 'maturity');
    }
    // Under recorded settlement payments come after the day's bills, and so they do in a forecast.
    if (principal.notYetDue < before && this.loan.settlement === 'assumed') {
      account.settle(day);
    }
  }

  private repayEarly(day: Day, events: readonly ContractEvent[]): readonly Payment[] {
    if (events.length === 0) {
      return [];
    }
    const { payments, isPrepaid } = this.early.repay(events);
    if (isPrepaid && this.loan.prepayment?.withInterest) {
      this.raiseInterest(this.charges.billInterest(day, day, 'prepayment'), day);
    }
    return payments;
  }

  /** An accrual that is written off comes out of its next bill. It belongs to no one tranche. */
  private writeOffUnbilled(event: ContractEvent, amount: Money): Money {
    const { kind = 'principal', date, tranche } = event;
    if (kind === 'principal') {
      return this.early.writeOff(event, amount);
    }
    const accrued: Money = tranche === undefined ? outstandingOn(this.context, kind, date) : 0n;
    const forgiven = accrued > 0n ? least(amount, accrued) : 0n;
    this.account.dues.forgiveAhead(kind, forgiven);
    return forgiven;
  }

  private endTerm(day: Day): void {
    if (this.termEnds[0] === day) {
      this.termEnds.shift();
      this.charges.model.endTerm?.(day, day < Math.min(this.term.finalEnd, this.term.maturity));
    }
  }

  private billAvailability(day: Day): void {
    if (this.commitment?.nextDay === day) {
      const payDay = Math.max(day, this.context.calendar.move(day, this.loan.dayOff));
      this.account.raise(this.commitment.bill(day, payDay));
    }
  }

  private billPeriods(day: Day, isReady: (period: Period) => boolean): void {
    for (let next = this.periods[0]; next?.end === day && isReady(next); next = this.periods[0]) {
      this.periods.shift();
      if (this.commitment?.billedWithInterest) {
        this.account.raise(this.commitment.bill(day, next.payDay));
      }
      this.raiseInterest(this.charges.billPeriod(day, next.payDay, 'period'), day);
    }
  }

  /** Interest that arises after the last period's bill falls due once, when all principal is cleared. */
  private onRepaid(day: Day): void {
    if (this.periods.length === 0) {
      this.raiseInterest(this.charges.billPeriod(day, day, 'after-maturity'), day);
    }
  }

  private testLimit(drawdowns: readonly ContractEvent[]): void {
    const last = drawdowns.findLast((event) => !event.waived);
    if (last) {
      const waived = sumOf(drawdowns, (event) => (event.waived ? (event.amount ?? 0n) : 0n));
      refuse(this.context, last, rules.limitFaults(this.loan, this.principal, waived));
    }
  }

  /** The claims hold all the interest that was not billed yet. */
  private raiseInterest(claims: readonly Claim[], day: Day): void {
    this.raise(claims);
    this.account.dues.lapseForgiven('interest', day);
  }

  private raise(claims: readonly Claim[]): void {
    for (const claim of claims) {
      this.account.raise(claim);
    }
  }
}
