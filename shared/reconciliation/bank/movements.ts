import type { Contract } from '../../contracts/contract.js';
import { rateRules } from '../../interest/registry.js';
import { type Message, message } from '../../messages/message.js';
import type { BankLine } from './bank-line.js';
import { sidesOf } from './bank-line.js';

export type BankEventType = 'drawdown' | 'payment';

const ROUBLE_CODES = ['810', '643'];

/** Money that goes to the borrower is a drawdown, and money that goes to the lender a payment. */
export function eventTypeOf(line: BankLine, contract: Contract): BankEventType {
  return (line.direction === 'in') === (contract.side === 'borrower') ? 'drawdown' : 'payment';
}

function whyNotAPayment({ purpose }: BankLine, { id, settlement }: Contract): Message | undefined {
  if (settlement === 'assumed') {
    return message('bank-line.settlement-assumed', { contract: id });
  }
  return /досрочн|prepay/i.test(purpose) && !/комисси|процент|fee|interest/i.test(purpose)
    ? message('bank-line.reads-as-prepayment', { contract: id })
    : undefined;
}

function whyNotADrawdown({ purpose }: BankLine, contract: Contract): Message | undefined {
  if (contract.kind === 'bond' || rateRules(contract.interest.rate).trancheRules) {
    return message('bank-line.needs-terms', { contract: contract.id });
  }
  return /(?<!\p{L})возврат(?!\p{L})|излишн|ошибочн|refund/iu.test(purpose)
    ? message('bank-line.reads-as-refund', { contract: contract.id })
    : undefined;
}

/** Why a line cannot become an event, whatever the contract's other events are. */
export function whyNotRecorded(line: BankLine, contract: Contract): Message | undefined {
  const { id, currency } = contract;
  // The sixth to eighth digits of a Russian account are its currency.
  const code = /^\d{5}(\d{3})\d{12}$/.exec(sidesOf(line).own.account)?.[1];
  if (code !== undefined && ROUBLE_CODES.includes(code) !== (currency === 'RUB')) {
    return message('bank-line.other-currency', { contract: id, currency });
  }
  if (contract.kind === 'loan' && contract.opening && line.date <= contract.opening.date) {
    return message('bank-line.before-opening', { contract: id });
  }
  return eventTypeOf(line, contract) === 'payment'
    ? whyNotAPayment(line, contract)
    : whyNotADrawdown(line, contract);
}
