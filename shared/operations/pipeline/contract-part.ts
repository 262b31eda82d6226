import { isReposted } from '../../accounting/placement.js';
import { bookingWarnings } from '../../accrual/booking-warnings.js';
import type { History } from '../../accrual/history.js';
import { looseEnds } from '../../accrual/settlement/loose-ends.js';
import { holeWarnings } from '../../accrual/used-holes.js';
import { formatDay, NEVER, parseDay } from '../../basics/day.js';
import type { Contract } from '../../contracts/contract.js';
import { allTerms } from '../../contracts/timeline.js';
import type { Entry } from '../../ledger/entry.js';
import type { IssuedDocument, Posting } from '../../ledger/posting.js';
import { entriesOf } from '../../ledger/stored-entries.js';
import {
  openPlans,
  planKey,
  planWarnings,
  unlistedWarnings,
} from '../../ledger/unconfirmed-events.js';
import { seriesLabel } from '../../market/indices.js';
import { about } from '../../messages/message.js';
import type { Message } from '../../messages/wording.js';
import { agreementKey } from '../../reconciliation/twin-contracts.js';
import { contractOverview } from '../../reports/overview/contract-overview.js';
import type { StoredObject } from '../../storage/objects/object-store.js';
import type { Link } from '../../storage/table/chain.js';
import type { Book } from '../core/book.js';
import { contractDoubts } from '../core/contract-doubts.js';
import type { Booked } from '../posting/book-contract.js';
import { correctionsIn } from '../posting/correction-summary.js';
import { deliverDocument } from '../posting/deliver-documents.js';
import type { PublishedContract } from '../publishing/published-state.js';
import { contractJournal, placementAfter } from './contract-journal.js';
import type { ContractPart } from './parts.js';
import type { PlannedQuarter, RunPlan } from './plan.js';
import { quarterSlots } from './quarter-slots.js';

/** This run's postings, and any that a run made before it died. On an ordinary day it reads none. */
async function unpublished(
  book: Book,
  { tail }: Booked,
  published: PublishedContract,
): Promise<Link<Posting>[]> {
  const older = await book.contracts
    .postings(published.id)
    .read(published.sequence, (tail[0]?.sequence ?? 0) - 1);
  return [...older, ...tail.filter((link) => link.sequence > published.sequence)];
}

function withRevisions(
  known: PublishedContract['documents'],
  issued: readonly IssuedDocument[],
): PublishedContract['documents'] {
  if (issued.length === 0) {
    return known;
  }
  const documents = { notices: { ...known.notices }, acts: { ...known.acts } };
  for (const { type, date, revision } of issued) {
    if (type === 'notice') {
      documents.notices[date] = revision;
    } else {
      documents.acts[date.slice(0, 7)] = revision;
    }
  }
  return documents;
}

/** An entry changes its own quarter's pack, and the opening balance of each later one. */
function touchedQuarters(
  plan: RunPlan,
  published: PublishedContract,
  entries: readonly Entry[],
  issued: readonly IssuedDocument[],
): PlannedQuarter[] {
  const firstPosted = entries.reduce((first, entry) => Math.min(first, entry.postedOn), NEVER);
  const noticed = issued.filter(({ type }) => type === 'notice');
  return plan.quarters.filter(
    ({ end, through, whole }) =>
      whole ||
      firstPosted <= parseDay(through) ||
      (published.gapFrom !== undefined && end >= published.gapFrom) ||
      noticed.some(({ date }) => date <= end),
  );
}

function seriesInUse({ segments, asOf }: History): string[] {
  const labels = new Set<string>();
  for (const { to, pricing } of segments) {
    if (to >= asOf && pricing.fixing) {
      labels.add(seriesLabel(pricing.fixing.index, pricing.fixing.tenor));
    }
  }
  return [...labels];
}

function laterBorrowers(contract: Contract): string[] | undefined {
  const companies = new Set(allTerms(contract).flatMap(({ borrower }) => borrower?.company ?? []));
  companies.delete(contract.borrower?.company ?? '');
  return companies.size > 0 ? [...companies] : undefined;
}

/** A plan is in doubt from the day after its own. */
function awaitingAPerson(
  { snapshot, reference, finalHoles }: Booked,
  history: History,
  published: PublishedContract,
): Pick<PublishedContract, 'plans' | 'doubts'> {
  const plans = openPlans(snapshot, history.asOf, published.plans);
  const doubts = [
    ...planWarnings(plans, formatDay(history.asOf - 1)),
    ...unlistedWarnings(snapshot.events),
    ...looseEnds(history).map((doubt) => about(snapshot.id, doubt)),
    ...holeWarnings(history, reference.market.withFinalHoles(finalHoles)),
  ];
  return {
    plans: plans.length > 0 ? plans.map(planKey) : undefined,
    doubts: doubts.length > 0 ? doubts : undefined,
  };
}

/** Writes a booked contract's owed documents, and gathers its share of the book-wide reports. */
export async function contractPart(
  book: Book,
  plan: RunPlan,
  booked: Booked,
  published: PublishedContract,
): Promise<ContractPart> {
  const { contract } = booked.own;
  const links = await unpublished(book, booked, published);
  const postings = links.map((link) => link.value);
  const entries = links.flatMap((link) => entriesOf(link.value, link.sequence));
  const issued = postings.flatMap((posting) => posting.issued);
  const files: StoredObject[] = [];
  for (const document of issued) {
    files.push(...(await deliverDocument(book, contract.id, document)));
  }
  const { forecast } = booked;
  const history = forecast?.history;
  const quarters =
    published.placement && isReposted(published.placement, contract)
      ? plan.quarters
      : touchedQuarters(plan, published, entries, issued);
  return {
    published: {
      id: contract.id,
      sequence: booked.tail.at(-1)?.sequence ?? 0,
      documents: withRevisions(published.documents, issued),
      placement: placementAfter(plan, booked),
      overview: forecast && contractOverview(forecast.history, forecast.planned),
      ...(history && awaitingAPerson(booked, history, published)),
      agreement: history && agreementKey(booked.own),
      borrowerCompany: history && contract.borrower?.company,
      laterBorrowers: history && laterBorrowers(contract),
      series: history && seriesInUse(history),
    },
    journal: await contractJournal(book, plan, booked, published, entries),
    corrections: correctionsIn(contract, postings),
    files,
    quarters: await quarterSlots(book, booked, quarters),
    warnings: forecast
      ? [
          ...bookingWarnings(forecast, booked.reference.market, booked.firstNewDay),
          ...contractDoubts(booked.own, issued.length > 0),
        ]
      : [],
  };
}

/** A failed contract keeps its record, so nothing of it is lost, and is a named gap in each new pack. */
export function failedPart(
  plan: RunPlan,
  published: PublishedContract,
  error: Message,
): ContractPart {
  const { overview: _overview, series: _series, ...kept } = published;
  const gaps = plan.quarters.filter((quarter) => quarter.whole).map((quarter) => quarter.end);
  const [gapFrom] = [...gaps, ...(published.gapFrom ? [published.gapFrom] : [])].sort();
  return {
    published: { ...kept, error, gapFrom },
    journal: [],
    corrections: [],
    files: [],
    quarters: Object.fromEntries(gaps.map((end) => [end, { id: published.id, error }])),
    warnings: [],
  };
}
