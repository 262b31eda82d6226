import { formatDay, NEVER } from '../../basics/day.js';
import { least, sumOf } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';
import type { ContractEvent } from '../../contracts/event.js';
import type { Share } from '../../interest/principal.js';
import { message } from '../../messages/message.js';
import { type Context, refuse } from '../context.js';
import { ofType } from '../event-queue.js';
import type { Instalment } from '../schedule/instalments.js';
import type { Account } from '../settlement/account.js';
import type { Claim, Payment } from '../settlement/claim.js';
import { prepaymentFaults, repaymentFaults, sweepFaults } from './event-rules.js';
import type { LoanInterest } from './loan-interest.js';
import type { LoanState } from './loan-state.js';
import { interestOnAmount, rerateWithdrawal } from './prepaid-interest.js';
import { feeStepOn, partsRemoved, prepaymentFees } from './prepayment-fee.js';
import type { Repayments } from './repayments.js';
import type { ScheduledPrincipal } from './scheduled-principal.js';

/** Money that comes this long before its bill is held for it. */
export const EARLY_BUSINESS_DAYS = 5;

/** Enough to hold those business days, across the New Year's holidays. */
export const EARLY_CALENDAR_DAYS = 25;

/** The parts of a loan's replay that a repayment touches. */
export interface RepaidLoan {
  readonly state: LoanState;
  readonly interest: LoanInterest;
  readonly scheduled: ScheduledPrincipal;
  readonly repayments: Repayments;
  readonly account: Account;
}

function totalOf(parts: readonly { readonly amount: Money }[]): Money {
  return sumOf(parts, ({ amount }) => amount);
}

/** Principal that is repaid or written off before it falls due. */
export class EarlyRepayments {
  constructor(
    private readonly context: Context,
    private readonly parts: RepaidLoan,
  ) {}

  /** Makes the day's prepayments and sweeps. Returns the money that is left for the dues. */
  repay(events: readonly ContractEvent[]): {
    readonly payments: Payment[];
    readonly isPrepaid: boolean;
  } {
    const prepayments = ofType(events, 'prepayment');
    const payments: Payment[] = [];
    let isPrepaid = prepayments.length > 0;
    for (const event of [...prepayments, ...ofType(events, 'sweep')]) {
      // What a waived event pays beyond the principal stays as credit.
      const { amount = 0n, account } = event;
      payments.push({ amount: this.repayOne(event, amount, account), account });
    }
    let paidToday = 0n;
    for (const event of ofType(events, 'payment')) {
      const { amount = 0n, kind, account } = event;
      const early = kind === 'principal' ? this.prepaidPart(event, paidToday) : 0n;
      const beyond = early > 0n ? this.repayOne(event, early, account) : 0n;
      isPrepaid ||= early > 0n;
      paidToday += kind === 'principal' ? amount - early : 0n;
      payments.push({ amount: amount - early, kind, account }, { amount: beyond, account });
    }
    return { payments: payments.filter(({ amount }) => amount > 0n), isPrepaid };
  }

  /** The instalments stay as they are, so it is the last ones that shrink. */
  writeOff({ date, tranche }: ContractEvent, amount: Money): Money {
    const { state, repayments } = this.parts;
    const from = tranche === undefined ? 'last' : state.principal.named(tranche);
    const shares = from ? state.principal.call(amount, from) : [];
    const forgiven = totalOf(shares);
    if (forgiven > 0n) {
      repayments.repay(shares, { date, amount: forgiven, writtenOff: true });
    }
    return forgiven;
  }

  /** Returns the part that found no principal to repay. */
  repayOne(event: ContractEvent, amount: Money, paidVia: string | undefined): Money {
    const { state, repayments, account } = this.parts;
    const reason = event.type === 'sweep' ? 'sweep' : 'prepayment';
    refuse(this.context, event, repaymentFaults({ ...event, amount }, state.principal));
    const shares = reason === 'sweep' ? this.sweep(event, amount) : this.prepay(event, amount);
    const repaid = totalOf(shares);
    for (const claim of repayments.claims(shares, event.date, reason)) {
      account.dues.raiseAndPay(claim, paidVia);
    }
    return amount - repaid;
  }

