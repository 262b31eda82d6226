import { addMonths, formatDay } from '../basics/day.js';
import type { Contract, Loan } from '../contracts/contract.js';
import type { ContractEvent, EventType } from '../contracts/event.js';
import { termsOn } from '../contracts/timeline.js';
import { rateRules } from '../interest/registry.js';
import { type Message, message } from '../messages/message.js';

const BOND_TRADES: readonly EventType[] = ['buy', 'sell'];
const FOR_ANY_CONTRACT: readonly EventType[] = [
  'payment',
  'penalty-waiver',
  'fine',
  'cost',
  'billed',
  'write-off',
  'refund',
];
const NOTICES: readonly EventType[] = ['no-extension', 'demand'];
const TRANCHE_TERMS = ['rate', 'spread', 'maturity', 'fee'] as const;

function drawdownMisfit(event: ContractEvent, loan: Loan): Message | undefined {
  const { trancheRules } = rateRules(loan.interest.rate);
  const taken = loan.limit?.trancheDays === undefined ? undefined : 'maturity';
  if ((trancheRules || taken) && event.maturity === event.date && !loan.interest.countDrawdownDay) {
    const maturity = formatDay(event.date);
    return message('event.maturity-not-after-date', { maturity, mayCountDay: true });
  }
  if (trancheRules) {
    return trancheRules.misfit(event);
  }
  const field = TRANCHE_TERMS.find((column) => event[column] !== undefined && column !== taken);
  return field && message('drawdown.own-terms-not-taken', { field });
}

function loanMisfit(event: ContractEvent, loan: Loan): Message | undefined {
  // A notice of no extension or a demand, like a span of days, can reach past the opening position.
  const reach = NOTICES.includes(event.type) ? undefined : (event.until ?? event.date);
  if (loan.opening && reach !== undefined && reach <= loan.opening.date) {
    return message('event.within-opening', { date: formatDay(loan.opening.date) });
  }
  switch (event.type) {
    case 'buy':
    case 'sell':
      return message('event.bonds-only');
    case 'drawdown':
      return drawdownMisfit(event, loan);
    case 'rate-change':
      return rateRules(loan.interest.rate).trancheRules
        ? undefined
        : message('rate-change.not-taken');
    case 'covenant-breach':
      return loan.penalties?.covenant ? undefined : message('event.no-covenant-penalty');
    case 'turnover':
      return loan.penalties?.covenant?.turnover ? undefined : message('event.no-turnover-test');
    case 'no-extension':
      return loan.extension ? undefined : message('event.no-extension-term');
    default:
      return undefined;
  }
}

/** Why the contract cannot take this event at all. Unlike a broken limit, it cannot be waived. */
export function misfitOf(event: ContractEvent, whole: Contract): Message | undefined {
  const contract = termsOn(whole, event.date);
  if (event.type === 'payment' && contract.settlement === 'assumed') {
    return message('payment.already-assumed');
  }
  if (event.type === 'fine' && event.amount === undefined && !contract.penalties?.fine) {
    return message('fine.no-amount');
  }
  const begun = Math.min(contract.signed ?? contract.start, contract.start);
  if (event.date < begun && event.date < addMonths(begun, -12)) {
    return message('event.long-before-start', { date: formatDay(begun) });
  }
  if (contract.kind === 'loan') {
    return loanMisfit(event, contract);
  }
  return BOND_TRADES.includes(event.type) || FOR_ANY_CONTRACT.includes(event.type)
    ? undefined
    : message('event.loans-only', { types: [...BOND_TRADES, ...FOR_ANY_CONTRACT] });
}
