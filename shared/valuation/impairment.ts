import { type Day, formatDay, NEVER } from '../basics/day.js';
import type { ExpectedFlow, HeldClaim } from './claim.js';
import { DEPOSITARY_EXEMPTION_END, type Fund } from './fund.js';
import { ROUBLES } from './fund-fields.js';
import type { Exemption } from './holding.js';
import { type Remark, remark } from './remarks.js';
import type { WeighedExemption } from './valuation.js';

export interface Impairment {
  readonly status: 'performing' | 'impaired' | 'default';
  readonly daysOverdue: number;
  readonly exemptions: WeighedExemption[];
  /** Set when there is no telling whether the arrears are a default. */
  readonly gap: Remark | undefined;
}

/** A payment is late from the day after its date. */
export function daysOverdue(flow: ExpectedFlow, date: Day): number {
  return flow.amount > 0n ? Math.max(date - flow.date, 0) : 0;
}

function lastDayOf(exemption: Exemption, fund: Fund): Day {
  const ruleEnd = fund.depositaryExemptionUntil ?? DEPOSITARY_EXEMPTION_END;
  return Math.min(exemption.until ?? NEVER, exemption.kind === 'depositary' ? ruleEnd : NEVER);
}

function outcomeOf(lastDay: Day, currency: string, date: Day): WeighedExemption['outcome'] {
  if (currency === ROUBLES) {
    return 'rouble-debt';
  }
  return date > lastDay ? 'expired' : 'applied';
}

/** Each exemption recorded by `date` that speaks of a payment now overdue. */
function weigh(
  fund: Fund,
  currency: string,
  exemptions: readonly Exemption[],
  overdue: readonly Day[],
  date: Day,
): WeighedExemption[] {
  return exemptions
    .filter((exemption) => exemption.date <= date)
    .map((exemption) => {
      const lastDay = lastDayOf(exemption, fund);
      return {
        kind: exemption.kind,
        date: formatDay(exemption.date),
        until: lastDay === NEVER ? null : formatDay(lastDay),
        reason: exemption.reason,
        outcome: outcomeOf(lastDay, currency, date),
        dues: overdue.filter((due) => exemption.dues?.includes(due) ?? true).map(formatDay),
      };
    })
    .filter((exemption) => exemption.dues.length > 0);
}

function notCoveredBy(applied: readonly WeighedExemption[], overdue: readonly Day[]): Day[] {
  return overdue.filter((due) => !applied.some(({ dues }) => dues.includes(formatDay(due))));
}

function statusOf(impaired: boolean, inDefault: boolean): Impairment['status'] {
  if (inDefault) {
    return 'default';
  }
  return impaired ? 'impaired' : 'performing';
}

export function impairmentOn(
  fund: Fund,
  claim: HeldClaim,
  recorded: readonly Exemption[],
  date: Day,
): Impairment {
  const late = claim.flows.filter((flow) => daysOverdue(flow, date) > 0);
  const overdue = [...new Set(late.map((flow) => flow.date))];
  const exemptions = weigh(fund, claim.currency, recorded, overdue, date);
  const applied = exemptions.filter((exemption) => exemption.outcome === 'applied');
  // Payment in another currency is excused from default, but not from impairment.
  const impairing = notCoveredBy(
    applied.filter((exemption) => exemption.kind !== 'other-currency'),
    overdue,
  );
  const unexcused = notCoveredBy(applied, overdue);
  const inDefault = unexcused.some((due) => date - due > (fund.defaultAfterDays ?? NEVER));
  const untested = unexcused.length > 0 && fund.defaultAfterDays === undefined;
  return {
    status: statusOf(impairing.length > 0, inDefault),
    daysOverdue: date - Math.min(date, ...overdue),
    exemptions,
    gap: untested ? remark('no-default-threshold') : undefined,
  };
}
