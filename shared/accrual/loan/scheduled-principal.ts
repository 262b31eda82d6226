import { type Day, NEVER } from '../../basics/day.js';
import { greatest, least } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';
import type { Loan } from '../../contracts/contract.js';
import { limitSteps } from '../../contracts/limit.js';
import { DEMAND_DAYS, statedMaturity } from '../../contracts/maturity.js';
import { seriesOf } from '../../contracts/schedule-terms.js';
import type { Share, TrancheOrder } from '../../interest/principal.js';
import type { Context } from '../context.js';
import type { DueReason } from '../history.js';
import { Annuity } from '../schedule/annuity.js';
import { type Instalment, type InstalmentGrounds, Instalments } from '../schedule/instalments.js';
import { type Period, periodOf } from '../schedule/periods.js';
import { firmMaturity, termEndOnOrAfter } from '../schedule/term.js';
import type { LoanInterest } from './loan-interest.js';
import type { LoanState } from './loan-state.js';

/** A loan that extends itself has its instalments listed to the end of the term after the replay's last day. */
const LISTED_BEYOND_DAYS = 400;

/** Principal that the terms call for. */
export interface Call {
  readonly shares: readonly Share[];
  readonly reason: DueReason;
  readonly grounds?: InstalmentGrounds | undefined;
}

/** On the last business day before a revolver's limit steps, the principal comes down to the new one. */
interface StepDown {
  readonly payDay: Day;
  readonly limit: Money;
}

function sameRepayments(a: Loan, b: Loan): boolean {
  const text = ({ repayments }: Loan): string | undefined =>
    JSON.stringify(repayments, (_, value) => (typeof value === 'bigint' ? String(value) : value));
  return text(a) === text(b);
}

/** When a loan's principal falls due: by instalments, tranches, steps of the limit and maturity. */
export class ScheduledPrincipal {
  private readonly instalments: Instalments;
  private annuity: Annuity | undefined;
  private stepDowns: StepDown[];

  constructor(
    private readonly context: Context,
    private readonly state: LoanState,
    private readonly interest: LoanInterest,
    after: Day,
  ) {
    this.instalments = new Instalments(context, 'payDay', after, this.horizon);
    this.annuity = Annuity.of(state.loan);
    this.stepDowns = this.stepDownsFrom(after + 1);
  }

  /** What is fixed for a later day, and not yet due. */
  get committed(): Money {
    return greatest<Money>(0n, this.instalments.committed);
  }

  /** Tranches with a term of their own are repaid as they mature, and any others as they were drawn. */
  get order(): TrancheOrder {
    return this.state.loan.limit?.trancheDays === undefined ? 'oldest' : 'nearest';
  }

  nextDayAfter(day: Day): Day {
    const { principal, term } = this.state;
    const matures = Math.min(principal.nextMaturity, term.maturity);
    return Math.min(
      this.instalments.nextDay,
      this.stepDowns[0]?.payDay ?? NEVER,
      principal.notYetDue > 0n ? Math.max(matures, day + 1) : NEVER,
    );
  }

  /** Takes up the terms in force from a day. Equal shares and an annuity are cut again for a new end. */
  follow(before: Loan, from: Day, isRevived: boolean): void {
    const { loan, principal } = this.state;
    const series = seriesOf(loan.repayments);
    const isNewEnd = isRevived || statedMaturity(before) !== statedMaturity(loan);
    if (!sameRepayments(before, loan) || (isNewEnd && series && series.amount === undefined)) {
      this.instalments.recut(from, principal.notYetDue);
      this.annuity = Annuity.of(loan);
    }
    this.instalments.relist(from, this.horizon);
    this.stepDowns = this.stepDownsFrom(from);
  }

  added(amount: Money): void {
    this.instalments.add(amount);
    this.annuity?.forget();
  }

  /** An instalment that is paid a few days early is less by as much, whatever `applyTo` says. */
  prepaidEarly(amount: Money): void {
    this.instalments.prepay(amount);
  }

  /** Called once the amount has left the principal not yet due. */
  prepaid(amount: Money): void {
    const { loan, principal } = this.state;
    const { applyTo = 'nearest' } = loan.prepayment ?? {};
    if (applyTo === 'last' || amount === 0n) {
      return;
    }
    if (this.annuity) {
      this.annuity.forget();
    } else if (applyTo === 'nearest') {
      this.instalments.prepay(amount);
    } else {
      this.instalments.scale(principal.notYetDue, principal.notYetDue + amount);
    }
  }

