import { addMonths, type Day, formatDay, NEVER, yearOf } from '../basics/day.js';
import { MissingInputError } from '../basics/errors.js';
import type { Money } from '../basics/money.js';
import type { Rate } from '../basics/rate.js';
import { ceasedAfter, seriesLabel, tenorOrDefault } from '../market/indices.js';
import type { Market } from '../market/market.js';
import { message } from '../messages/message.js';
import type { AdjustableFigure, Allowance, BoardPeriod, QuotedRate } from './board-terms.js';
import type { Company } from './company.js';
import { moneyOf } from './figure.js';
import { yearEnd } from './statements.js';

export interface Adjustment {
  readonly figure: AdjustableFigure;
  /** The reporting date of the figure. */
  readonly date: Day;
  readonly amount: Money;
  readonly decision: string;
}

/** Of the decisions whose period holds `day`, the one that began last. */
function inForce<T extends BoardPeriod>(
  decisions: readonly T[] | undefined,
  day: Day,
  usualEnd: (from: Day) => Day,
): T | undefined {
  return decisions
    ?.toSorted((a, b) => a.from - b.from)
    .findLast(({ from, until }) => from <= day && day <= (until ?? usualEnd(from)));
}

/** The cap or credit plan in force. */
export function allowanceOn(
  allowances: readonly Allowance[] | undefined,
  day: Day,
): Allowance | undefined {
  return inForce(allowances, day, (from) => addMonths(from, 12) - 1);
}

export function costCeilingOn(
  company: Company,
  day: Day,
): { rate: QuotedRate; decision?: string | undefined } | undefined {
  return inForce(company.board?.costCeilings, day, () => NEVER);
}

export function adjustmentsOn(company: Company, figure: AdjustableFigure, date: Day): Adjustment[] {
  return (company.board?.adjustments ?? [])
    .filter((given) => given.figure === figure && given.from <= date)
    .filter(({ from, until }) => date <= (until ?? yearEnd(yearOf(from))))
    .map(({ amount, decision }) => ({ figure, date, amount: moneyOf(company, amount), decision }));
}

export function isApprovedSeparately(company: Company, contractId: string): boolean {
  return company.board?.approvedLoans?.some(({ contract }) => contract === contractId) ?? false;
}

export function quotedRateOn(quoted: QuotedRate, market: Market, day: Day): Rate {
  if (typeof quoted === 'bigint') {
    return quoted;
  }
  const { index, tenor, spread } = quoted;
  const series = seriesLabel(index, tenorOrDefault(index, tenor));
  const ceased = ceasedAfter(index);
  if (ceased !== undefined && day > ceased) {
    throw new MissingInputError(
      message('quoted-rate.index-ceased', { series, since: formatDay(ceased) }),
    );
  }
  const fixing = market.series(index, tenor)?.on(day);
  if (!fixing) {
    throw new MissingInputError(
      message('quoted-rate.fixing-missing', { series, date: formatDay(day) }),
    );
  }
  return fixing.rate + spread;
}
