import type { ReplayInputs } from './accrual/history.js';
import { replay } from './accrual/replay.js';
import { type Summary, summarise } from './accrual/summary.js';
import { InputError } from './basics/errors.js';
import { day } from './basics/fields.js';
import { readDocument } from './basics/schema-faults.js';
import type { ContractDocument } from './contracts/contract.js';
import type { EventDocument } from './contracts/event.js';
import type { Batch } from './intake/batch.js';
import { readRecords } from './intake/read-records.js';
import type { MarketDocument } from './market/market-document.js';
import { plainInputs } from './operations/importing/plain-inputs.js';

/** The package's entry: the engine, with no AWS import. */

export type { ReplayOptions } from './accrual/context.js';
export type { Due, History, Movement, ReplayInputs, Segment } from './accrual/history.js';
export { type CashFlow, type Outlook, outlook } from './accrual/outlook.js';
export { earnedOn, outstandingOn, unpaidOn } from './accrual/position.js';
export { type Day, formatDay, parseDay } from './basics/day.js';
export { formatMoney, type Money } from './basics/money.js';
export { formatRate, type Rate } from './basics/rate.js';
export { InputError, KopeckError, MissingInputError, type Problem } from './library-errors.js';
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

function batchOf({ contract, ...rest }: Documents): Batch {
  // A missing contract is then named as a wrong one is.
  return readRecords({ contract: contract ?? {}, ...rest });
}

/** Checks plain data as an import would, and turns it into what `replay` and `outlook` take. */
export function readInputs(documents: Documents): ReplayInputs {
  return plainInputs(batchOf(documents)).inputs;
}

/** One contract at the close of a date, as `kopeck calc --json` gives it. */
export function calculate(documents: Documents, date: string): Summary {
  const batch = batchOf(documents);
  const asOf = readDocument(day, date, { field: 'date' });
  const { inputs, breaches } = plainInputs(batch);
  const history = replay(inputs, { asOf });
  const problems = breaches(asOf);
  if (problems.length > 0) {
    throw new InputError(problems);
  }
  return summarise(history);
}
