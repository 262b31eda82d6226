import { describeBreach, sweepFindings } from '../../accrual/breaches.js';
import { sharesSweeps } from '../../accrual/lender-rights/sweep-ceiling.js';
import { problemAt } from '../../basics/errors.js';
import { type ContractInputs, openSnapshot } from '../../ledger/snapshot.js';
import type { Findings } from './check-history.js';
import type { Revision } from './revise-contract.js';

/**
 * A sweep uses up the ceiling of the later ones on the lender's other loans, which may be stored
 * already. `swept` are the book's contracts with sweeps, as the import would leave them.
 */
export function laterSweeps(
  revisions: readonly Revision[],
  swept: readonly ContractInputs[],
): Findings {
  const changed = new Map(
    revisions.filter(({ isChanged }) => isChanged).map((one) => [one.incoming.id, one]),
  );
  const untouched = swept.filter(({ contract }) => !changed.has(contract.id));
  if (untouched.length === 0) {
    return { problems: [], warnings: [] };
  }
  const stored = [...changed.values()].flatMap(({ head }) =>
    head && !head.snapshot.voided ? openSnapshot(head.snapshot) : [],
  );
  const problems = untouched.flatMap((own) => {
    const known = sweepFindings(own, [...untouched, ...stored]).breaches.map(({ event }) => event);
    const [cause] = swept.flatMap(({ contract, events }) =>
      events.some(({ date }) => sharesSweeps(own.contract, contract, date))
        ? (changed.get(contract.id) ?? [])
        : [],
    );
    const origin = { file: cause?.incoming.origin.file };
    return sweepFindings(own, swept)
      .breaches.filter(({ event }) => !known.includes(event))
      .map((breach) => problemAt(origin, describeBreach(breach, own.contract)));
  });
  return { problems, warnings: [] };
}
