import type { Due, History, ReplayInputs } from '../../accrual/history.js';
import { replay } from '../../accrual/replay.js';
import { type Day, endOfMonth } from '../../basics/day.js';
import { ACCRUAL_SPANS, type AccrualSpan, accruedOver, billsOf } from './accruals.js';
import type { BilledAmount } from './bill.js';
import type { BillCause } from './cause.js';
import type { CausePair } from './cause-pairs.js';
import { CauseFinder, type Disputed } from './causes.js';
import { amountOf, type BillPair, closestDues, distanceOf, pairBills } from './pairing.js';

/** Far enough to find the next bill of a yearly schedule. */
const LOOK_AHEAD_DAYS = 380;

/** Some rows of one date and kind, and what they are measured against. */
export interface Comparison extends BillPair<BilledAmount, Due> {
  /** `nearest` is a due of another date, if there is any. A `surplus` has nothing left to answer it. */
  readonly against: 'due' | 'accrual' | 'nearest' | 'surplus';
  readonly span?: AccrualSpan;
  readonly cause?: BillCause | undefined;
  /** Only where there is no one cause. */
  readonly causes?: CausePair | undefined;
}

export interface ComparedBill {
  readonly bill: BilledAmount;
  readonly comparison: Comparison;
}

/** One tranche's accrual, which may lie in more than one period. */
interface TrancheAccrual extends BilledAmount {
  readonly parts: readonly Due[];
}

interface Accrual {
  readonly span: AccrualSpan;
  readonly tranches: readonly TrancheAccrual[];
}

export function isEstimate(dues: readonly Due[], asOf: Day): boolean {
  return dues.some((due) => due.fixedOn > asOf || due.provisional);
}

export function differs({ bills, dues }: Comparison): boolean {
  return amountOf(bills) !== amountOf(dues);
}

/** Undefined unless the rows differ from what they are measured against. */
function disputed(comparison: Comparison): Disputed | undefined {
  const { bills, dues, span, against } = comparison;
  const [first] = bills;
  return first && against !== 'surplus' && differs(comparison)
    ? { date: first.date, kind: first.kind, amount: amountOf(bills), dues, span }
    : undefined;
}

function withCause(comparison: Comparison, finder: CauseFinder): Comparison {
  const bill = disputed(comparison);
  return bill ? { ...comparison, cause: finder.causeOf(bill) } : comparison;
}

/** It is asked last, of the one comparison that is shown, since each try adds to the chance of a coincidence. */
function withTwoCauses(comparison: Comparison, finder: CauseFinder): Comparison {
  const bill = comparison.cause ? undefined : disputed(comparison);
  return bill ? { ...comparison, causes: finder.pairOf(bill) } : comparison;
}

function againstNearest(history: History, bill: BilledAmount): Comparison {
  const sameKind = billsOf(history, bill.kind);
  const distance = (due: Due): number => Math.abs(due.date - bill.date);
  const date = sameKind.toSorted((a, b) => distance(a) - distance(b))[0]?.date;
  const ofDate = sameKind.filter((due) => due.date === date);
  return { bills: [bill], dues: closestDues(bill, ofDate), against: 'nearest' };
}

function againstAccrual(
  span: AccrualSpan,
  { bills, dues }: BillPair<BilledAmount, TrancheAccrual>,
): Comparison {
  return { bills, dues: dues.flatMap(({ parts }) => parts), against: 'accrual', span };
}

/** Spans that come to the same are one, so that a row is not matched once for each. */
function accrualsTo(history: History, { date, kind }: BilledAmount): Accrual[] {
  const all = ACCRUAL_SPANS.map((span) => {
    const byTranche = Map.groupBy(accruedOver(history, kind, span, date), (due) => due.tranche);
    const tranches = [...byTranche.values()].map((parts) => ({
      date,
      kind,
      amount: amountOf(parts),
      parts,
    }));
    return { span, tranches };
  });
  const totals = all.map(({ tranches }) => amountOf(tranches));
  return all.filter(
    ({ tranches }, at) => tranches.length > 0 && totals.indexOf(amountOf(tranches)) === at,
  );
}

