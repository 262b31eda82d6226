import type { ReplayInputs } from './accrual/history.js';
import { replay } from './accrual/replay.js';
import { type Summary, summarise } from './accrual/summary.js';
import { InputError } from './basics/errors.js';
import { day } from './basics/fields.js';
import { type ContractDocument, contractSchema } from './contracts/contract.js';
import { type EventDocument, eventSchema } from './contracts/event.js';
import { readDocument } from './intake/documents.js';
import { Market } from './market/market.js';
import { type MarketDocument, marketDocumentSchema } from './market/market-document.js';
import { describeBreach, sweepFindings } from './operations/breaches.js';

/** The package's entry: the engine, with no AWS import. */

export type { ReplayOptions } from './accrual/context.js';
export type { Due, History, Movement, ReplayInputs, Segment } from './accrual/history.js';
export { type CashFlow, type Outlook, outlook } from './accrual/outlook.js';
export { earnedOn, outstandingOn, unpaidOn } from './accrual/position.js';
export { type Day, formatDay, parseDay } from './basics/day.js';
export { InputError, KopeckError, MissingInputError, type Problem } from './basics/errors.js';
export { formatMoney, type Money } from './basics/money.js';
export { formatRate, type Rate } from './basics/rate.js';
export {
  type ContractDocument,
  type EventDocument,
  type MarketDocument,
  replay,
  type Summary,
  summarise,
};

/** Plain data, with the fields of the files. Amounts and rates are text, or whole numbers. */
export interface Documents extends MarketDocument {
  readonly contract: ContractDocument;
  readonly events?: readonly EventDocument[];
}

/** Checks plain data, and turns it into what `replay` and `outlook` take. */
export function readInputs({ contract, events = [], ...market }: Documents): ReplayInputs {
  const terms = readDocument(contractSchema, contract, { file: 'contract' });
  const read = events.map((event, at) =>
    readDocument(eventSchema, event, { file: `events[${at}]` }),
  );
  return {
    contract: terms,
    events: read.filter((event) => event.contract === terms.id),
    market: new Market(readDocument(marketDocumentSchema, market)),
  };
}

/** One contract at the close of a date, as `kopeck calc --json` gives it. */
export function calculate(documents: Documents, date: string): Summary {
  const inputs = readInputs(documents);
  const asOf = readDocument(day, date, { field: 'date' });
  const history = replay(inputs, { asOf });
  const events = inputs.events.filter((event) => event.date <= asOf);
  const breaches = [...history.breaches, ...sweepFindings({ ...inputs, events }, []).breaches];
  if (breaches.length > 0) {
    throw new InputError(
      breaches.map((breach) => ({ message: describeBreach(breach, inputs.contract) })),
    );
  }
  return summarise(history);
}
