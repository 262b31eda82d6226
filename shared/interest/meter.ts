import type { Day } from '../basics/day.js';
import { type Exact, roundExact } from '../basics/exact.js';
import type { Money } from '../basics/money.js';
import { interestOn } from './multiples.js';
import type { Pricer } from './pricer.js';
import type { PricingContext } from './pricing-context.js';
import type { AccrualKind, Pricing, Segment } from './segments.js';

export type Rounding = 'per-period' | 'cumulative';

/** What a meter has run up since it was last billed. */
export interface MeterBill {
  readonly amount: Money;
  readonly segments: readonly Segment[];
  /** What parts that were repaid early took with them, of all that the segments earned. */
  readonly takenOut: Money;
}

type OpenSegment = Omit<Segment, 'to'> & { to: Day };

function samePricing(a: Pricing, b: Pricing): boolean {
  return (
    a.rate === b.rate &&
    a.fixing === b.fixing &&
    a.provisional === b.provisional &&
    a.spread === b.spread &&
    a.floor === b.floor &&
    a.multiplier === b.multiplier &&
    a.rateFloor === b.rateFloor &&
    a.cap === b.cap &&
    a.fallbackSpread === b.fallbackSpread
  );
}

/** One running total that is rounded as a whole: it adds exact amounts and divides only to bill. */
export class Meter {
  /** The running total never passes this. */
  ceiling: Exact | undefined;
  /** The segments of each bill so far. */
  readonly billed: (readonly Segment[])[] = [];
  /** The unrounded total since rounding last started afresh. */
  private exact: Exact = 0n;
  /**
   * The unbilled amount less the rounded total. Under cumulative rounding, with 100.00 billed from
   * a total that is now 250.00, it is -100.00, and 150.00 is unbilled.
   */
  private offset: Money = 0n;
  private takenOut: Money = 0n;
  private running: OpenSegment[] = [];
  /** The running total was restated after this segment, so it cannot be lengthened. */
  private sealed: Segment | undefined;

  constructor(
    private readonly context: PricingContext,
    private readonly kind: AccrualKind,
    private readonly tranche?: string,
    private readonly overdue?: Segment['overdue'],
  ) {}

  get total(): Money {
    return roundExact(this.exact);
  }

  get unbilled(): Money {
    return this.total + this.offset;
  }

  get unbilledSegments(): readonly Segment[] {
    return this.running;
  }

  /** What would be unbilled if so much more accrued. */
  unbilledWith(more: Exact): Money {
    return roundExact(this.exact + more) + this.offset;
  }

  charge(from: Day, to: Day, balance: Money, pricer: Pricer, quantity = 1n): void {
    const { ceiling } = this;
    if (balance <= 0n) {
      return;
    }
    for (let day = from; day <= to && (ceiling === undefined || this.exact < ceiling);) {
      let price = pricer(day);
      const { weight, basis, parts, until } = price.fraction ?? this.context.days.on(day);
      let last = Math.min(to, price.until, until);
      let perDay = interestOn(balance, price, parts);
      if (ceiling !== undefined && perDay > 0n) {
        const room: Exact = ceiling - this.exact;
        last = Math.min(last, day + Math.max(0, Number(room / perDay) - 1));
        price = room < perDay ? { ...price, reachesCap: true } : price;
        perDay = room < perDay ? room : perDay;
      }
      const open = this.running[this.running.length - 1];
      if (open && this.continues(open, day, perDay, quantity, price) && open.balance === balance) {
        open.to = last;
      } else {
        this.open({
          kind: this.kind,
          tranche: this.tranche,
          overdue: this.overdue,
          from: day,
          to: last,
          balance,
          quantity,
          pricing: price,
          weight,
          basis,
          carry: this.exact,
          perDay,
        });
      }
      this.exact += last === day ? perDay : perDay * BigInt(last - day + 1);
      day = last + 1;
    }
  }

  /** Replaces the running total with `exact`, and adds `change` to what is unbilled. */
  restate(exact: Exact, change: Money): void {
    const unbilled = this.unbilled + change;
    this.exact = exact;
    this.offset = unbilled - this.total;
    this.sealed = this.running.at(-1);
  }

  /** A part's interest is billed ahead, so the next bill is less by as much. */
  billAhead(amount: Money): void {
    this.offset -= amount;
    this.takenOut += amount;
  }

  /** Takes back what a part has earned since the last bill. Returns how much less is unbilled. */
  withdraw(earned: Exact): Money {
    const left: Exact = this.exact - earned;
    const amount = this.total - roundExact(left);
    this.restate(left, -amount);
    this.takenOut += amount;
    return amount;
  }

  bill(rounding: Rounding = 'per-period'): MeterBill {
    const { total, takenOut } = this;
    const bill = { amount: total + this.offset, segments: this.running, takenOut };
    this.billed.push(this.running);
    this.running = [];
    this.takenOut = 0n;
    this.offset = rounding === 'cumulative' ? -total : 0n;
    this.exact = rounding === 'cumulative' ? this.exact : 0n;
    return bill;
  }

  private continues(
    open: Segment,
    day: Day,
    perDay: Exact,
    quantity: bigint,
    price: Pricing,
  ): boolean {
    return (
      open.perDay === perDay &&
      open.to === day - 1 &&
      open !== this.sealed &&
      open.quantity === quantity &&
      samePricing(open.pricing, price)
    );
  }

  private open(segment: OpenSegment): void {
    this.running.push(segment);
    this.context.segments.push(segment);
  }
}
