import { mapConcurrently } from '../../basics/concurrency.js';
import { type Day, NEVER, parseDay } from '../../basics/day.js';
import { compareText } from '../../basics/lists.js';
import type { Contract, ContractDocument } from '../../contracts/contract.js';
import { Causes } from '../../ledger/causes/change.js';
import { contractChanges } from '../../ledger/causes/contract-changes.js';
import { readsOf, referenceChanges } from '../../ledger/causes/reference-changes.js';
import type { StoredEntry } from '../../ledger/posting.js';
import type { ReferenceChange } from '../../ledger/reference-data.js';
import { openSnapshot, type Snapshot } from '../../ledger/snapshot.js';
import type { DraftEntry } from '../../ledger/stored-entries.js';
import { type Message, message } from '../../messages/message.js';
import type { Item } from '../../storage/table/table.js';
import type { Book } from '../core/book.js';
import { flatMapHeads } from '../core/each-head.js';
import { ownFault } from '../core/failures.js';
import type { Reference } from '../core/reference.js';
import type { Revision } from '../importing/revise-contract.js';
import { type Correction, correctionGroups, correctionOf } from '../posting/correction-summary.js';
import { lastPublication } from '../publishing/publication.js';
import { amendmentWarnings, correctedTerms } from './amendment.js';
import { type Moved, movedAmounts, replayedEntries, sumOfMoved } from './moved-amounts.js';
import { Reach } from './reach.js';
import { repostingWarnings } from './reposting.js';

/** What a change of inputs does to one contract's booked days. The next run books it. */
export interface ContractEffect {
  readonly id: string;
  readonly corrections: readonly (Omit<Correction, 'bookedOn'> & Moved)[];
  /** The same, added up by type and kind. */
  readonly totals: readonly Omit<Correction & Moved, 'bookedOn' | 'cause'>[];
  readonly warnings: readonly Message[];
}

export interface InputChange {
  readonly revisions: readonly Pick<Revision, 'head' | 'content' | 'isChanged'>[];
  /** Read only when a booked contract is to be replayed. */
  readonly before: Reference;
  readonly after: Reference;
  /** How the two differ. It is left out when they do not. */
  readonly log?: readonly ReferenceChange[];
}

function summaries(
  contract: Contract,
  lines: readonly DraftEntry[],
  closedThrough: Day,
): Pick<ContractEffect, 'corrections' | 'totals'> {
  const summed = (group: readonly DraftEntry[]): ContractEffect['corrections'][number] => ({
    ...correctionOf(contract, group),
    ...sumOfMoved(group, closedThrough),
  });
  const byKind = Map.groupBy(lines, ({ type, kind }) => `${type} ${kind}`);
  return {
    corrections: correctionGroups(lines).map(summed),
    totals: [...byKind.values()].map(summed).map(({ cause: _, ...total }) => total),
  };
}

/** Two replays are compared, and not the ledger, which may be behind an earlier import. */
async function contractEffect(
  book: Book,
  change: InputChange,
  stored: Snapshot,
  revised: Snapshot,
): Promise<ContractEffect[]> {
  const last = await book.contracts.postings(stored.id).last();
  if (!last) {
    return [];
  }
  const { before, after, log = [] } = change;
  const through = parseDay(last.value.through);
  const replayed = (content: Snapshot, reference: Reference): StoredEntry[] =>
    replayedEntries(book, content, reference, through);
  const [was, willBe] = [replayed(stored, before), replayed(revised, after)];
  const moved = movedAmounts(was, willBe);
  const reposted = repostingWarnings(book, [stored, revised], before, through);
  if (moved.length === 0) {
    return reposted.length > 0
      ? [{ id: stored.id, corrections: [], totals: [], warnings: reposted }]
      : [];
  }
  const { contract } = openSnapshot({ terms: revised.terms, events: [] });
  const causes = new Causes([
    ...contractChanges(stored, revised, after.market),
    ...referenceChanges(log, readsOf(contract, after.market), after.market),
  ]);
  const lines = moved.map((line) => ({
    ...line,
    cause: causes.ofCorrection(line.date, line.type === 'accrual'),
  }));
  const closed = after.closedThrough(contract);
  const closedThrough = closed === undefined ? -NEVER : parseDay(closed);
  const byTerms = (terms: ContractDocument): DraftEntry[] => {
    try {
      return movedAmounts(
        replayed({ ...revised, terms: stored.terms }, after),
        replayed({ ...revised, terms }, after),
      );
    } catch (error) {
      // The new events may make no sense under the old terms.
      ownFault(error);
      return moved;
    }
  };
  const corrected =
    !stored.voided && !revised.voided && correctedTerms(stored.terms, revised.terms);
  const amended = corrected ? amendmentWarnings(corrected, byTerms(corrected), closedThrough) : [];
  return [
    {
      id: stored.id,
      ...summaries(contract, lines, closedThrough),
      warnings: [...reposted, ...amended],
    },
  ];
}

/** A contract that cannot be replayed fails its own run, and need not stop a change of inputs. */
function orUnknown(id: string, effect: Promise<ContractEffect[]>): Promise<ContractEffect[]> {
  return effect.catch((error: unknown) => {
    const warning = message('import.effect-unknown', { id, cause: ownFault(error) });
    return [{ id, corrections: [], totals: [], warnings: [warning] }];
  });
}

/** The contracts that stay as they are, and read reference data that change. */
async function effectOnReaders(
  book: Book,
  change: InputChange,
  revised: ReadonlySet<string>,
): Promise<ContractEffect[]> {
  const { after, log = [] } = change;
  const publication = log.length > 0 ? await lastPublication(book) : undefined;
  const reach =
    publication && new Reach(log, after.market, parseDay(publication.value.bookedThrough));
  if (!reach || reach.isEmpty) {
    return [];
  }
  const visit = async (item: Item): Promise<ContractEffect[]> => {
    const { snapshot } = await book.contracts.open(item);
    const { contract } = openSnapshot({ terms: snapshot.terms, events: [] });
    return !snapshot.voided && reach.touches(readsOf(contract, after.market))
      ? contractEffect(book, change, snapshot, snapshot)
      : [];
  };
  return flatMapHeads(book, 'recalculating', async (item) =>
    revised.has(item.sk) ? [] : orUnknown(item.sk, visit(item)),
  );
}

/** What a change of inputs would correct in the days that are booked, by contract. It stores nothing. */
export async function moneyEffect(book: Book, change: InputChange): Promise<ContractEffect[]> {
  const pairs = change.revisions.flatMap(({ head, content, isChanged }) =>
    head && content && isChanged
      ? { stored: head.snapshot, revised: { ...head.snapshot, ...content } }
      : [],
  );
  const own = await mapConcurrently(pairs, ({ stored, revised }) =>
    orUnknown(stored.id, contractEffect(book, change, stored, revised)),
  );
  const others = await effectOnReaders(book, change, new Set(pairs.map(({ stored }) => stored.id)));
  return [...own.flat(), ...others].sort((a, b) => compareText(a.id, b.id));
}
