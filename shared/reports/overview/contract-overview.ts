import { type OpenItem, openDeadlines, openItems } from '../../accounting/open-items.js';
import type { History, Segment } from '../../accrual/history.js';
import type { Plan } from '../../accrual/plans.js';
import { plansOf } from '../../accrual/plans.js';
import { accruedIn, balanceEffect } from '../../accrual/position.js';
import {
  addMonths,
  type Day,
  endOfMonth,
  formatDay,
  NEVER,
  startOfMonth,
} from '../../basics/day.js';
import { divideRounded, sumOf } from '../../basics/fixed-point.js';
import { formatMoney, type Money } from '../../basics/money.js';
import { formatRate, ONE_PERCENT, type Rate } from '../../basics/rate.js';
import { type Contract, counterparty } from '../../contracts/contract.js';
import { termsOn } from '../../contracts/timeline.js';
import { seriesLabel } from '../../market/indices.js';

const CHART_MONTHS = 36;
const AVERAGE_RATE_STEP: Rate = ONE_PERCENT / 10_000n;

/** All that is to be paid on one date. */
export interface OverviewPayment {
  readonly date: string;
  readonly principal: string;
  /** With interest and charges, and after any credit is set off. */
  readonly amount: string;
  /** A plan brings it about, or changes it. */
  readonly isPlanned?: true | undefined;
  /** A pending bank line may have paid it. */
  readonly mayBePaid?: true | undefined;
}

/** A contract at the close of the run date, as plain JSON. */
export interface ContractOverview {
  readonly id: string;
  readonly title?: string | undefined;
  readonly counterparty?: string | undefined;
  readonly side: Contract['side'];
  readonly currency: string;
  /** Left out while the loan extends itself. */
  readonly maturity?: string | undefined;
  readonly principal: string;
  /** Unpaid interest, fees, penalties and costs, billed or not, less credit. */
  readonly accrued: string;
  /** Interest earned since the first of the month. */
  readonly monthInterest: string;
  /** Weighted by balance where tranches differ. Left out while nothing bears interest. */
  readonly rate?: string | undefined;
  /** The indices behind the rate. Empty if it is fixed. */
  readonly indices: readonly string[];
  readonly arrears: readonly OverviewPayment[];
  /** From the run date on. */
  readonly payments: readonly OverviewPayment[];
  readonly deadlines: readonly { readonly date: string; readonly title: string }[];
  /** Left out if there are none. */
  readonly plans?: readonly Plan[] | undefined;
  readonly provisional: boolean;
  readonly finished: boolean;
  /** The principal at each of the chart's month ends on which it differs from the one before. */
  readonly balances: readonly { readonly date: string; readonly principal: string }[];
}

/** The first month end on the chart of balances. */
export function chartStart(asOf: Day): Day {
  return addMonths(startOfMonth(asOf), 1 - CHART_MONTHS) - 1;
}

function monthEndBalances({ movements, asOf }: History): ContractOverview['balances'] {
  const first = chartStart(asOf);
  const thisMonth = startOfMonth(asOf);
  const closings = new Map<Day, Money>();
  let principal = 0n;
  for (const movement of movements) {
    if (movement.kind === 'principal' && movement.type !== 'due' && movement.date < thisMonth) {
      principal += balanceEffect(movement);
      closings.set(movement.date <= first ? first : endOfMonth(movement.date), principal);
    }
  }
  return [...closings]
    .filter(([, closing], at, all) => closing !== (all[at - 1]?.[1] ?? 0n))
    .map(([date, closing]) => ({ date: formatDay(date), principal: formatMoney(closing) }));
}

