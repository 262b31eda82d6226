import { mapConcurrently } from '../../basics/concurrency.js';
import { formatDay, parseDay } from '../../basics/day.js';
import { ownCompanies } from '../../contracts/timeline.js';
import { openSnapshot } from '../../ledger/snapshot.js';
import { openPlans, planWarnings, unlistedWarnings } from '../../ledger/unconfirmed-events.js';
import { type SeriesHealth, seriesHealth } from '../../market/health.js';
import { type Code, messageKey, type ValuesOf } from '../../messages/message.js';
import type { Message } from '../../messages/wording.js';
import { Twins } from '../../reconciliation/twin-contracts.js';
import { PARTITIONS } from '../../storage/contract-store.js';
import type { Book } from '../core/book.js';
import { requireHead } from '../core/book.js';
import { loadReference } from '../core/reference.js';
import { readLatest } from '../publishing/latest.js';
import { byId, publishedContracts } from '../publishing/published-state.js';

/** Whether a doubt is of holes, and one of them is still missing. */
function isOpenHole({ code, values }: Message, health: readonly SeriesHealth[]): boolean {
  if (code !== ('fixing.holes' satisfies Code)) {
    return false;
  }
  const { series, dates, more } = values as ValuesOf<'fixing.holes'>;
  const missing = health.find(({ label }) => label === series)?.missing.map(formatDay) ?? [];
  return missing.some((day) => dates.includes(day) || (more > 0 && day > (dates.at(-1) ?? '')));
}

/** What the last run doubted of a company's contracts through a day, and nobody has settled since. */
export async function contractDoubtsThrough(
  book: Book,
  through: string,
  company: string | undefined,
): Promise<Message[]> {
  const { state } = await readLatest(book);
  const partitions = await mapConcurrently(PARTITIONS, (partition) =>
    publishedContracts(book, state, partition),
  );
  const published = partitions.flatMap((contracts) => [...contracts.values()]).sort(byId);
  const twins = new Twins();
  for (const { id, agreement } of published) {
    if (agreement) {
      twins.add({ id, key: agreement });
    }
  }
  const health = seriesHealth((await loadReference(book)).market, parseDay(through));
  const doubted = published.filter(({ plans, doubts }) => plans ?? doubts);
  const warnings = await mapConcurrently(doubted, async ({ id, plans, doubts = [] }) => {
    const { snapshot } = await requireHead(book, id);
    if (company !== undefined && !ownCompanies(openSnapshot(snapshot).contract).includes(company)) {
      return [];
    }
    return [
      ...planWarnings(openPlans(snapshot, parseDay(through), plans), through),
      ...unlistedWarnings(snapshot.events.filter(({ event }) => String(event.date) <= through)),
      ...doubts.filter((doubt) => isOpenHole(doubt, health)),
    ];
  });
  const distinct = new Map(warnings.flat().map((warning) => [messageKey(warning), warning]));
  return [...twins.warnings, ...distinct.values()];
}
