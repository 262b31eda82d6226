import { dayOf } from '../basics/day.js';
import type { Contract } from '../contracts/contract.js';
import { seriesOf } from '../contracts/schedule-terms.js';
import { allTerms, withEveryVersion } from '../contracts/timeline.js';
import { rateRules } from '../interest/registry.js';
import { Market } from '../market/market.js';
import type { Code } from '../messages/message.js';
import type { Breach, ReplayInputs } from './history.js';

const NIL_FIXING = { index: 'NIL', tenor: 'ON', date: dayOf(1900, 1, 1), rate: 0n };
const NIL_RATE = { type: 'fixed', rate: 0n } as const;

/** Whether an event keeps to these rules depends on what is owed, so a nil rate cannot tell. */
const RESTING_ON_AMOUNTS: readonly string[] = [
  'billed.no-due',
  'write-off.above-debt',
  'refund.above-credit',
] satisfies Code[];

/** Whether the principal itself depends on the interest. */
function followsInterest(terms: Contract): boolean {
  return (
    terms.kind === 'loan' &&
    Boolean(terms.interest.capitalise || seriesOf(terms.repayments)?.annuity)
  );
}

export function restsOnAmounts({ code, event }: Breach, contract: Contract): boolean {
  // At a nil rate, money that paid interest is taken to have repaid principal.
  const isUnsure = event.type === 'payment' || allTerms(contract).some(followsInterest);
  const isOverpaid = isUnsure && code === ('repayment.above-debt' satisfies Code);
  return isOverpaid || RESTING_ON_AMOUNTS.includes(code);
}

function atNilRate(terms: Contract): Contract {
  const { interest, penalties } = terms;
  const rate = rateRules(interest.rate).onStandInIndex(NIL_FIXING.index) ?? NIL_RATE;
  return {
    ...terms,
    interest: { ...interest, rate },
    penalties: { ...penalties, principal: undefined, interestAndFees: undefined },
    // Money that paid interest would be taken for a prepayment, and perhaps a banned one.
    excessPayment: undefined,
  } as Contract;
}

/**
 * The same contract at a rate that needs no fixing. Its amounts mean nothing, but its breaches do:
 * events are often imported before their fixings, and must keep to the terms all the same.
 */
export function withoutFixings({ contract, events, market }: ReplayInputs): ReplayInputs {
  return {
    contract: withEveryVersion(contract, atNilRate),
    events,
    market: new Market({ fixings: [NIL_FIXING], calendarDays: market.calendarDays }),
  };
}