  /** More principal than is due is a prepayment, unless it is an instalment that comes a little early. */
  private prepaidPart({ date, amount = 0n }: ContractEvent, paidToday: Money): Money {
    const { account, scheduled } = this.parts;
    const wanting = account.wanting('principal', date) - paidToday;
    const excess = amount - wanting;
    if (excess <= 0n || (wanting > 0n && excess <= this.context.tolerance)) {
      return 0n;
    }
    const until = this.context.calendar.addBusinessDays(date, EARLY_BUSINESS_DAYS);
    let sum = 0n;
    for (const coming of scheduled.ahead(date, until)) {
      sum += coming.amount;
      if (excess === sum || (excess === coming.amount && wanting >= 0n)) {
        return 0n;
      }
    }
    return least(excess, amount);
  }

  private call({ tranche }: ContractEvent, amount: Money, isFromLast = false): Share[] {
    const {
      state: { principal },
      scheduled,
    } = this.parts;
    const named = tranche === undefined ? undefined : principal.named(tranche);
    return principal.call(amount, named ?? (isFromLast ? 'last' : scheduled.order));
  }

  /** A sweep leaves the instalments as they are, so it is the last ones that shrink. */
  private sweep(event: ContractEvent, amount: Money): Share[] {
    refuse(this.context, event, sweepFaults(event, this.context.calendar));
    return this.call(event, amount);
  }

  private prepay(event: ContractEvent, amount: Money): Share[] {
    const { context } = this;
    const {
      state: { loan },
      interest,
      scheduled,
      account,
    } = this.parts;
    const { date } = event;
    const { freeWithinDays, applyTo } = loan.prepayment ?? {};
    const near = freeWithinDays === undefined ? [] : scheduled.ahead(date, date + freeWithinDays);
    const free = this.call(event, least(amount, totalOf(near)));
    scheduled.prepaidEarly(totalOf(free));
    if (totalOf(free) < amount) {
      refuse(context, event, prepaymentFaults(event, loan, context.calendar));
    }
    const isPerYear = feeStepOn(loan, date)?.percentPerYear !== undefined;
    const ahead = (): Instalment[] => scheduled.ahead(date, scheduled.lastDayAfter(date));
    const before = isPerYear ? ahead() : [];
    const charged = this.call(event, amount - totalOf(free), applyTo === 'last');
    scheduled.prepaid(totalOf(charged));
    const partsOf = (own: readonly Share[]): Instalment[] =>
      own.length === charged.length
        ? partsRemoved(before, ahead())
        : own.map(({ tranche: { maturity = NEVER }, amount: part }) => ({
            payDay: Math.min(maturity, scheduled.lastDayAfter(date)),
            amount: part,
          }));
    const shares = [...free, ...charged];
    account.raise(
      ...prepaymentFees(loan, interest.model, { shares: charged, date, partsOf }),
      ...this.interestOn(event, shares),
    );
    return shares;
  }

  private interestOn(event: ContractEvent, shares: readonly Share[]): Claim[] {
    const { context } = this;
    const {
      state: { loan },
      interest,
    } = this.parts;
    const { date: day, type, account } = event;
    const { withInterest, rerateAt: rate } = loan.prepayment ?? {};
    if (rate === undefined) {
      return withInterest === 'on-amount' ? interestOnAmount(interest, shares, day) : [];
    }
    if (loan.opening && shares.some(({ tranche }) => tranche.broughtForward)) {
      const date = formatDay(loan.opening.date);
      refuse(context, event, [message('withdrawal.history-unknown', { date })]);
    }
    // A payment's amount is cash that has already moved, so nothing can be set against it.
    const setOff = type === 'prepayment' ? { amount: totalOf(shares), account } : undefined;
    const withdrawal = { shares, day, rate, rounding: loan.interest.rounding };
    return rerateWithdrawal(context, interest, withdrawal).map((claim) => ({ ...claim, setOff }));
  }
}
