import type { Day } from '../../basics/day.js';
import type { Money } from '../../basics/money.js';
import { Meter, type Rounding } from '../../interest/meter.js';
import { fixedPricer } from '../../interest/pricer.js';
import type { Steps } from '../../interest/steps.js';
import type { Context } from '../context.js';
import type { AccrualKind } from '../history.js';
import { type Claim, workingsOf } from '../settlement/claim.js';
import type { Span } from '../spans.js';

/** A stated rate on some base, billed from time to time: a fee that accrues, or the covenant penalty. */
export class MeteredCharge {
  private readonly meter: Meter;

  /** `from` is the first day of its first bill. */
  constructor(
    context: Context,
    private readonly kind: Exclude<AccrualKind, 'interest'>,
    private from: Day,
    private broughtForward: Money = 0n,
  ) {
    this.meter = new Meter(context, kind);
  }

  get hasUnbilled(): boolean {
    return this.meter.unbilled + this.broughtForward !== 0n;
  }

  accrue({ from, to }: Span, base: Money, rate: Steps): void {
    const term = this.kind === 'penalty' ? 'rate' : this.kind;
    this.meter.charge(from, to, base, fixedPricer(rate, term));
  }

  bill(day: Day, payDay: Day, rounding?: Rounding): Claim {
    const { kind, broughtForward } = this;
    const metered = this.meter.bill(rounding);
    const workings = workingsOf(metered, this.from, day, broughtForward);
    const reason = kind === 'penalty' ? 'covenant' : 'period';
    this.from = day + 1;
    this.broughtForward = 0n;
    return { date: payDay, kind, reason, amount: metered.amount + broughtForward, workings };
  }
}