/**
 * A row that matches no accrual may be a wrong one, or a bill under a wrong date. What gives its
 * amount decides, and failing that a month's last day is taken for an accrual.
 */
function likeliest(
  bill: BilledAmount,
  accruals: readonly Accrual[],
  finder: CauseFinder,
): Comparison {
  const nearest = againstNearest(finder.history, bill);
  const accrued = accruals.map(({ span, tranches }) =>
    againstAccrual(span, { bills: [bill], dues: closestDues(bill, tranches) }),
  );
  const isMonthEnd = bill.date === endOfMonth(bill.date) && accrued.length > 0;
  if (!differs(nearest)) {
    return nearest;
  }
  const tried = (isMonthEnd ? [...accrued, nearest] : [nearest, ...accrued]).map((one) =>
    withCause(one, finder),
  );
  const [closest = nearest] = tried
    .filter(({ against, dues }) => dues.length > 0 && (against === 'accrual' || !isMonthEnd))
    .toSorted((a, b) => Number(distanceOf(bill, a.dues) - distanceOf(bill, b.dues)));
  return tried.find(({ cause }) => cause) ?? closest;
}

function offDueDate(bills: readonly BilledAmount[], finder: CauseFinder): Comparison[] {
  const accruals = bills.slice(0, 1).flatMap((bill) => accrualsTo(finder.history, bill));
  const matched: Comparison[] = [];
  let rest = bills;
  for (const { span, tranches } of accruals) {
    const pairs = pairBills(rest, tranches).map((pair) => againstAccrual(span, pair));
    matched.push(...pairs.filter((one) => one.dues.length > 0 && !differs(one)));
    rest = rest.filter((bill) => !matched.some((one) => one.bills.includes(bill)));
  }
  const others = rest.map((bill): Comparison => {
    if (bill.amount === 0n) {
      return { bills: [bill], dues: [], against: 'due' };
    }
    return matched.some((one) => amountOf(one.bills) === bill.amount)
      ? { bills: [bill], dues: [], against: 'surplus' }
      : likeliest(bill, accruals, finder);
  });
  return [...matched, ...others];
}

function onDueDate(
  bills: readonly BilledAmount[],
  dues: readonly Due[],
  finder: CauseFinder,
): Comparison[] {
  return pairBills(bills, dues).map((pair) => {
    const isSurplus = pair.dues.length === 0 && amountOf(pair.bills) !== 0n;
    return withCause({ ...pair, against: isSurplus ? 'surplus' : 'due' }, finder);
  });
}

export function dateAndKind({ date, kind }: BilledAmount): string {
  return `${date} ${kind}`;
}

/** Each of a contract's bills, in their order, with what it is measured against. */
export function compareBills(
  inputs: ReplayInputs,
  bills: readonly BilledAmount[],
  asOf: Day,
): { history: History; compared: ComparedBill[] } {
  const last = bills.reduce((latest, bill) => Math.max(latest, bill.date), asOf);
  // A bill may be accepted before its date. Other plans are no part of what a bank bills.
  const events = inputs.events.filter(({ date, type }) => date <= asOf || type === 'billed');
  const options = { asOf, through: last + LOOK_AHEAD_DAYS, withPlans: true };
  const history = replay({ ...inputs, events }, options);
  const finder = new CauseFinder(inputs, history, bills);
  const duesByDate = Map.groupBy([...history.dues, ...history.capitalised], dateAndKind);
  const comparisons = [...Map.groupBy(bills, dateAndKind)].flatMap(([key, own]) => {
    const dues = duesByDate.get(key);
    const found = dues ? onDueDate(own, dues, finder) : offDueDate(own, finder);
    return found.map((one) => withTwoCauses(one, finder));
  });
  const byBill = new Map(
    comparisons.flatMap((one) => one.bills.map((bill) => [bill, one] as const)),
  );
  const compared = bills.flatMap((bill) => {
    const comparison = byBill.get(bill);
    return comparison ? [{ bill, comparison }] : [];
  });
  return { history, compared };
}