/** One pass, where `outstandingOn` would take one for each kind. */
function positionOf(
  history: History,
): Pick<ContractOverview, 'principal' | 'accrued' | 'monthInterest'> {
  const { asOf } = history;
  const monthStart = startOfMonth(asOf);
  let [principal, accrued, monthInterest] = [0n, 0n, 0n];
  for (const movement of history.movements) {
    const change = movement.date <= asOf ? balanceEffect(movement) : 0n;
    const isAccepted = movement.type === 'adjustment' && movement.kind === 'interest';
    monthInterest += isAccepted && movement.date >= monthStart ? change : 0n;
    if (movement.kind === 'principal') {
      principal += change;
    } else {
      accrued += movement.kind === 'credit' ? -change : change;
    }
  }
  for (const segment of history.segments) {
    accrued += accruedIn(segment, segment.from, asOf);
    monthInterest += segment.kind === 'interest' ? accruedIn(segment, monthStart, asOf) : 0n;
  }
  for (const { to, amount } of history.reratings) {
    accrued += to <= asOf ? amount : 0n;
    monthInterest += to <= asOf && to >= monthStart ? amount : 0n;
  }
  return {
    principal: formatMoney(principal),
    accrued: formatMoney(accrued),
    monthInterest: formatMoney(monthInterest),
  };
}

function segmentsOn({ segments }: History, day: Day): Segment[] {
  return segments.filter(
    ({ kind, from, to, quantity }) =>
      kind === 'interest' && from <= day && day <= to && quantity > 0n,
  );
}

function averageRate(segments: readonly Segment[]): string | undefined {
  const first = segments[0]?.pricing.rate;
  if (segments.every((segment) => segment.pricing.rate === first)) {
    return first === undefined ? undefined : formatRate(first);
  }
  const weighted = sumOf(segments, (segment) => segment.balance * segment.pricing.rate);
  const balance = sumOf(segments, (segment) => segment.balance);
  return formatRate(divideRounded(weighted, balance * AVERAGE_RATE_STEP) * AVERAGE_RATE_STEP);
}

function pricing(history: History): Pick<ContractOverview, 'rate' | 'indices'> {
  const today = segmentsOn(history, history.asOf);
  // The drawdown day is free, so a new loan shows the rate of its first charged day.
  const segments = today.length > 0 ? today : segmentsOn(history, history.asOf + 1);
  const indices = segments.flatMap(({ pricing: { fixing } }) =>
    fixing ? [seriesLabel(fixing.index, fixing.tenor ?? '')] : [],
  );
  return { rate: averageRate(segments), indices: [...new Set(indices)] };
}

function byDate(items: readonly OpenItem[], { possiblePayments }: History): OverviewPayment[] {
  return [...Map.groupBy(items, (item) => item.date)].map(([date, own]) => ({
    date: formatDay(date),
    principal: formatMoney(sumOf(own, (item) => (item.kind === 'principal' ? item.amount : 0n))),
    amount: formatMoney(sumOf(own, (item) => item.amount)),
    ...(own.some((item) => item.isPlanned) && { isPlanned: true }),
    ...(possiblePayments.some(({ dueDate }) => dueDate === date) && { mayBePaid: true }),
  }));
}

/** Payments and deadlines reach as far as the forecast, and include the plans of `planned`. */
export function contractOverview(history: History, planned: History = history): ContractOverview {
  const { asOf, maturity } = history;
  const contract = termsOn(history.contract, asOf);
  const items = openItems(planned, history);
  const plans = plansOf(planned);
  return {
    id: contract.id,
    title: contract.title,
    counterparty: counterparty(contract)?.name,
    side: contract.side,
    currency: contract.currency,
    maturity: maturity === NEVER ? undefined : formatDay(maturity),
    ...positionOf(history),
    ...pricing(history),
    arrears: byDate(
      items.filter((item) => item.date < asOf),
      history,
    ),
    payments: byDate(
      items.filter((item) => item.date >= asOf),
      history,
    ),
    deadlines: openDeadlines(history).map(({ date, title }) => ({ date: formatDay(date), title })),
    ...(plans.length > 0 && { plans }),
    provisional: history.provisional,
    finished: history.finished,
    balances: monthEndBalances(history),
  };
}
