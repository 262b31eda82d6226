import type { Day } from '../../basics/day.js';
import type { Money } from '../../basics/money.js';
import { isBilledAtMaturity } from '../../contracts/schedule-dates.js';
import type { Context } from '../context.js';
import type { DueReason } from '../history.js';
import { type Period, periodOf } from '../schedule/periods.js';
import { firmMaturity } from '../schedule/term.js';
import type { Account } from '../settlement/account.js';
import type { Claim } from '../settlement/claim.js';
import type { CovenantPenalty } from './covenant-penalty.js';
import type { LoanInterest } from './loan-interest.js';
import type { LoanState } from './loan-state.js';
import type { RunningFees } from './running-fees.js';

/** The parts of a loan's replay that are billed with its interest. */
export interface BilledLoan {
  readonly state: LoanState;
  readonly interest: LoanInterest;
  readonly fees: RunningFees;
  readonly covenant: CovenantPenalty;
  readonly account: Account;
}

/** Draws up what is billed when a period ends, or when all principal is repaid. */
export class PeriodBills {
  /** The day's bills that will join the principal at its close. */
  private capitalising: Claim[] = [];

  constructor(
    private readonly context: Context,
    private readonly parts: BilledLoan,
  ) {}

  close({ end, payDay }: Period): void {
    const { state, interest, fees, covenant, account } = this.parts;
    const { capitalise, finalWaitsForPrincipal } = state.loan.interest;
    state.periods.close();
    const isLast = state.periods.areOver;
    account.raise(...fees.billPeriod(end, payDay));
    // A negative bill is part of what repays the principal, so it cannot wait for that.
    if (isLast && finalWaitsForPrincipal && state.principal.balance > 0n && !interest.isInCredit) {
      return;
    }
    const claims = interest.bill(end, payDay, 'period');
    // A loan that is repaid must not come back to life through its last interest.
    const isRunning = !isLast && state.principal.notYetDue > 0n;
    const joins =
      isRunning && (typeof capitalise === 'object' ? end <= capitalise.until : capitalise);
    if (joins && claims.every(({ amount }) => amount > 0n)) {
      this.capitalising.push(...claims);
    } else {
      this.raiseInterest(claims, end);
    }
    account.raise(...covenant.bill(end, payDay, isLast));
  }

  /** Books the interest that joins the principal today, and returns how much that is. */
  capitalise(date: Day): Money {
    let total = 0n;
    for (const claim of this.capitalising.splice(0)) {
      total += this.parts.account.dues.capitalise({ ...claim, date, reason: 'capitalised' });
    }
    if (total > 0n) {
      const type = 'capitalisation';
      this.context.movements.push(
        { date, type, kind: 'interest', amount: -total },
        { date, type, kind: 'principal', amount: total },
      );
    }
    return total;
  }

  onPrepaid(day: Day): void {
    const { state, interest } = this.parts;
    if (state.loan.prepayment?.withInterest === true) {
      this.raiseInterest(interest.bill(day, day, 'prepayment'), day);
    }
  }

  /** Interest that no period will bill, or that is paid at the loan's end, falls due when all principal is cleared. */
  onRepaid(day: Day): void {
    const { state, interest, fees, covenant, account } = this.parts;
    const { schedule, finalWaitsForPrincipal } = state.loan.interest;
    const { areOver } = state.periods;
    if (areOver || isBilledAtMaturity(schedule)) {
      const isOnTime = !areOver || (finalWaitsForPrincipal && day <= state.term.maturity);
      const reason: DueReason = isOnTime ? 'period' : 'after-maturity';
      const hasPayDay = !areOver && schedule.pay !== undefined;
      const payDay = hasPayDay
        ? periodOf(this.context, schedule, day, firmMaturity(state.term)).payDay
        : day;
      account.raise(...fees.billServicing(day, payDay));
      this.raiseInterest(interest.bill(day, payDay, reason), day);
      account.raise(...covenant.bill(day, payDay, areOver));
    }
  }

  /** The claims hold all the interest that was not billed yet. */
  private raiseInterest(claims: readonly Claim[], day: Day): void {
    this.parts.account.raise(...claims);
    this.parts.account.dues.lapseForgiven('interest', day);
  }
}
