import type { Breach, ReplayInputs } from '../../accrual/history.js';
import { replay } from '../../accrual/replay.js';
import { type Day, dayOf } from '../../basics/day.js';
import { MissingInputError, messageOf, type Origin, type Problem } from '../../basics/errors.js';
import { type Contract, openingDate } from '../../contracts/contract.js';
import { type ContractEvent, eventSchema } from '../../contracts/event.js';
import type { RateTerms } from '../../contracts/rate-terms.js';
import { contentOf } from '../../ledger/event-merge.js';
import type { ContractInputs } from '../../ledger/snapshot.js';
import { Market } from '../../market/market.js';
import { describeBreach, sweepFindings } from '../breaches.js';
import type { Outside } from '../outside.js';
import type { Incoming } from './incoming.js';

export interface Findings {
  readonly problems: Problem[];
  readonly warnings: Problem[];
}

const NIL_INDEX = 'NIL';
const NIL_FIXING = { index: NIL_INDEX, tenor: 'ON', date: dayOf(1900, 1, 1), rate: 0n };

/** The same rules on events, at a rate that needs no fixing. */
function nilRate(rate: RateTerms): RateTerms {
  if (rate.type !== 'per-tranche') {
    return { type: 'fixed', rate: 0n };
  }
  const { type, index, maxFixed, maxSpread, maxPrepaymentFee } = rate;
  return { type, index: index && NIL_INDEX, maxFixed, maxSpread, maxPrepaymentFee };
}

/** Events are often imported before their fixings, and must keep to the terms all the same. */
function withoutFixings(inputs: ReplayInputs, outside: Outside): ReplayInputs {
  const { interest } = inputs.contract;
  const contract = { ...inputs.contract, interest: { ...interest, rate: nilRate(interest.rate) } };
  const market = new Market({ fixings: [NIL_FIXING], calendarDays: outside.market.calendarDays });
  return { contract: contract as Contract, events: inputs.events, market };
}

function breachesOf(
  inputs: ReplayInputs,
  outside: Outside,
  asOf: Day,
  warn: (message: string) => void,
): readonly Breach[] {
  try {
    return replay(inputs, { asOf }).breaches;
  } catch (error) {
    if (!(error instanceof MissingInputError)) {
      throw error;
    }
    const { breaches } = replay(withoutFixings(inputs, outside), { asOf });
    warn(`it cannot be accrued yet: ${error.message}`);
    return breaches;
  }
}

/** The event's row or, for a stored event that the import puts in the wrong, the importing file. */
function originFinder(incoming: Incoming): (event: ContractEvent) => Origin {
  let origins: Map<string, Origin> | undefined;
  return (event) => {
    origins ??= new Map(
      [...incoming.rows, ...incoming.banked].map((row) => [contentOf(row.value), row.origin]),
    );
    return origins.get(contentOf(eventSchema.encode(event))) ?? { file: incoming.origin.file };
  };
}

/** Replays a contract as the import would leave it, stored events and all. */
export function checkHistory(
  incoming: Incoming,
  own: ContractInputs,
  outside: Outside,
  sweptContracts: readonly ContractInputs[],
): Findings {
  const { contract, events } = own;
  const { file } = incoming.origin;
  const findings: Findings = { problems: [], warnings: [] };
  const warn = (message: string): void =>
    void findings.warnings.push({ message: `${contract.id}: ${message}` });
  const opened = openingDate(contract);
  const asOf = events.reduce((last, event) => Math.max(last, event.date), opened ?? contract.start);
  try {
    const breaches = breachesOf(outside.inputsFor(own), outside, asOf, warn);
    const sweeps = sweepFindings(own, sweptContracts);
    const originOf = originFinder(incoming);
    sweeps.warnings.forEach(warn);
    for (const breach of [...breaches, ...sweeps.breaches]) {
      findings.problems.push({
        ...originOf(breach.event),
        message: describeBreach(breach, contract),
      });
    }
  } catch (error) {
    if (!(error instanceof MissingInputError)) {
      throw error;
    }
    findings.problems.push({ file, message: `${contract.id}: ${messageOf(error)}` });
  }
  return findings;
}
