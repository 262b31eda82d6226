import { type Day, NEVER } from '../../basics/day.js';
import { greatest, least } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';
import type { Loan } from '../../contracts/contract.js';
import type { ContractEvent } from '../../contracts/event.js';
import { limitSteps } from '../../contracts/limit.js';
import type { Opening } from '../../contracts/opening.js';
import { type Version, versionsOf } from '../../contracts/timeline.js';
import { Principal } from '../../interest/principal.js';
import { adopt, type Context } from '../context.js';
import { ofType } from '../event-queue.js';
import { outstandingOn } from '../position.js';
import { LoanPeriods } from '../schedule/loan-periods.js';
import { firmMaturity, Lifetime } from '../schedule/term.js';
import { Account } from '../settlement/account.js';
import type { Claim, Payment } from '../settlement/claim.js';
import type { ClosingState, Stepper } from '../stepper.js';
import { ArrangementFee } from './arrangement-fee.js';
import { CovenantPenalty } from './covenant-penalty.js';
import { Drawdowns } from './drawdowns.js';
import { EarlyRepayments } from './early-repayments.js';
import { LoanInterest } from './loan-interest.js';
import type { LoanState } from './loan-state.js';
import { openingDrawings, openingMovements } from './opening-position.js';
import { PeriodBills } from './period-bills.js';
import { Repayments } from './repayments.js';
import { RunningFees } from './running-fees.js';
import { ScheduledPrincipal } from './scheduled-principal.js';

/**
 * Steps a loan from one change to the next, keeping the order of things within a day. It meets an
 * amendment only on that amendment's first day, so no earlier day can depend on it.
 */
export class LoanReplay implements Stepper {
  private readonly state: LoanState;
  private readonly lifetime: Lifetime;
  private readonly interest: LoanInterest;
  private readonly drawdowns: Drawdowns;
  private readonly fees: RunningFees;
  private readonly covenant: CovenantPenalty;
  private readonly arrangement: ArrangementFee;
  private readonly scheduled: ScheduledPrincipal;
  private readonly repayments: Repayments;
  private readonly account: Account;
  private readonly bills: PeriodBills;
  private readonly early: EarlyRepayments;
  /** Those still to come. */
  private readonly amendments: Version<Loan>[];
  private termEnds: Day[];
  private closedThrough: Day;

  constructor(
    private readonly context: Context,
    contract: Loan,
  ) {
    const { opening } = contract;
    const after = opening?.date ?? -NEVER;
    this.closedThrough = after;
    this.amendments = versionsOf(contract).filter(({ until }) => until >= after);
    const version = this.amendments.shift() as Version<Loan>;
    const loan = version.terms;
    this.lifetime = new Lifetime(context, contract, after);
    const { term } = this.lifetime;
    const periods = new LoanPeriods(context, loan, term, after);
    const state: LoanState = { loan, term, principal: new Principal(), periods };
    this.state = state;
    this.termEnds = term.ends.filter((end) => end > after);
    this.interest = new LoanInterest(context, state);
    const { model, chargedSpans } = this.interest;
    this.drawdowns = new Drawdowns(context, contract, state, model);
    this.fees = new RunningFees(context, state, chargedSpans);
    this.covenant = new CovenantPenalty(context, state, this.interest.from);
    this.scheduled = new ScheduledPrincipal(context, state, this.interest, after);
    this.repayments = new Repayments(state.principal, model, (day) => this.bills.onRepaid(day));
    this.account = new Account(context, model.loanRate, {
      writeOff: (event, amount) => this.writeOffUnbilled(event, amount),
      prepayable: (spare) => least(spare - this.scheduled.committed, state.principal.notYetDue),
      prepay: (payment, amount) => this.prepayExcess(payment, amount),
    });
    const { interest, fees, covenant, scheduled, repayments, account } = this;
    this.bills = new PeriodBills(context, { state, interest, fees, covenant, account });
    this.early = new EarlyRepayments(context, { state, interest, scheduled, repayments, account });
    fees.follow(after + 1);
    if (opening) {
      this.open(opening);
    }
    this.arrangement = new ArrangementFee(context, state.principal.drawn > 0n);
    account.raise(...this.arrangement.agreed(version));
  }

