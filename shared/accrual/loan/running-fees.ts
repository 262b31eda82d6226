import { type Day, NEVER } from '../../basics/day.js';
import type { Money } from '../../basics/money.js';
import { limitSteps } from '../../contracts/limit.js';
import type { Context } from '../context.js';
import type { Claim } from '../settlement/claim.js';
import type { Span } from '../spans.js';
import { limitUsed } from './event-rules.js';
import type { LoanState } from './loan-state.js';
import { MeteredCharge } from './metered-charge.js';

/** The fees that accrue day by day: on the unused limit, and for servicing the loan. */
export class RunningFees {
  private commitment: MeteredCharge | undefined;
  private servicing: MeteredCharge | undefined;
  private isBilledWithInterest = false;
  private billingDays: Day[] = [];

  constructor(
    private readonly context: Context,
    private readonly state: LoanState,
    private readonly chargedSpans: (from: Day, to: Day) => Span[],
  ) {}

  /** The next end of availability, if the commitment fee is billed then. */
  get nextDay(): Day {
    return this.isBilledWithInterest ? NEVER : (this.billingDays[0] ?? NEVER);
  }

  get hasUnbilled(): boolean {
    return this.commitment?.hasUnbilled === true || this.servicing?.hasUnbilled === true;
  }

  /** The last day that bears a fee even if nothing is owed and nothing can be drawn. */
  get chargedThrough(): Day {
    return this.state.loan.fees?.servicing?.on === 'limit' ? this.state.term.maturity : -NEVER;
  }

  /** Takes up the terms in force from a day. A fee that they drop is still billed as it would have been. */
  follow(from: Day): void {
    const {
      context,
      state: { loan, term },
    } = this;
    const { commitment, servicing } = loan.fees ?? {};
    const opening = loan.opening?.date === from - 1 ? loan.opening : undefined;
    if (commitment) {
      const first = Math.max(from, loan.start);
      this.commitment ??= new MeteredCharge(
        context,
        'commitment-fee',
        first,
        opening?.accruedCommitmentFee,
      );
      this.isBilledWithInterest = commitment.due === 'with-interest';
    }
    if (servicing) {
      const first = Math.max(from, this.firstServiced);
      this.servicing ??= new MeteredCharge(
        context,
        'servicing-fee',
        first,
        opening?.accruedServicingFee,
      );
    }
    if (this.commitment) {
      // Availability that runs with a yearly term ends with each term.
      const { availableUntil, ends } = term;
      const yearly = loan.limit?.availableUntil === undefined ? ends : [];
      const ahead = [...yearly.filter((end) => end < availableUntil), availableUntil].filter(
        (end) => end >= Math.max(from, loan.start),
      );
      this.billingDays = ahead.length === 0 && this.commitment.hasUnbilled ? [from] : ahead;
    }
  }

  /** On the figures at each day's opening, so it comes before the day's drawdowns. */
  accrue(from: Day, to: Day): void {
    const { loan, term, principal } = this.state;
    const { commitment, servicing } = loan.fees ?? {};
    if (commitment) {
      const used = limitUsed(loan, principal);
      const available = { from: Math.max(from, loan.start), to: Math.min(to, term.availableUntil) };
      for (const [span, limit] of this.limitsIn(available)) {
        this.commitment?.accrue(span, limit - used, commitment.rate);
      }
    }
    if (servicing) {
      const isOnLimit = servicing.on === 'limit';
      const last = isOnLimit ? Math.min(to, term.maturity) : to;
      for (const days of this.chargedSpans(Math.max(from, this.firstServiced), last)) {
        const bases = isOnLimit ? this.limitsIn(days) : [[days, principal.balance] as const];
        for (const [span, base] of bases) {
          this.servicing?.accrue(span, base, servicing.rate);
        }
      }
    }
  }

  billAvailability(day: Day): Claim[] {
    if (!this.commitment || this.nextDay !== day) {
      return [];
    }
    const { dayOff, interest } = this.state.loan;
    const payDay = Math.max(day, this.context.calendar.move(day, dayOff));
    this.billingDays.shift();
    return [this.commitment.bill(day, payDay, interest.rounding)];
  }

  billPeriod(day: Day, payDay: Day): Claim[] {
    const { rounding } = this.state.loan.interest;
    const commitment = this.isBilledWithInterest && this.commitment?.bill(day, payDay, rounding);
    return [...(commitment ? [commitment] : []), ...this.billServicing(day, payDay)];
  }

  billServicing(day: Day, payDay: Day): Claim[] {
    const { rounding } = this.state.loan.interest;
    return this.servicing ? [this.servicing.bill(day, payDay, rounding)] : [];
  }

  private get firstServiced(): Day {
    const { start, interest } = this.state.loan;
    return interest.countDrawdownDay ? start : start + 1;
  }

  private limitsIn({ from, to }: Span): (readonly [Span, Money])[] {
    const steps = limitSteps(this.state.loan);
    const limits: [Span, Money][] = [];
    for (const [at, step] of steps.entries()) {
      const last = (steps[at + 1]?.from ?? NEVER + 1) - 1;
      const span = { from: Math.max(from, step.from), to: Math.min(to, last) };
      if (span.from <= span.to) {
        limits.push([span, step.amount]);
      }
    }
    return limits;
  }
}
