import { type Day, formatDay } from '../basics/day.js';
import { divideRounded, sumOf } from '../basics/fixed-point.js';
import { formatMoney, parseMoney } from '../basics/money.js';
import { formatRate, HUNDRED_PERCENT, ONE_PERCENT } from '../basics/rate.js';
import type { Market } from '../market/market.js';
import type { ExpectedFlow, HeldClaim } from './claim.js';
import { assessDebtor, printedShare, type RiskShare } from './debtor-risk.js';
import type { Fund } from './fund.js';
import { ROUBLES } from './fund-fields.js';
import type { Holding } from './holding.js';
import { daysOverdue, impairmentOn } from './impairment.js';
import { discount } from './present-value.js';
import { distinct, type Remark, remark } from './remarks.js';
import { riskFreeRate } from './risk-free.js';
import type { ValuedFlow, ValuedHolding } from './valuation.js';

export interface Setting {
  readonly fund: Fund;
  readonly date: Day;
  readonly market: Market;
}

export interface Appraisal {
  readonly holding: ValuedHolding;
  readonly gaps: readonly Remark[];
  readonly notes: readonly Remark[];
}

type Risk = Pick<ValuedFlow, 'pd' | 'lgd'>;

/** The fund's own debt to the payer bears no credit risk. */
const RISKLESS: Risk = { pd: '0.00', lgd: '0.00' };

/** The sum, or null if any part is missing. */
export function totalOf(amounts: readonly (string | null)[]): string | null {
  return amounts.every((amount) => amount !== null)
    ? formatMoney(sumOf(amounts, parseMoney))
    : null;
}

function blank(id: string): ValuedHolding {
  return {
    id,
    title: null,
    kind: null,
    currency: null,
    status: 'unknown',
    principal: null,
    accruedInterest: null,
    quantity: null,
    accruedPerBond: null,
    daysOverdue: null,
    exemptions: [],
    debtor: null,
    pd: null,
    lgd: null,
    flows: [],
    value: null,
    exchangeRate: null,
    valueInRoubles: null,
    provisional: false,
  };
}

function positionOf(id: string, claim: HeldClaim): ValuedHolding {
  return {
    ...blank(id),
    title: claim.title ?? null,
    kind: claim.kind,
    currency: claim.currency,
    principal: formatMoney(claim.principal),
    accruedInterest: formatMoney(claim.accruedInterest),
    quantity: claim.bonds ? claim.bonds.quantity.toString() : null,
    accruedPerBond: claim.bonds ? formatMoney(claim.bonds.accruedPerBond) : null,
    daysOverdue: 0,
    provisional: claim.provisional,
  };
}

function valueFlow(setting: Setting, currency: string, flow: ExpectedFlow, risk: Risk): ValuedFlow {
  const { market, fund, date } = setting;
  // An overdue payment is given a term of one day. Over no days the PD would be zero, even in default.
  const days = Math.max(flow.date - date, 1);
  const rate = riskFreeRate(market, fund, date, days, currency);
  return {
    date: formatDay(flow.date),
    kind: flow.kind,
    amount: formatMoney(flow.amount),
    ...(flow.creditSetOff === 0n ? {} : { creditSetOff: formatMoney(flow.creditSetOff) }),
    estimated: flow.provisional,
    daysOverdue: daysOverdue(flow, date),
    ...rate,
    ...discount(flow.amount, { ...rate, ...(flow.kind === 'credit' ? RISKLESS : risk) }),
  };
}

type Conversion = Pick<ValuedHolding, 'exchangeRate' | 'valueInRoubles'>;

/** At the rate of the valuation date, or of the last business day if that is a day off. */
function inRoubles(setting: Setting, currency: string, value: string | null): Conversion {
  if (currency === ROUBLES) {
    return { exchangeRate: null, valueInRoubles: value };
  }
  const { fund, date, market } = setting;
  const earliest = market.calendar('RU').preceding(date);
  const quote = fund.currencies
    ?.find((row) => row.currency === currency)
    ?.exchangeRates?.filter((row) => earliest <= row.date && row.date <= date)
    .toSorted((a, b) => a.date - b.date)
    .at(-1);
  if (!quote) {
    return { exchangeRate: null, valueInRoubles: null };
  }
  const converted =
    value === null ? null : formatMoney(divideRounded(parseMoney(value) * quote.rate, ONE_PERCENT));
  return {
    exchangeRate: { date: formatDay(quote.date), rate: formatRate(quote.rate) },
    valueInRoubles: converted,
  };
}

function appraiseLive(setting: Setting, listed: Holding, claim: HeldClaim): Appraisal {
  const { fund, date } = setting;
  const debtor = fund.debtors?.find((own) => own.id === listed.debtor);
  const assessed = debtor && assessDebtor(fund, debtor, date);
  const { gap: untested, ...impairment } = impairmentOn(fund, claim, listed.exemptions ?? [], date);
  const ownPd: RiskShare = untested ?? assessed?.pd ?? remark('no-debtor');
  const pd: RiskShare = impairment.status === 'default' ? HUNDRED_PERCENT : ownPd;
  const lgd: RiskShare = assessed?.lgd ?? remark('no-debtor');
  const risk: Risk = { pd: printedShare(pd), lgd: printedShare(lgd) };
  const flows = claim.flows.map((flow) => valueFlow(setting, claim.currency, flow, risk));
  const value = totalOf(flows.map((flow) => flow.presentValue));
  const conversion = inRoubles(setting, claim.currency, value);
  const lacksExchangeRate = claim.currency !== ROUBLES && conversion.exchangeRate === null;
  return {
    holding: {
      ...positionOf(listed.id, claim),
      ...impairment,
      ...risk,
      ...conversion,
      debtor: assessed?.evidence ?? null,
      flows,
      value,
      provisional: claim.provisional || flows.some((flow) => flow.provisional),
    },
    gaps: distinct([
      ...flows.map((flow) => flow.gap),
      ...[pd, lgd].filter((share) => typeof share !== 'bigint'),
      lacksExchangeRate ? remark('no-exchange-rate', { currency: claim.currency }) : undefined,
    ]),
    notes: [...claim.notes, ...(assessed?.notes ?? [])],
  };
}

/** `claim` is a remark when the holding's contract cannot be had. */
export function appraise(setting: Setting, listed: Holding, claim: HeldClaim | Remark): Appraisal {
  if ('code' in claim) {
    return { holding: blank(listed.id), gaps: [claim], notes: [] };
  }
  if (claim.flows.length > 0) {
    return appraiseLive(setting, listed, claim);
  }
  const nothing = formatMoney(0n);
  const holding: ValuedHolding = {
    ...positionOf(listed.id, claim),
    status: claim.started ? 'nothing-owed' : 'not-started',
    value: nothing,
    valueInRoubles: nothing,
  };
  return { holding, gaps: [], notes: [] };
}