  get nextDay(): Day {
    const amended = this.amendments[0]?.from ?? NEVER + 1;
    return Math.min(
      // The eve of an amendment is closed first, so that each stretch of days has one set of terms.
      Math.max(amended - 1, this.closedThrough + 1),
      this.state.periods.nextDay,
      this.termEnds[0] ?? NEVER,
      this.account.nextDay,
      this.fees.nextDay,
      this.scheduled.nextDayAfter(this.closedThrough),
    );
  }

  step(day: Day, events: readonly ContractEvent[]): void {
    const drawdowns = ofType(events, 'drawdown');
    if (this.amendments[0]?.from === day) {
      this.amend(this.amendments.shift() as Version<Loan>);
    }
    this.takeDemands(day, ofType(events, 'demand'));
    for (const change of ofType(events, 'rate-change')) {
      this.drawdowns.changeRate(change);
    }
    this.fees.accrue(this.closedThrough + 1, day);
    this.account.openDay(this.closedThrough + 1, day);
    this.accrueAndDraw(day, drawdowns);
    this.callScheduledPrincipal(day);
    const payments = this.repayEarly(day, events);
    this.endTerm(day);
    this.account.raise(...this.fees.billAvailability(day));
    this.closePeriods(day, day);
    this.account.closeDay(day, events, payments);
    // A bill with a later pay day is drawn up after today's payments, to include their re-rating.
    this.closePeriods(day, NEVER);
    this.capitalise(day);
    this.drawdowns.testLimit(drawdowns);
    for (const breach of ofType(events, 'covenant-breach')) {
      this.covenant.judge(breach);
    }
    this.closedThrough = day;
  }

  closingState(day: Day): ClosingState {
    const { loan, term, principal } = this.state;
    const isSpent =
      loan.limit?.revolving === false &&
      limitSteps(loan).every(({ amount }) => amount <= principal.drawn);
    const unbilled = [this.interest, this.fees, this.covenant].some((part) => part.hasUnbilled);
    const isRepaid = principal.balance === 0n && this.account.isClear && !unbilled;
    const isOver = (isSpent || day >= term.availableUntil) && day >= this.fees.chargedThrough;
    return {
      maturity: firmMaturity(term),
      ...(term.ground === 'assumed-demand' && {
        assumedMaturity: Math.min(term.finalEnd, term.maturity),
      }),
      extensions: this.interest.termStarts.slice(1),
      tranches: principal.all,
      finished: isRepaid && isOver,
    };
  }

  private open(opening: Opening): void {
    const { principal } = this.state;
    for (const drawing of openingDrawings(opening)) {
      this.drawdowns.bringForward(drawing);
    }
    const claims = (opening.arrears ?? []).flatMap(({ date, kind, amount, tranche }): Claim[] => {
      const named = tranche === undefined ? undefined : principal.named(tranche);
      const pricer = named && this.interest.model.rateOf?.(named);
      return kind === 'principal'
        ? this.repayments.claims(principal.call(amount, named), date, 'opening')
        : [{ date, kind, amount, tranche, pricer, reason: 'opening' }];
    });
    principal.drawn = greatest(opening.drawn ?? 0n, opening.principal);
    this.scheduled.added(principal.notYetDue);
    this.context.movements.push(...openingMovements(opening));
    this.account.bringForward(claims, opening.credit ?? 0n, opening.date);
    this.closePeriods(opening.date, NEVER);
    this.capitalise(opening.date);
    if (principal.balance === 0n && this.state.periods.areOver) {
      this.bills.onRepaid(opening.date + 1);
    }
  }

