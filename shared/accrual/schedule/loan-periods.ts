import { type Day, NEVER } from '../../basics/day.js';
import type { Loan } from '../../contracts/contract.js';
import type { Context } from '../context.js';
import { type Period, periodsBefore } from './periods.js';
import { firmMaturity, type Term } from './term.js';

function planned(context: Context, loan: Loan, term: Term): [scheduled: Period[], last: Period] {
  const { finalEnd, maturity } = term;
  const { schedule, accrueToMovedMaturity } = loan.interest;
  const before = Math.min(finalEnd, maturity, context.through + 1);
  const end = accrueToMovedMaturity === false ? Math.min(finalEnd, maturity) : maturity;
  return [
    periodsBefore(context, schedule, before, firmMaturity(term)),
    { stated: finalEnd, end, payDay: maturity },
  ];
}

/** A loan's interest periods, as the terms in force give them. */
export class LoanPeriods {
  /** The start, and each period's end: past and to come. */
  starts: readonly Day[];
  /** The last of them runs to maturity. */
  private coming: Period[];

  /** `after` is the date of an opening position. A bill that is drawn up on it is still to come. */
  constructor(
    private readonly context: Context,
    loan: Loan,
    term: Term,
    after: Day,
  ) {
    const all = planned(context, loan, term).flat();
    this.starts = [loan.start, ...all.map(({ end }) => end)];
    this.coming = all.filter(({ end, payDay }) => end >= after && payDay > after);
  }

  get running(): Period | undefined {
    return this.coming[0];
  }

  get nextDay(): Day {
    return this.coming[0]?.end ?? NEVER;
  }

  get areOver(): boolean {
    return this.coming.length === 0;
  }

  /** The running period is not cut: it ends at the first end that the new terms give. */
  replan(loan: Loan, term: Term, from: Day, isNewEnd: boolean): void {
    if (this.areOver && !isNewEnd) {
      return;
    }
    const [scheduled, last] = planned(this.context, loan, term);
    this.coming = [
      ...scheduled.filter(({ end }) => end >= from),
      { ...last, end: Math.max(last.end, from) },
    ];
    const past = this.starts.filter((start, at) => at === 0 || start < from);
    this.starts = [...past, ...this.coming.map(({ end }) => end)];
  }

  close(): void {
    this.coming.shift();
  }
}
