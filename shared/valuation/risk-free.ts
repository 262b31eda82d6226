import { addMonths, type Day, formatDay, NEVER } from '../basics/day.js';
import { type Decimal, decimalOfRate, rateOfDecimal } from '../basics/decimal.js';
import { formatRate } from '../basics/rate.js';
import { CURVE_INDEX, ceasedAfter } from '../market/indices.js';
import type { Market } from '../market/market.js';
import { curveYield, isCurveProvisional } from './curve-rate.js';
import { type Fund, RATE_DECIMALS, type Suspension, suspensionOn } from './fund.js';
import { ROUBLES } from './fund-fields.js';
import { indexRate } from './index-rate.js';
import { type Remark, remark } from './remarks.js';
import type { RiskFreeRate } from './valuation.js';

const SHORT_END_MONTHS = 6;
const MEDIUM_END_MONTHS = 12;
const HIGHEST_PERCENT = 10_000;

interface Request {
  readonly market: Market;
  readonly fund: Fund | undefined;
  readonly date: Day;
  readonly days: number;
}

type Rule = RiskFreeRate['rule'];

/** A rate before it is rounded, with its evidence. */
type Found = Omit<RiskFreeRate, 'days' | 'rate' | 'gap'> & { readonly percent: Decimal };
type Finding = Found | { readonly rule: Rule; readonly gap: Remark };

function rounded(percent: Decimal, decimals: number): string {
  return formatRate(rateOfDecimal(percent, decimals), decimals);
}

function isUsable(percent: Decimal): boolean {
  return percent.gt(-99) && percent.lt(HIGHEST_PERCENT);
}

function fromIndex({ market, date, days }: Request, rule: Rule, index: string): Finding {
  if (date > (ceasedAfter(index) ?? NEVER)) {
    return { rule, gap: remark('index-ceased', { index }) };
  }
  const found = indexRate(market, index, date, days);
  if (!found) {
    return { rule, gap: remark('no-fixing', { index }) };
  }
  const { percent, provisional, between, weight } = found;
  return { percent, source: index, provisional, rule, between, weight };
}

function fromCurve({ market, fund, date, days }: Request, rule: Rule): Finding {
  const curve = market.curveOn(date);
  if (!curve) {
    return { rule, gap: remark('no-curve') };
  }
  return {
    percent: curveYield(curve, days),
    source: CURVE_INDEX,
    provisional: isCurveProvisional(market, fund, curve, date),
    rule,
    curveDate: formatDay(curve.date),
  };
}

function fromAdjustedCurve(request: Request, { longEnd }: Suspension): Finding {
  if (!longEnd) {
    return { rule: 'suspension-long', gap: remark('no-long-end') };
  }
  const last = fromCurve(request, 'suspension-long');
  if ('gap' in last || !isUsable(last.percent)) {
    return last;
  }
  return {
    ...last,
    percent: last.percent.plus(decimalOfRate(longEnd.addPercent)),
    source: 'ZCYC-ADJUSTED',
    adjustment: {
      curveRate: rounded(last.percent, RATE_DECIMALS),
      addPercent: formatRate(longEnd.addPercent),
      reason: longEnd.reason,
    },
  };
}

function find(request: Request, currency: string): Finding {
  const { fund, date, days } = request;
  if (currency !== ROUBLES) {
    const index = fund?.currencies?.find((row) => row.currency === currency)?.index;
    return index === undefined
      ? { rule: 'currency', gap: remark('no-currency-index', { currency }) }
      : fromIndex(request, 'currency', index);
  }
  const suspension = suspensionOn(fund, date);
  if (!fund || !suspension) {
    return fromCurve(request, 'curve');
  }
  if (date + days <= addMonths(date, SHORT_END_MONTHS)) {
    return fromIndex(request, 'suspension-short', fund.shortIndex);
  }
  return date + days <= addMonths(date, MEDIUM_END_MONTHS)
    ? fromIndex(request, 'suspension-medium', fund.mediumIndex)
    : fromAdjustedCurve(request, suspension);
}

function withoutRate(days: number, rule: Rule, gap: Remark): RiskFreeRate {
  return { days, rate: null, source: 'needs-judgement', provisional: false, rule, gap };
}

/** The rate for a payment `days` after `date`, under the fund's rules if there is a fund. */
export function riskFreeRate(
  market: Market,
  fund: Fund | undefined,
  date: Day,
  days: number,
  currency: string = ROUBLES,
): RiskFreeRate {
  const finding = find({ market, fund, date, days }, currency);
  if ('gap' in finding) {
    return withoutRate(days, finding.rule, finding.gap);
  }
  const { percent, ...evidence } = finding;
  return isUsable(percent)
    ? { days, rate: rounded(percent, fund?.roundRateTo ?? RATE_DECIMALS), ...evidence }
    : withoutRate(days, finding.rule, remark('unusable-rate', { source: finding.source }));
}

/** The rate is missing because trading is suspended. A missing curve does not count: any day needs one. */
export function isLostToSuspension({ rule, gap }: RiskFreeRate): boolean {
  const byIndex = rule === 'suspension-short' || rule === 'suspension-medium';
  return gap !== undefined && (byIndex || gap.code === 'no-long-end');
}