  private amend(version: Version<Loan>): void {
    const { state, account } = this;
    const {
      loan: before,
      term: { maturity },
    } = state;
    const { terms, from } = version;
    adopt(this.context, terms, from);
    state.loan = terms;
    const isNewEnd = this.lifetime.amend(version);
    const isRevived = isNewEnd && maturity < from;
    if (isRevived) {
      account.dues.defer(maturity, from);
    }
    this.replan(from, isNewEnd);
    this.scheduled.follow(before, from, isRevived);
    account.raise(...this.arrangement.agreed(version, before));
  }

  private takeDemands(day: Day, demands: readonly ContractEvent[]): void {
    for (const demand of demands) {
      this.lifetime.call(demand);
      this.replan(day, false);
    }
  }

  /** Brings all that follows from the terms and the term into line with them, from a day on. */
  private replan(from: Day, isNewEnd: boolean): void {
    const { state } = this;
    state.term = this.lifetime.term;
    state.periods.replan(state.loan, state.term, from, isNewEnd);
    this.termEnds = state.term.ends.filter((end) => end >= from);
    this.interest.follow(from);
    this.fees.follow(from);
  }

  /** A day accrues on its opening balance, unless the terms charge the drawdown day too. */
  private accrueAndDraw(day: Day, drawdowns: readonly ContractEvent[]): void {
    const { state } = this;
    if (drawdowns.length > 0) {
      this.accrueThrough(state.loan.interest.countDrawdownDay ? day - 1 : day);
    }
    for (const event of drawdowns) {
      const { amount = 0n } = event;
      this.drawdowns.draw(event);
      this.scheduled.added(amount);
      this.account.raise(...this.arrangement.drawn(state.loan, amount, day));
    }
    this.accrueThrough(day);
  }

  private accrueThrough(day: Day): void {
    this.covenant.accrue(this.interest.accrueThrough(day), day);
  }

  private capitalise(date: Day): void {
    const amount = this.bills.capitalise(date);
    if (amount > 0n) {
      this.drawdowns.capitalise(date, amount);
      this.scheduled.added(amount);
    }
  }

  private callScheduledPrincipal(day: Day): void {
    const { loan, principal, periods } = this.state;
    const before = principal.notYetDue;
    if (periods.running?.end === day && periods.running.payDay === day) {
      this.scheduled.closePeriod(periods.running);
    }
    for (const { shares, reason, grounds } of this.scheduled.call(day)) {
      const claims = this.repayments.claims(shares, day, reason);
      this.account.raise(...(grounds ? claims.map((claim) => ({ ...claim, ...grounds })) : claims));
    }
    // Under recorded settlement payments come after the day's bills, and so they do in a forecast.
    if (principal.notYetDue < before && loan.settlement === 'assumed') {
      this.account.settle(day);
    }
  }

  private repayEarly(day: Day, events: readonly ContractEvent[]): readonly Payment[] {
    if (events.length === 0) {
      return [];
    }
    const { payments, isPrepaid } = this.early.repay(events);
    if (isPrepaid) {
      this.bills.onPrepaid(day);
    }
    return payments;
  }

  private prepayExcess(payment: ContractEvent, amount: Money): void {
    this.early.repayOne(payment, amount, undefined);
    this.bills.onPrepaid(payment.date);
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
    const { finalEnd, maturity } = this.state.term;
    if (this.termEnds[0] === day) {
      this.termEnds.shift();
      this.interest.model.endTerm?.(day, day < Math.min(finalEnd, maturity));
    }
  }

  /** Those that end today, and are paid by `paidBy`. */
  private closePeriods(day: Day, paidBy: Day): void {
    const { periods } = this.state;
    for (
      let next = periods.running;
      next?.end === day && next.payDay <= paidBy;
      next = periods.running
    ) {
      if (next.payDay > day) {
        this.scheduled.closePeriod(next);
      }
      this.bills.close(next);
    }
  }
}
