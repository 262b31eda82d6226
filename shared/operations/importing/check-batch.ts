import { type Problem, problemAt } from '../../basics/errors.js';
import { unlikelyTerms } from '../../contracts/unlikely-terms.js';
import type { Batch } from '../../intake/batch.js';
import { currencyProblems } from '../../intake/stated-currencies.js';
import { openSnapshot } from '../../ledger/snapshot.js';
import { about } from '../../messages/message.js';
import { unprintableTerms, unprintableTranche } from '../core/contract-doubts.js';
import type { Findings } from './check-history.js';
import type { Revision } from './revise-contract.js';

function termDoubts({ incoming, content, isChanged }: Revision): Problem[] {
  const mayHaveAny =
    content?.terms.kind === 'loan' && (content.terms.amendments ?? content.terms.prepayment);
  if (!isChanged || !mayHaveAny || content.voided) {
    return [];
  }
  const { contract, events } = openSnapshot(content);
  return unlikelyTerms(contract, events).map((doubt) => problemAt({}, about(incoming.id, doubt)));
}

/** What a file's reader cannot see: the currencies of stored contracts, terms that several files make up, and the PDFs' fonts. */
export function checkBatch(batch: Batch, revisions: readonly Revision[]): Findings {
  const terms = new Map(revisions.map(({ incoming, content }) => [incoming.id, content?.terms]));
  const currencyOf = (id: string): string | undefined => terms.get(id)?.currency?.toString();
  const ofTerms = batch.contracts.flatMap(({ value, origin }) =>
    unprintableTerms(value).map((warning) => problemAt(origin, warning)),
  );
  const ofEvents = batch.events.flatMap(({ value, origin }) =>
    unprintableTranche(value).map((warning) => problemAt(origin, warning)),
  );
  return {
    problems: currencyProblems(batch.statedCurrencies, currencyOf),
    warnings: [...ofTerms, ...ofEvents, ...revisions.flatMap(termDoubts)],
  };
}
