import { addDays } from './dates.js';
import {
  decimal,
  type Fraction,
  fraction,
  interestOn,
  minus,
  plus,
  RunningTotal,
  round,
  times,
  total,
  ZERO,
} from './fractions.js';
import type { Life } from './life.js';
import type { Part, Tranche } from './principal.js';
import { required } from './rates.js';

interface InterestBill {
  amount: bigint;
  tranche?: string | undefined;
}

/** How a loan's tranches earn interest, and how it is rounded. */
export interface Interest {
  rateOf(tranche: Tranche): Fraction;
  charge(tranche: Tranche, yearShare: Fraction): void;
  earned(): bigint;
  nextBill(): bigint;
  bill(): InterestBill[];
  drawn?(tranche: Tranche): void;
  repaid?(tranche: Tranche, amount: bigint): void;
  endTerm?(date: string, extended: boolean): void;
}

/** What one kopeck of a tranche has earned. */
interface Yield {
  years: Fraction;
  /** By the number of the bill that takes it. */
  byBill: Map<number, Fraction>;
}

/** Fixed, floating and per-tranche rates: each day's interest is final once it has accrued. */
export class DailyInterest implements Interest {
  private readonly totals = new Map<string | undefined, RunningTotal>();
  private readonly yields = new Map<Tranche, Yield>();
  private billsOut = 0;
  private rerated = 0n;

  constructor(private readonly life: Life) {}

  rateOf({ fixedRate, drawdown }: Tranche) {
    const { rates, date, periodStart } = this.life;
    return fixedRate ? decimal(fixedRate) : rates.on(date, periodStart, drawdown?.spread);
  }

  charge(tranche: Tranche, yearShare: Fraction) {
    const isReplaced = this.life.terms.penalties?.principal?.insteadOfInterest;
    const base = isReplaced ? tranche.notYetDue : tranche.balance;
    const unit = interestOn(1n, this.rateOf(tranche), yearShare);
    this.totalOf(this.keyOf(tranche)).add(times(fraction(base), unit));
    const own = this.yieldOf(tranche);
    // The rate of a withdrawal reads no fixing.
    own.years = plus(own.years, this.life.feeShare());
    own.byBill.set(this.billsOut, plus(own.byBill.get(this.billsOut) ?? ZERO, unit));
  }

  earned() {
    return total([...this.totals.values()].map((sum) => sum.earned())) + this.rerated;
  }

  /** For a loan with one rate. */
  unbilled(more = ZERO) {
    return this.totalOf(undefined).unbilled(more);
  }

  nextBill() {
    return total([...this.totals.values()].map((sum) => sum.unbilled()));
  }

  bill() {
    this.billsOut += 1;
    return [...this.totals].map(([tranche, sum]) => ({ tranche, amount: sum.bill() }));
  }

  /** Bills what prepaid parts have earned since the last bill, and leaves the next one less. */
  billParts(parts: Part[]): InterestBill[] {
    return [...Map.groupBy(parts, (part) => this.keyOf(part.tranche))].map(([tranche, own]) => {
      const amount = round(this.shareOfBill(own, this.billsOut));
      this.totalOf(tranche).billAhead(amount);
      return { tranche, amount };
    });
  }

  /** What withdrawn parts earn at that rate for their whole life, less what was billed on them. */
  rerate(parts: Part[], percent: Fraction) {
    const earned = parts
      .filter(({ tranche }) => tranche.drawdown)
      .map(({ tranche, amount }) => interestOn(amount, percent, this.yieldOf(tranche).years))
      .reduce(plus, ZERO);
    const shares = Array.from({ length: this.billsOut }, (_, at) => this.shareOfBill(parts, at));
    const isCumulative = this.life.terms.interest.rounding === 'cumulative';
    const billed = isCumulative ? round(shares.reduce(plus, ZERO)) : total(shares.map(round));
    this.totalOf(undefined).add(minus(ZERO, this.shareOfBill(parts, this.billsOut)));
    this.rerated += round(earned) - billed;
    return round(earned) - billed;
  }

  private shareOfBill(parts: Part[], bill: number) {
    return parts
      .map(({ tranche, amount }) =>
        times(fraction(amount), this.yieldOf(tranche).byBill.get(bill) ?? ZERO),
      )
      .reduce(plus, ZERO);
  }

  private keyOf({ name }: Tranche) {
    return this.life.terms.interest.rate.type === 'per-tranche' ? name : undefined;
  }

  private totalOf(key: string | undefined) {
    return this.totals.getOrInsert(key, new RunningTotal(() => this.life.terms.interest.rounding));
  }

  private yieldOf(tranche: Tranche) {
    return this.yields.getOrInsert(tranche, { years: ZERO, byBill: new Map() });
  }
}

/** A tranche since its drawdown, or since the term was last extended. */
interface Use {
  pricedOn: string;
  days: number;
  years: Fraction;
  /** Set at the last term's end. */
  keptRate?: Fraction;
}

export class InterestByTenor implements Interest {
  private readonly uses = new Map<Tranche, Use>();
  private repaidParts = 0n;
  private billed = 0n;

  constructor(private readonly life: Life) {}

  drawn(tranche: Tranche) {
    this.uses.set(tranche, { pricedOn: this.life.date, days: 0, years: ZERO });
  }

  rateOf(tranche: Tranche) {
    return this.rateFor(this.useOf(tranche));
  }

  charge(tranche: Tranche, yearShare: Fraction) {
    const use = this.useOf(tranche);
    use.days += 1;
    use.years = plus(use.years, yearShare);
  }

  repaid(tranche: Tranche, amount: bigint) {
    const use = this.useOf(tranche);
    this.repaidParts += round(interestOn(amount, this.rateFor(use, use.days), use.years));
  }

  endTerm(date: string, extended: boolean) {
    for (const [tranche, use] of [...this.uses].filter(([{ balance }]) => balance > 0n)) {
      if (extended) {
        this.repaid(tranche, tranche.balance);
        this.uses.set(tranche, { pricedOn: addDays(date, 1), days: 0, years: ZERO });
      } else {
        use.keptRate = this.rateFor(use, use.days);
      }
    }
  }

  earned() {
    const remainders = [...this.uses]
      .filter(([tranche, use]) => tranche.balance > 0n && use.days > 0)
      .map(([tranche, use]) => round(interestOn(tranche.balance, this.rateFor(use), use.years)));
    return this.repaidParts + total(remainders);
  }

  nextBill() {
    return this.earned() - this.billed;
  }

  bill() {
    const amount = this.nextBill();
    this.billed += amount;
    return [{ amount }];
  }

  private rateFor({ keptRate, pricedOn }: Use, daysUsed?: number) {
    return keptRate ?? this.life.ratesOn(pricedOn).ofDrawdown(pricedOn, daysUsed);
  }

  private useOf(tranche: Tranche) {
    return required(this.uses.get(tranche), 'a drawn tranche');
  }
}
