import { type Day, NEVER } from '../../basics/day.js';
import type { Money } from '../../basics/money.js';
import type { Loan } from '../../contracts/contract.js';
import { Meter } from '../../interest/meter.js';
import { fixedPricer, type Pricer } from '../../interest/pricer.js';
import type { Context } from '../context.js';
import type { Term } from '../schedule/term.js';
import { type Claim, workingsOf } from '../settlement/claim.js';

type FeeTerms = NonNullable<NonNullable<Loan['fees']>['commitment']>;

/** The fee on the unused limit, from the start through the last day of availability. */
export class CommitmentFee {
  readonly billedWithInterest: boolean;
  private readonly meter: Meter;
  private readonly pricer: Pricer;
  private readonly billingDays: Day[];
  private billedThrough: Day;
  private broughtForward: Money;

  constructor(
    context: Context,
    private readonly loan: Loan,
    terms: FeeTerms,
    private readonly term: Term,
  ) {
    this.meter = new Meter(context, 'commitment-fee', loan.interest.rounding);
    this.pricer = fixedPricer(terms.rate, 'commitment-fee');
    this.billedWithInterest = terms.due === 'with-interest';
    this.billedThrough = loan.opening?.date ?? loan.start - 1;
    this.broughtForward = loan.opening?.accruedCommitmentFee ?? 0n;
    // Availability that runs with a yearly term ends with each term.
    const ends = loan.limit?.availableUntil === undefined ? term.ends : [term.availableUntil];
    const ahead = ends.filter((end) => end > this.billedThrough);
    const lapsed = ahead.length === 0 && this.broughtForward > 0n;
    this.billingDays = lapsed ? [this.billedThrough + 1] : ahead;
  }

  get nextDay(): Day {
    return this.billedWithInterest ? NEVER : (this.billingDays[0] ?? NEVER);
  }

  get hasUnbilled(): boolean {
    return this.meter.unbilled + this.broughtForward !== 0n;
  }

  accrue(from: Day, to: Day, unused: Money): void {
    const first = Math.max(from, this.loan.start);
    this.meter.charge(first, Math.min(to, this.term.availableUntil), unused, this.pricer);
  }

  bill(day: Day, payDay: Day): Claim {
    const metered = this.meter.bill();
    const workings = workingsOf(metered, this.billedThrough + 1, day, this.broughtForward);
    const amount = metered.amount + this.broughtForward;
    this.billingDays.shift();
    this.billedThrough = day;
    this.broughtForward = 0n;
    return { date: payDay, kind: 'commitment-fee', reason: 'period', amount, workings };
  }
}
