import { formatDay, NEVER, parseDay } from '../../basics/day.js';
import { sha256 } from '../../basics/digest.js';
import { formatMoney } from '../../basics/money.js';
import { differences } from '../../ledger/corrections.js';
import { entriesFor, NO_FACTS } from '../../ledger/facts.js';
import { fieldChanges } from '../../ledger/field-changes.js';
import type { Posting, Totals } from '../../ledger/posting.js';
import { openSnapshot, type Snapshot } from '../../ledger/snapshot.js';
import { addToTotals } from '../../ledger/stored-entries.js';
import type { Link } from '../../storage/table/chain.js';
import type { Book } from '../book.js';
import type { Outside } from '../outside.js';
import { wholePast } from '../posting/booked-past.js';
import { documentStem } from '../posting/deliver-documents.js';
import { dueDocuments } from '../posting/due-documents.js';
import { forecast } from '../posting/forecast.js';

function* totalsFaults(links: readonly Link<Posting>[]): Generator<string> {
  let totals: Totals = {};
  for (const { sequence, value } of links) {
    const [wrong] = fieldChanges(addToTotals(totals, value.entries), value.totals);
    if (wrong) {
      yield `posting ${sequence} gives ${wrong.to} as its total of ${wrong.field}, and its entries give ${wrong.from}`;
    }
    totals = value.totals;
  }
}

function* replayFaults(
  snapshot: Snapshot,
  outside: Outside,
  links: readonly Link<Posting>[],
  last: Posting,
): Generator<string> {
  const own = openSnapshot(snapshot);
  const through = parseDay(last.through);
  const history = snapshot.voided ? undefined : forecast(outside.inputsFor(own), through).history;
  const past = wholePast(links);
  const hasNewInputs =
    last.inputs.contract !== snapshot.version || last.inputs.reference !== outside.version;
  const advice =
    hasNewInputs || !last.checkpoint
      ? '; inputs have changed since it was booked, so recalculate'
      : '';
  const wrong = differences(past.entries, entriesFor(history ?? NO_FACTS, -NEVER, through));
  const [first] = wrong;
  if (first) {
    const entry = `${first.type} of ${first.kind} on ${formatDay(first.date)}, by ${formatMoney(first.amount)}`;
    yield `the replay differs from the ledger in ${wrong.length} entries, first the ${entry}${advice}`;
  }
  const { contract } = own;
  const calendar = outside.market.calendar(contract.calendar);
  const scope = {
    contract,
    history,
    calendar,
    settings: outside.settings,
    documentsFrom: parseDay(last.documentsFrom),
  };
  for (const { record, previous } of dueDocuments(scope, past)) {
    const fault = previous
      ? `revision ${previous.revision} is not what the replay gives`
      : 'it has not been issued';
    yield `the ${record.type} of ${record.date}: ${fault}${advice}`;
  }
}

async function* documentFaults(
  book: Book,
  id: string,
  links: readonly Link<Posting>[],
): AsyncIterable<string> {
  for (const document of links.flatMap((link) => link.value.issued)) {
    const key = `${documentStem(id, document)}.json`;
    const json = await book.reports.get(key);
    if (!json) {
      yield `${key} is missing; a run writes it if it is still owed`;
    } else if (sha256(json) !== document.draft) {
      yield `${key} is not the revision that the ledger allotted`;
    }
  }
}

/** Throws if an item is missing or altered, since nothing after it can then be trusted. */
export async function* contractFaults(
  book: Book,
  snapshot: Snapshot,
  outside: Outside,
  publishedSequence: number,
): AsyncIterable<string> {
  const links = await book.contracts.postings(snapshot.id).read();
  const last = links.at(-1)?.value;
  if (!(await book.contracts.version(snapshot, 1))) {
    yield 'its first version is missing';
  }
  if (links.length < publishedSequence) {
    yield `${publishedSequence} postings were published, and only ${links.length} are left`;
  }
  if (last) {
    yield* totalsFaults(links);
    yield* documentFaults(book, snapshot.id, links);
    yield* replayFaults(snapshot, outside, links, last);
  }
}
