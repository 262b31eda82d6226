import type { Day } from '../../basics/day.js';
import { NEVER } from '../../basics/day.js';
import { least, sumOf } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';
import type { Loan } from '../../contracts/contract.js';
import type { ContractEvent } from '../../contracts/event.js';
import type { Principal } from '../../interest/principal.js';
import type { Context } from '../context.js';
import { refuse } from '../context.js';
import { ofType } from '../event-queue.js';
import type { Instalments } from '../schedule/instalments.js';
import type { Term } from '../schedule/term.js';
import type { Account } from '../settlement/account.js';
import type { Payment } from '../settlement/claim.js';
import { prepaymentFaults, repaymentFaults, sweepFaults } from './event-rules.js';
import type { Repayments } from './repayments.js';

/** Money that comes this long before its bill is held for it. */
export const EARLY_BUSINESS_DAYS = 5;

/** Enough to hold those business days, across the New Year's holidays. */
export const EARLY_CALENDAR_DAYS = 25;

/** The parts of a loan's replay that a repayment touches. */
export interface RepaidLoan {
  readonly loan: Loan;
  readonly term: Term;
  readonly principal: Principal;
  readonly instalments: Instalments;
  readonly repayments: Repayments;
  readonly account: Account;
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
      payments.push({ amount: this.repayOne(event, event.amount ?? 0n), account: event.account });
    }
    let paidToday = 0n;
    for (const event of ofType(events, 'payment')) {
      const { amount = 0n, kind, account } = event;
      const early = kind === 'principal' ? this.prepaidPart(event, paidToday) : 0n;
      const beyond = early > 0n ? this.repayOne(event, early) : 0n;
      isPrepaid ||= early > 0n;
      paidToday += kind === 'principal' ? amount - early : 0n;
      payments.push({ amount: amount - early, kind, account }, { amount: beyond, account });
    }
    return { payments: payments.filter(({ amount }) => amount > 0n), isPrepaid };
  }

  /** The instalments stay as they are, so it is the last ones that shrink. */
  writeOff({ date, tranche }: ContractEvent, amount: Money): Money {
    const { principal, repayments } = this.parts;
    const named = tranche === undefined ? undefined : principal.named(tranche);
    if (tranche !== undefined && !named) {
      return 0n;
    }
    const shares = named ? principal.call(amount, named) : principal.callLast(amount);
    const forgiven = sumOf(shares, (share) => share.amount);
    if (forgiven > 0n) {
      repayments.repay(shares, { date, amount: forgiven, writtenOff: true });
    }
    return forgiven;
  }

  /** More principal than is due is a prepayment, unless it is an instalment that comes a little early. */
  private prepaidPart({ date, amount = 0n }: ContractEvent, paidToday: Money): Money {
    const wanting = this.parts.account.wanting('principal', date) - paidToday;
    const excess = amount - wanting;
    if (excess <= 0n || (wanting > 0n && excess <= this.context.tolerance)) {
      return 0n;
    }
    let sum = 0n;
    for (const coming of this.principalAhead(date)) {
      sum += coming;
      if (excess === sum || (excess === coming && wanting >= 0n)) {
        return 0n;
      }
    }
    return least(excess, amount);
  }

  /** What falls due on each of the next few business days, as the loan stands. */
  private principalAhead(day: Day): Money[] {
    const { principal, instalments, term } = this.parts;
    const until = this.context.calendar.addBusinessDays(day, EARLY_BUSINESS_DAYS);
    const rows = [
      ...principal.outstanding.map(({ maturity = NEVER, notYetDue }) => ({
        payDay: maturity,
        amount: notYetDue,
      })),
      ...instalments.ahead(until),
      { payDay: term.maturity, amount: principal.notYetDue },
    ].filter(({ payDay }) => payDay <= until);
    let left = principal.notYetDue;
    return [
      ...Map.groupBy(
        rows.toSorted((a, b) => a.payDay - b.payDay),
        ({ payDay }) => payDay,
      ).values(),
    ].map((own) => {
      const amount = least(
        left,
        sumOf(own, (row) => row.amount),
      );
      left -= amount;
      return amount;
    });
  }

  /** Returns the part that found no principal to repay. */
  private repayOne(event: ContractEvent, amount: Money): Money {
    const { context } = this;
    const { loan, principal, instalments, repayments, account } = this.parts;
    const { date, tranche } = event;
    const reason = event.type === 'sweep' ? 'sweep' : 'prepayment';
    refuse(context, event, repaymentFaults({ ...event, amount }, principal));
    const shares = principal.call(
      amount,
      tranche === undefined ? undefined : principal.named(tranche),
    );
    const repaid = sumOf(shares, (share) => share.amount);
    if (reason === 'sweep') {
      // A sweep leaves the instalments as they are, so it is the last ones that shrink.
      refuse(context, event, sweepFaults(event, context.calendar));
    } else {
      refuse(context, event, prepaymentFaults(event, loan, context.calendar));
      instalments.prepay(repaid);
      for (const fee of repayments.prepaymentFees(shares, date)) {
        account.raise(fee);
      }
    }
    for (const claim of repayments.claims(shares, date, reason)) {
      account.dues.raiseAndPay(claim, event.account);
    }
    return amount - repaid;
  }
}
