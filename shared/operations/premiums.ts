import type { ReplayInputs } from '../accrual/history.js';
import { remember } from '../basics/lists.js';
import type { Rate } from '../basics/rate.js';
import type { Contract } from '../contracts/contract.js';
import { premiumCompany } from '../contracts/rate-terms.js';
import type { Company } from '../credit/company.js';
import { creditPremium } from '../credit/premium.js';
import type { Market } from '../market/market.js';

export type Premiums = (contract: Contract) => ReplayInputs['premiumOn'];

/** Gives the engine each loan's credit premium as a plain function of the day. */
export function premiumsOf(companies: readonly Company[], market: Market): Premiums {
  const rates = new Map<string, Rate>();
  return ({ interest, currency }) => {
    const id = premiumCompany(interest.rate);
    const company = id === undefined ? undefined : companies.find((other) => other.id === id);
    return (
      company &&
      ((day) =>
        remember(
          rates,
          `${day} ${currency} ${id}`,
          () => creditPremium(company, market, currency, day).rate,
        ))
    );
  };
}
