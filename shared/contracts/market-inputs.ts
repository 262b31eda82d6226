import { oneSeries, type SeriesRead } from '../interest/index-terms.js';
import { premiumCompany, rateRules } from '../interest/registry.js';
import type { Contract } from './contract.js';
import { LATE_PENALTIES } from './penalty-terms.js';
import { allTerms } from './timeline.js';

/** The series that one version's late penalties read. */
export function penaltySeries({ penalties }: Contract): SeriesRead[] {
  return LATE_PENALTIES.flatMap((name) => {
    const rule = penalties?.[name];
    return rule && 'index' in rule ? oneSeries(rule.index, rule.tenor) : [];
  });
}

/** The series whose fixings can change a contract's amounts on any day. */
export function seriesReadBy(contract: Contract): SeriesRead[] {
  return allTerms(contract).flatMap((terms) => [
    ...rateRules(terms.interest.rate).seriesRead(),
    ...penaltySeries(terms),
  ]);
}

/** The companies whose credit premium is ever the contract's spread. */
export function premiumCompanies(contract: Contract): string[] {
  return allTerms(contract).flatMap(({ interest }) => premiumCompany(interest.rate) ?? []);
}
