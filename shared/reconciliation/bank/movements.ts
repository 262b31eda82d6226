import type { Contract } from '../../contracts/contract.js';
import type { BankLine } from './bank-line.js';
import { sidesOf } from './bank-line.js';

export type Movement = 'drawdown' | 'payment';

const ROUBLE_CODES = ['810', '643'];

/** Money that goes to the borrower is a drawdown, and money that goes to the lender a payment. */
export function movementOf(line: BankLine, contract: Contract): Movement {
  return (line.direction === 'in') === (contract.side === 'borrower') ? 'drawdown' : 'payment';
}

function whyNotAPayment({ purpose }: BankLine, { id, settlement }: Contract): string | undefined {
  if (settlement === 'assumed') {
    return `"${id}" takes its dues as paid, so nothing is added; if this was a prepayment, record it`;
  }
  return /досрочн|prepay/i.test(purpose) && !/комисси|процент|fee|interest/i.test(purpose)
    ? `it reads as a prepayment of "${id}"; record it in an events table`
    : undefined;
}

function whyNotADrawdown({ purpose }: BankLine, contract: Contract): string | undefined {
  if (contract.kind === 'bond' || contract.interest.rate.type === 'per-tranche') {
    return `"${contract.id}" needs terms for it that a statement lacks; record it in an events table`;
  }
  return /(?<!\p{L})возврат(?!\p{L})|излишн|ошибочн|refund/iu.test(purpose)
    ? `it reads as a refund, and not as a drawdown of "${contract.id}"`
    : undefined;
}

/** Why a line cannot become an event, whatever the contract's other events are. */
export function whyNotRecorded(line: BankLine, contract: Contract): string | undefined {
  const { id, currency } = contract;
  // The sixth to eighth digits of a Russian account are its currency.
  const code = /^\d{5}(\d{3})\d{12}$/.exec(sidesOf(line).own.account)?.[1];
  if (code !== undefined && ROUBLE_CODES.includes(code) !== (currency === 'RUB')) {
    return `"${id}" is in ${currency}, and the account is not`;
  }
  if (contract.kind === 'loan' && contract.opening && line.date <= contract.opening.date) {
    return `the opening position of "${id}" already covers that day`;
  }
  return movementOf(line, contract) === 'payment'
    ? whyNotAPayment(line, contract)
    : whyNotADrawdown(line, contract);
}
