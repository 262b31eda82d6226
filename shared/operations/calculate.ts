import type { History, ReplayInputs } from '../accrual/history.js';
import type { Exposure } from '../accrual/lender-rights/repricing.js';
import { replay } from '../accrual/replay.js';
import { type Summary, summarise } from '../accrual/summary.js';
import { type Day, formatDay } from '../basics/day.js';
import { describeProblem, InputError, type Problem } from '../basics/errors.js';
import type { Batch } from '../intake/batch.js';
import { describeBreach, sweepFindings } from './breaches.js';
import { type Failure, ownFault } from './failures.js';
import { fileBook } from './file-book.js';

export interface CalculatedContract extends Summary {
  /** On a per-tranche loan: the fixed tranches whose rate the lender may now raise. */
  readonly repriceable?: readonly Exposure[];
}

export interface Calculation {
  readonly date: string;
  readonly contracts: CalculatedContract[];
  readonly failed: Failure[];
  readonly warnings: string[];
}

function knownOn(inputs: ReplayInputs, date: Day): ReplayInputs {
  return { ...inputs, events: inputs.events.filter((event) => event.date <= date) };
}

async function withRepricing(
  history: History,
  inputs: ReplayInputs,
  warn: (message: string) => void,
): Promise<CalculatedContract> {
  if (inputs.contract.interest.rate.type !== 'per-tranche') {
    return summarise(history);
  }
  const { repricing } = await import('../accrual/lender-rights/repricing.js');
  const { exposed, warnings } = repricing(history, inputs.market);
  warnings.forEach(warn);
  return { ...summarise(history), repriceable: exposed };
}

/** Computes from files alone. An event that breaks the terms is bad input, as it is on import. */
export async function calculate(batch: Batch, date: Day): Promise<Calculation> {
  const book = await fileBook(batch);
  if (book.contracts.length === 0 && batch.voidedContracts.length === 0) {
    throw new InputError('no loan or bond is among the files');
  }
  const all = book.contracts.map((inputs) => knownOn(inputs, date));
  const warnings = batch.warnings.map(describeProblem);
  const result: Calculation = { date: formatDay(date), contracts: [], failed: [], warnings };
  const problems: Problem[] = [];
  for (const inputs of all) {
    const { contract } = inputs;
    const warn = (message: string): void => void warnings.push(`${contract.id}: ${message}`);
    try {
      const history = replay(inputs, { asOf: date });
      const sweeps = sweepFindings(inputs, all);
      sweeps.warnings.forEach(warn);
      for (const breach of [...history.breaches, ...sweeps.breaches]) {
        problems.push({
          ...book.origins.get(breach.event),
          message: describeBreach(breach, contract),
        });
      }
      result.contracts.push(await withRepricing(history, inputs, warn));
    } catch (error) {
      result.failed.push({ id: contract.id, error: ownFault(error) });
    }
  }
  if (problems.length > 0) {
    throw new InputError(problems);
  }
  return result;
}
