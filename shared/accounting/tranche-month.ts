import type { History, Rerating, Segment, Settlement, TrancheHistory } from '../accrual/history.js';
import { accruedIn, paidBy } from '../accrual/position.js';
import type { Span } from '../accrual/spans.js';
import { type Day, NEVER } from '../basics/day.js';
import { sumOf } from '../basics/fixed-point.js';
import type { Money } from '../basics/money.js';

/** What happened to one tranche in a month. */
export interface TrancheMonth {
  readonly tranche: TrancheHistory;
  readonly firstCharged: Day;
  readonly broughtForward: Money;
  readonly drawn: Money;
  readonly repayments: readonly Settlement[];
  readonly remainder: Money;
  /** All that begin by the month's end. None where the loan has one rate, and so accrues as a whole. */
  readonly segments: Segment[];
  /** Those of the month. */
  readonly reratings: Rerating[];
}

function principalIn(tranche: TrancheHistory, month: Span): TrancheMonth {
  const { drawnOn, amount } = tranche;
  const isNew = drawnOn >= month.from && !tranche.broughtForward;
  return {
    tranche,
    firstCharged: tranche.firstCharged,
    broughtForward: isNew ? 0n : amount - paidBy(tranche.repayments, month.from - 1),
    drawn: isNew ? amount : 0n,
    repayments: tranche.repayments.filter(({ date }) => date >= month.from && date <= month.to),
    remainder: amount - paidBy(tranche.repayments, month.to),
    segments: [],
    reratings: [],
  };
}

/** Every period adds a tranche of capitalised interest, and an act shows them as one. */
function together(months: readonly TrancheMonth[]): TrancheMonth[] {
  const [first] = months;
  if (!first) {
    return [];
  }
  const byOccasion = Map.groupBy(
    months.flatMap((own) => own.repayments).sort((a, b) => a.date - b.date),
    ({ date, writtenOff }) => `${date} ${writtenOff}`,
  );
  const repayments = [...byOccasion.values()].map(
    (own): Settlement => ({
      ...(own[0] as Settlement),
      amount: sumOf(own, ({ amount }) => amount),
    }),
  );
  const total = (figure: 'broughtForward' | 'drawn' | 'remainder'): Money =>
    sumOf(months, (own) => own[figure]);
  return [
    {
      ...first,
      broughtForward: total('broughtForward'),
      drawn: total('drawn'),
      remainder: total('remainder'),
      repayments,
    },
  ];
}

export function interestSegmentsIn(history: History, month: Span): Segment[] {
  return history.segments.filter(
    ({ kind, from, to }) => kind === 'interest' && from <= month.to && to >= month.from,
  );
}

/** The tranches that were outstanding on any day of the month, oldest first. */
export function trancheMonths(history: History, month: Span): TrancheMonth[] {
  const all = history.tranches
    .filter((tranche) => tranche.drawnOn <= month.to)
    .map((tranche) => principalIn(tranche, month))
    .filter((own) => own.broughtForward + own.drawn > 0n);
  const months = [
    ...all.filter(({ tranche }) => !tranche.isCapitalised),
    ...together(all.filter(({ tranche }) => tranche.isCapitalised)),
  ];
  const byName = Map.groupBy<string | undefined, TrancheMonth>(months, (own) => own.tranche.name);
  // A name can be used again once its tranche is repaid.
  const ownerOf = ({ tranche, from }: Segment | Rerating): TrancheMonth | undefined =>
    byName.get(tranche)?.findLast((own) => own.firstCharged <= from);
  for (const segment of interestSegmentsIn(history, { from: -NEVER, to: month.to })) {
    ownerOf(segment)?.segments.push(segment);
  }
  for (const rerating of history.reratings) {
    if (rerating.to >= month.from && rerating.to <= month.to) {
      ownerOf(rerating)?.reratings.push(rerating);
    }
  }
  return months;
}

export function interestIn(own: TrancheMonth, month: Span): Money {
  return (
    sumOf(own.segments, (segment) => accruedIn(segment, month.from, month.to)) +
    sumOf(own.reratings, (rerating) => rerating.amount)
  );
}
