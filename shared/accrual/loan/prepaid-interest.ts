import { type Day, NEVER } from '../../basics/day.js';
import { countDays, partsOf } from '../../basics/day-count.js';
import { type Exact, roundExact } from '../../basics/exact.js';
import { sumOf } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';
import type { Rate } from '../../basics/rate.js';
import { openingDate } from '../../contracts/contract.js';
import type { InterestModel } from '../../interest/interest-model.js';
import type { Meter, Rounding } from '../../interest/meter.js';
import { interestOn } from '../../interest/multiples.js';
import type { Share } from '../../interest/principal.js';
import type { Context } from '../context.js';
import type { Rerating, Segment } from '../history.js';
import type { Claim } from '../settlement/claim.js';
import type { LoanInterest } from './loan-interest.js';
import { byDue, ownTranche } from './repayments.js';

/** What a share earned of some segments: the days since it was drawn, on its own amount. */
function partOf(segments: readonly Segment[], { tranche, amount }: Share): Segment[] {
  return segments
    .filter(({ to }) => to >= tranche.firstCharged)
    .map((segment) => ({
      ...segment,
      from: Math.max(segment.from, tranche.firstCharged),
      balance: amount,
      carry: 0n,
      perDay: (segment.perDay / segment.balance) * amount,
    }));
}

export function exactSum(segments: readonly Segment[]): Exact {
  return sumOf(segments, ({ from, to, perDay }) => perDay * BigInt(to - from + 1));
}

function meterOf(model: InterestModel, [first]: readonly Share[]): Meter | undefined {
  return first && model.meterOf(first.tranche);
}

/** Bills what the prepaid amount has earned since the last bill, rounded alone. */
export function interestOnAmount(
  interest: LoanInterest,
  shares: readonly Share[],
  day: Day,
): Claim[] {
  const { model } = interest;
  return byDue(model, shares).map((own) => {
    const meter = meterOf(model, own);
    const segments = own.flatMap((share) => partOf(meter?.unbilledSegments ?? [], share));
    const amount = roundExact(exactSum(segments));
    const from = Math.min(day, ...segments.map((segment) => segment.from));
    meter?.billAhead(amount);
    const workings = { from, to: day, segments, reratings: [], broughtForward: 0n };
    return {
      date: day,
      kind: 'interest',
      reason: 'prepayment',
      amount,
      workings,
      ...ownTranche(model, own),
    };
  });
}

/** What the shares' earlier bills held of them, rounded as those bills were. */
function billedOn(meter: Meter, shares: readonly Share[], rounding: Rounding): Money {
  const bills = rounding === 'cumulative' ? [meter.billed.flat()] : meter.billed;
  return sumOf(bills, (bill) =>
    roundExact(exactSum(shares.flatMap((share) => partOf(bill, share)))),
  );
}

/** A sum that is withdrawn early, and the rate that it then earns. */
export interface Withdrawal {
  readonly shares: readonly Share[];
  readonly day: Day;
  readonly rate: Rate;
  readonly rounding: Rounding;
}

/**
 * The withdrawn part earns one rate for its whole life. With 811,475.40 billed on it and 497.27 earned,
 * the due is −810,978.13. What it has accrued since the last bill is never billed.
 */
export function rerateWithdrawal(
  context: Context,
  { model }: LoanInterest,
  withdrawal: Withdrawal,
): Claim[] {
  const { shares, day, rounding } = withdrawal;
  const meter = meterOf(model, shares);
  const reratings: Rerating[] = [];
  if (!meter) {
    return [];
  }
  // The sums are running ones, so that all the shares together are rounded once.
  let [exact, earned, due]: [Exact, Money, Money] = [0n, 0n, 0n];
  for (const [at, share] of shares.entries()) {
    const { tranche, amount: balance } = share;
    // Capitalised interest is itself being taken back, so it has earned nothing.
    const rate: Rate = tranche.isCapitalised ? 0n : withdrawal.rate;
    const from = Math.max(tranche.firstCharged, (openingDate(context.terms) ?? -NEVER) + 1);
    const fractions = countDays([{ from, to: day }], context.days.on);
    exact += interestOn(balance, { rate }, partsOf(fractions));
    const dueSoFar = roundExact(exact) - billedOn(meter, shares.slice(0, at + 1), rounding);
    const unbilled = meter.withdraw(exactSum(partOf(meter.unbilledSegments, share)));
    reratings.push({
      tranche: tranche.name,
      reason: 'withdrawn',
      from,
      to: day,
      fractions,
      balance,
      pricing: { rate, provisional: false },
      previousRate: model.loanRate(day).rate,
      billed: partOf(meter.billed.flat(), share),
      interest: roundExact(exact) - earned,
      amount: dueSoFar - due - unbilled,
    });
    [earned, due] = [roundExact(exact), dueSoFar];
  }
  context.reratings.push(...reratings);
  const workings = { from: day, to: day, segments: [], reratings, broughtForward: 0n };
  const isProvisional = reratings.some(({ billed }) =>
    billed?.some(({ pricing }) => pricing.provisional),
  );
  return [
    { date: day, kind: 'interest', reason: 'withdrawal', amount: due, workings, isProvisional },
  ];
}
