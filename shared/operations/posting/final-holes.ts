// Earlier releases booked over a hole as final. Those very holes stay so, or an upgrade would turn
// bills that were sent and paid into estimates. A hole that opens later is provisional on any date.
import type { ReplayInputs } from '../../accrual/history.js';
import { usedHoles } from '../../accrual/used-holes.js';
import { formatDay, parseDay } from '../../basics/day.js';
import type { Posting } from '../../ledger/posting.js';
import { openSnapshot, type Snapshot } from '../../ledger/snapshot.js';
import { hasHoles } from '../../market/health.js';
import type { HoleSpan } from '../../market/records.js';
import type { Book } from '../core/book.js';
import type { Reference } from '../core/reference.js';
import { bookedInputs, type StoredInputs } from './booked-inputs.js';

const FIRST_ENGINE_WITH_PROVISIONAL_HOLES = 3;

/** An earlier release's posting does not list them, so they are found from its inputs. */
export async function finalHolesOf(
  book: Book,
  current: Omit<StoredInputs, 'own'>,
  last: Posting | undefined,
): Promise<HoleSpan[]> {
  if (!last || last.inputs.engine >= FIRST_ENGINE_WITH_PROVISIONAL_HOLES) {
    return (last?.finalHoles ?? []).map((span) => ({
      ...span,
      from: parseDay(span.from),
      to: parseDay(span.to),
    }));
  }
  const { snapshot, own, reference } = await bookedInputs(book, current, last.inputs);
  return snapshot.voided || !hasHoles(reference.market)
    ? []
    : usedHoles(book.engine.forecast(reference.inputsFor(own), parseDay(last.through)).history);
}

export function storeHoles(holes: readonly HoleSpan[]): Posting['finalHoles'] {
  return holes.length === 0
    ? undefined
    : holes.map((span) => ({ ...span, from: formatDay(span.from), to: formatDay(span.to) }));
}

/** A contract's inputs, for figures that must be as final as its ledger has them. */
export async function ledgerInputs(
  book: Book,
  snapshot: Snapshot,
  reference: Reference,
): Promise<ReplayInputs> {
  const last = hasHoles(reference.market)
    ? await book.contracts.postings(snapshot.id).last()
    : undefined;
  const finalHoles = await finalHolesOf(book, { snapshot, reference }, last?.value);
  return reference.inputsFor(openSnapshot(snapshot), finalHoles);
}