  /** Works out an annuity's instalment, once its period's interest has accrued and before it is billed. */
  closePeriod(period: Period): void {
    const { annuity, interest, instalments } = this;
    const principal = this.state.principal.notYetDue - instalments.committed;
    if (annuity?.holds(period) && this.state.principal.notYetDue > 0n && principal > 0n) {
      const price = interest.model.loanRate(period.end);
      const workings = annuity.close(
        period,
        principal,
        price,
        interest.expectedThrough(period.end),
      );
      const amount = least(principal, greatest<Money>(0n, workings.payment - workings.interest));
      instalments.fix(period, amount, { annuity: workings, isProvisional: price.provisional });
    }
  }

  *call(day: Day): Generator<Call> {
    const { principal, term } = this.state;
    if (principal.nextMaturity <= day) {
      for (const tranche of principal.outstanding.filter(
        ({ maturity = NEVER }) => maturity <= day,
      )) {
        yield { shares: principal.call(tranche.notYetDue, tranche), reason: 'maturity' };
      }
    }
    for (let row = this.instalments.take(day); row; row = this.instalments.take(day)) {
      const shares = principal.call(row.amount, this.order);
      yield { shares, reason: 'instalment', grounds: row.grounds };
    }
    if (day >= term.maturity) {
      const reason = term.ground === 'terms' ? 'maturity' : 'demand';
      yield { shares: principal.call(principal.notYetDue), reason };
    }
    for (let step = this.stepDowns[0]; step && step.payDay <= day; step = this.stepDowns[0]) {
      this.stepDowns.shift();
      const excess = this.aboveLimit(principal.notYetDue, step);
      yield { shares: principal.call(excess, this.order), reason: 'limit-step' };
    }
  }

  /** What falls due on each day after `day` and through `until`, if nothing more happens. */
  ahead(day: Day, until: Day): Instalment[] {
    const { principal } = this.state;
    const rows: (Instalment | StepDown)[] = [
      ...principal.outstanding.map(({ maturity = NEVER, notYetDue }) => ({
        payDay: maturity,
        amount: notYetDue,
      })),
      ...this.instalments.ahead(until),
      ...this.annuityAhead(day, until),
      { payDay: this.lastDayAfter(day), amount: principal.notYetDue },
      ...this.stepDowns,
    ];
    const byDay = new Map<Day, Money>();
    let left = principal.notYetDue;
    for (const row of rows
      .filter(({ payDay }) => payDay <= until)
      .sort((a, b) => a.payDay - b.payDay)) {
      const amount = 'limit' in row ? this.aboveLimit(left, row) : least(left, row.amount);
      left -= amount;
      byDay.set(row.payDay, (byDay.get(row.payDay) ?? 0n) + amount);
    }
    return [...byDay].map(([payDay, amount]) => ({ payDay, amount }));
  }

  /** When all is due that nothing calls for sooner: with no maturity yet, the soonest that could be set. */
  lastDayAfter(day: Day): Day {
    const { loan, term } = this.state;
    if (term.ground === 'assumed-demand') {
      return day + DEMAND_DAYS;
    }
    const termEnd =
      loan.extension && this.context.calendar.move(termEndOnOrAfter(loan, day + 1), loan.dayOff);
    return Math.min(term.maturity, termEnd ?? NEVER);
  }

  private *annuityAhead(day: Day, until: Day): Generator<Instalment> {
    const { annuity, interest, context } = this;
    const { loan, term, principal, periods } = this.state;
    const { running } = periods;
    const left = principal.notYetDue - this.instalments.committed;
    if (!annuity || !running || running.end > until || left <= 0n) {
      return;
    }
    const bill = interest.expectedThrough(running.end);
    let prepaid = greatest<Money>(0n, -this.instalments.committed);
    for (const { stated, amount } of annuity.project(
      running,
      left,
      interest.model.loanRate(day),
      bill,
    )) {
      const { payDay } = periodOf(context, loan.interest.schedule, stated, term.maturity);
      if (payDay > until) {
        return;
      }
      const covered = least(amount, prepaid);
      prepaid -= covered;
      yield { payDay, amount: amount - covered };
    }
  }

  private aboveLimit(notYetDue: Money, { limit }: StepDown): Money {
    return greatest<Money>(0n, notYetDue - this.state.principal.capitalised - limit);
  }

  private get horizon(): Day {
    const { term } = this.state;
    const { through } = this.context;
    return firmMaturity(term) < NEVER
      ? term.finalEnd
      : Math.min(term.finalEnd, through) + LISTED_BEYOND_DAYS;
  }

  private stepDownsFrom(from: Day): StepDown[] {
    const { loan } = this.state;
    const steps = loan.limit?.revolving ? limitSteps(loan) : [];
    return steps
      .filter((step) => step.from > Math.max(from, loan.start))
      .map((step) => ({
        payDay: this.context.calendar.preceding(step.from - 1),
        limit: step.amount,
      }))
      .filter(({ payDay }) => payDay >= from);
  }
}
