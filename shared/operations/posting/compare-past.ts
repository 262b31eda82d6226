import type { Day } from '../../basics/day.js';
import { formatDay, NEVER, parseDay } from '../../basics/day.js';
import { NO_FACTS, openDays } from '../../ledger/facts.js';
import { digestsThrough } from '../../ledger/past-digest.js';
import type { Checkpoint } from '../../ledger/posting.js';
import type { Book } from '../core/book.js';
import type { BookedPast } from './booked-past.js';
import { recentPast, wholePast } from './booked-past.js';
import type { DocumentScope } from './due-documents.js';
import type { BookingRequest, StoredContract } from './stored-contract.js';

export interface Comparison {
  readonly past: BookedPast;
  readonly checkpoint: Checkpoint;
  /** The last posting's checkpoint no longer serves, so a new one is worth writing. */
  readonly isRenewed: boolean;
}

function checkpointOf(days: ReturnType<typeof openDays>, digest = ''): Checkpoint {
  return { settledThrough: formatDay(days.settledThrough), digest, open: days.open };
}

/**
 * Reads older postings only if the settled past has changed, the engine is another, or earlier
 * documents are in question.
 */
export async function comparePast(
  book: Book,
  { last, snapshot }: StoredContract,
  request: BookingRequest,
  scope: DocumentScope,
  through: Day,
): Promise<Comparison> {
  const { history } = scope;
  const facts = history ?? NO_FACTS;
  const known = last?.value.checkpoint;
  const isRoutine =
    last?.value.inputs.engine === book.engine.version &&
    scope.documentsFrom === parseDay(last.value.documentsFrom) &&
    !request.found?.length &&
    !request.lost?.length;
  if (isRoutine && known) {
    const settled = parseDay(known.settledThrough);
    const days = openDays(facts, through, settled);
    const [before, now] = digestsThrough(history, [settled, days.settledThrough]);
    if (before === known.digest) {
      const checkpoint = checkpointOf(days, now);
      return { past: recentPast(last.value), checkpoint, isRenewed: false };
    }
  }
  const days = openDays(facts, through, -NEVER);
  const [digest] = digestsThrough(history, [days.settledThrough]);
  const links = await book.contracts.postings(snapshot.id).read(0, last?.sequence ?? 0);
  return { past: wholePast(links), checkpoint: checkpointOf(days, digest), isRenewed: true };
}
