import { type Day, NEVER } from '../../basics/day.js';
import { dayFraction, fractionOn, WHOLE_DAY } from '../../basics/day-count.js';
import { YEAR_PARTS } from '../../basics/exact.js';
import type { Money } from '../../basics/money.js';
import { ONE_PERCENT, type Rate } from '../../basics/rate.js';
import type { DueKind } from '../../contracts/common-terms.js';
import type { Contract } from '../../contracts/contract.js';
import type { LatePenalty } from '../../contracts/penalty-terms.js';
import { seriesReader, withFallback } from '../../interest/index-reader.js';
import { Meter } from '../../interest/meter.js';
import { type ExactRate, multiplied } from '../../interest/multiples.js';
import type { Pricer } from '../../interest/pricer.js';
import type { Context } from '../context.js';
import { ofType } from '../event-queue.js';
import { outside, type Span, spansOf } from '../spans.js';
import { type Claim, type OpenDue, workingsOf } from './claim.js';

const BEARING_NONE: readonly DueKind[] = ['penalty', 'fine', 'cost'];

/** The field of `penalties` that holds the rule for an overdue kind. */
export function penaltyField(kind: string): 'principal' | 'interestAndFees' {
  return kind === 'principal' ? 'principal' : 'interestAndFees';
}

function ruleFor({ penalties }: Contract, kind: DueKind): LatePenalty | undefined {
  return BEARING_NONE.includes(kind) ? undefined : penalties?.[penaltyField(kind)];
}

/** A negative rate gives no penalty, and never a reward. */
function timesOrNil(rate: ExactRate, times: Rate): ExactRate {
  return rate.rate > 0n ? multiplied(rate, times) : { rate: 0n, fine: undefined };
}

function indexPricer(context: Context, rule: Extract<LatePenalty, { index: string }>): Pricer {
  const { index, tenor, times, perDay } = rule;
  const read = withFallback(context, { index }, seriesReader(context, index, tenor));
  const share = perDay && dayFraction(perDay.weight, perDay.basis, NEVER);
  return (day) => {
    const value = read(day);
    const fraction = share ?? fractionOn('ACT/ACT', day);
    return {
      ...value,
      ...timesOrNil(value.fixing, times ?? ONE_PERCENT),
      multiplier: times,
      fraction,
    };
  };
}

function penaltyPricer(context: Context, rule: LatePenalty, loanRate: Pricer): Pricer {
  if ('index' in rule) {
    return indexPricer(context, rule);
  }
  if ('timesRate' in rule) {
    const times = rule.timesRate;
    return (day) => {
      const price = loanRate(day);
      return { ...price, ...timesOrNil(price, times), times };
    };
  }
  const isYearly = 'rate' in rule;
  const rate = isYearly ? rule.rate : rule.percentPerDay;
  return (day) => {
    const fraction = isYearly ? fractionOn('ACT/ACT', day) : WHOLE_DAY;
    return { rate, provisional: false, until: NEVER, fraction };
  };
}

/** The penalty on each overdue due, rounded due by due. */
export class LatePenalties {
  private readonly meters = new Map<Claim, Meter>();
  private readonly waivers: readonly Span[];

  constructor(
    private readonly context: Context,
    private readonly loanRate: Pricer,
  ) {
    this.waivers = spansOf(ofType(context.events, 'penalty-waiver'));
  }

  /** By the rule that is in force on the charged days. */
  accrue({ claim, due, unpaid }: OpenDue, from: Day, to: Day): void {
    const { context } = this;
    const { date, kind, tranche } = claim;
    const rule = ruleFor(context.terms, kind);
    if (!rule) {
      return;
    }
    const { graceDays = 0, capPercent } = rule;
    const meter = this.meters.getOrInsertComputed(
      claim,
      () => new Meter(context, 'penalty', tranche, { date, kind }),
    );
    meter.ceiling = capPercent && due.amount * capPercent * BigInt(YEAR_PARTS);
    const pricer = penaltyPricer(context, rule, claim.pricer ?? this.loanRate);
    for (const span of outside(this.waivers, Math.max(from, date + graceDays + 1), to)) {
      meter.charge(span.from, span.to, unpaid, pricer);
    }
  }

  /** What clearing this due today would bring. */
  runUp(claim: Claim): Money {
    return this.meters.get(claim)?.unbilled ?? 0n;
  }

  /** The penalty falls due on the day that its due is cleared. It was charged through `through`. */
  close(claim: Claim, day: Day, through: Day): Claim | undefined {
    const metered = this.meters.get(claim)?.bill();
    this.meters.delete(claim);
    return (
      metered && {
        date: day,
        kind: 'penalty',
        reason: 'late-payment',
        amount: metered.amount,
        tranche: claim.tranche,
        workings: workingsOf(metered, claim.date + 1, through),
        overdue: { date: claim.date, kind: claim.kind },
      }
    );
  }
}
