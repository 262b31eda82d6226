import { formatDay } from '../basics/day.js';
import { Decimal } from '../basics/decimal.js';
import { CURVE_PARAMETERS } from '../market/records.js';
import { contractClaim, type HeldContract, receivableClaim } from './claim.js';
import { RATE_DECIMALS, suspensionOn } from './fund.js';
import { holdingFrom } from './holding.js';
import { distinct, type Remark, remark } from './remarks.js';
import { isLostToSuspension } from './risk-free.js';
import type { Valuation, ValuedHolding } from './valuation.js';
import { type Appraisal, appraise, type Setting, totalOf } from './value-holding.js';

export interface ValuationInputs extends Setting {
  readonly holdingOf: (id: string) => HeldContract;
}

type Curve = NonNullable<Valuation['curve']>;

function curveUsed({ market, date }: Setting, holdings: readonly ValuedHolding[]): Curve | null {
  const curve = market.curveOn(date);
  if (!curve || !holdings.some(({ flows }) => flows.some((flow) => flow.curveDate))) {
    return null;
  }
  // Publishers pad the same number with different zeros, and that is no change of evidence.
  const values = curve.parameters.map((text) => new Decimal(text).toFixed());
  const named = CURVE_PARAMETERS.map((parameter, at) => [parameter, values[at]]);
  return {
    date: formatDay(curve.date),
    intraday: curve.intraday ?? false,
    parameters: Object.fromEntries(named) as Curve['parameters'],
  };
}

function remarksOf(appraisals: readonly Appraisal[], list: 'gaps' | 'notes'): Remark[] {
  return appraisals.flatMap((own) =>
    own[list].map(({ code, ...rest }) => ({ code, holding: own.holding.id, ...rest })),
  );
}

function standInNotes(holdings: readonly ValuedHolding[]): Remark[] {
  const tables = holdings.flatMap((holding) => holding.debtor?.tables ?? []);
  return distinct(
    tables
      .filter((table) => table.standIn)
      .map((table) => remark('stand-in-table', { source: table.source })),
  );
}

function totalsOf(holdings: readonly ValuedHolding[]): Pick<Valuation, 'total' | 'valuedSubtotal'> {
  const values = holdings.map((holding) => holding.valueInRoubles);
  const known = values.filter((value) => value !== null);
  return {
    total: totalOf(values),
    valuedSubtotal: totalOf(known.length > 0 ? known : values),
  };
}

/** A fund's NAV inputs at the close of a date. It reads nothing dated after that day. */
export function valueFund(inputs: ValuationInputs): Valuation {
  const { fund, date, holdingOf } = inputs;
  const appraisals = fund.holdings.map(holdingFrom).map((listed) => {
    const claim = listed.flows
      ? receivableClaim(listed, date)
      : contractClaim(holdingOf(listed.id), date);
    return appraise(inputs, listed, claim);
  });
  const holdings = appraisals.map((appraisal) => appraisal.holding);
  const suspension = suspensionOn(fund, date);
  const provisional = holdings.some((holding) => holding.provisional);
  const fairValueUndetermined = holdings.some(({ flows }) => flows.some(isLostToSuspension));
  return {
    fund: fund.id,
    title: fund.title ?? null,
    date: formatDay(date),
    rateDecimals: fund.roundRateTo ?? RATE_DECIMALS,
    defaultAfterDays: fund.defaultAfterDays ?? null,
    nationalRatingsFrom:
      fund.nationalRatingsFrom === undefined ? null : formatDay(fund.nationalRatingsFrom),
    suspension: suspension
      ? { from: formatDay(suspension.from), reason: suspension.reason ?? null }
      : null,
    curve: curveUsed(inputs, holdings),
    holdings,
    ...totalsOf(holdings),
    provisional,
    fairValueUndetermined,
    gaps: remarksOf(appraisals, 'gaps'),
    notes: [
      ...(fairValueUndetermined ? [remark('fair-value-undetermined')] : []),
      remark('indicative'),
      ...(provisional ? [remark('provisional')] : []),
      ...standInNotes(holdings),
      ...remarksOf(appraisals, 'notes'),
    ],
  };
}
