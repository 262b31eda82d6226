import type { ReplayInputs } from '../../accrual/history.js';
import type { Day } from '../../basics/day.js';
import type { Problem } from '../../basics/errors.js';
import { InputError, problemAt } from '../../basics/errors.js';
import type { Batch } from '../../intake/batch.js';
import { originInRecords } from '../../intake/record-origins.js';
import { openSnapshot } from '../../ledger/snapshot.js';
import { message } from '../../messages/message.js';
import { referenceOf } from '../core/reference.js';
import { checkHistory } from './check-history.js';
import { editReference } from './edit-reference.js';
import { incomingByContract } from './incoming.js';
import { reviseContract } from './revise-contract.js';

/** One contract as an import into an empty book would leave it. */
export interface PlainInputs {
  readonly inputs: ReplayInputs;
  /** The import's last check, which finds the events that break the terms. */
  breaches(through: Day): readonly Problem[];
}

function inRecords(problems: readonly Problem[]): Problem[] {
  return problems.map((problem) => problemAt(originInRecords(problem), problem));
}

/** The import's own steps with no store behind them, for the engine's synchronous functions. */
export function plainInputs(batch: Batch): PlainInputs {
  const empty = { version: 0, chunks: new Map(), documents: new Map() };
  const reference = referenceOf(editReference(empty, batch).editor.result);
  const revisions = [...incomingByContract(batch).values()].map((incoming) =>
    reviseContract(incoming, undefined, 'strict'),
  );
  const problems = inRecords(revisions.flatMap((revision) => revision.problems));
  const { incoming, content } = revisions[0] ?? {};
  if (problems.length > 0 || !incoming || !content) {
    throw new InputError(problems.length > 0 ? problems : message('book.no-contract-among-files'));
  }
  const own = openSnapshot(content);
  return {
    inputs: reference.inputsFor(own),
    breaches: (through) => inRecords(checkHistory(incoming, own, reference, [], through).problems),
  };
}
