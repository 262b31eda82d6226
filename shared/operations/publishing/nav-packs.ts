import type { ReplayInputs } from '../../accrual/history.js';
import { outlook } from '../../accrual/outlook.js';
import { mapConcurrently } from '../../basics/concurrency.js';
import { type Day, formatDay, NEVER, parseDay } from '../../basics/day.js';
import { Causes, type Change } from '../../ledger/causes/change.js';
import { type Reads, referenceChanges } from '../../ledger/causes/reference-changes.js';
import { CALENDARS, CURVE, FIXINGS } from '../../ledger/observations.js';
import type { Snapshot } from '../../ledger/snapshot.js';
import { about, message, messageKey } from '../../messages/message.js';
import type { Message } from '../../messages/wording.js';
import { keySegment } from '../../reports/formats/paths.js';
import { type NavPack, navPack, sameValuation } from '../../reports/nav/pack.js';
import { type Fund, fundIndices, heldContracts } from '../../valuation/fund.js';
import { riskFreeRate } from '../../valuation/risk-free.js';
import { type ValuationInputs, valueFund } from '../../valuation/value-fund.js';
import { ownFault } from '../core/failures.js';
import { FUNDS } from '../core/reference.js';
import { changesSince } from '../posting/changes-since.js';
import { ledgerInputs } from '../posting/final-holes.js';
import type { FundState } from './published-state.js';
import type { Publishing } from './publishing.js';
import { refuseHeld } from './publishing.js';

const CHART_TERMS_DAYS = [1, 30, 91, 182, 273, 365, 548, 730, 1095, 1460, 1825];

type Holding =
  { readonly snapshot: Snapshot; readonly inputs: ReplayInputs } | { readonly gap: Message };
type Holdings = ReadonlyMap<string, Holding>;

function folderOf(fund: Fund): string {
  return `nav/${keySegment(fund.id)}/`;
}

async function readHolding({ book, reference }: Publishing, id: string): Promise<Holding> {
  try {
    const snapshot = (await book.contracts.head(id))?.snapshot;
    if (!snapshot || snapshot.voided) {
      return {
        gap: message(snapshot ? 'holding.voided' : 'holding.not-imported'),
      };
    }
    return { snapshot, inputs: await ledgerInputs(book, snapshot, reference) };
  } catch (error) {
    return { gap: ownFault(error) };
  }
}

function holdingsOn(holdings: Holdings, date: Day): ValuationInputs['holdingOf'] {
  return (id) => {
    const holding = holdings.get(id) ?? { gap: message('holding.not-imported') };
    try {
      return 'gap' in holding
        ? holding
        : { contract: holding.inputs.contract, outlook: outlook(holding.inputs, date) };
    } catch (error) {
      return { gap: ownFault(error) };
    }
  };
}

function versionOf(holding: Holding): number {
  return 'gap' in holding ? 0 : holding.snapshot.version;
}

/** All that has changed since the fund's packs were last known to be right, each change once. */
async function fundChanges(
  publishing: Publishing,
  fund: Fund,
  known: FundState,
  holdings: Holdings,
): Promise<Change[]> {
  const { book, reference } = publishing;
  const series = [CURVE, `${CALENDARS}RU`, ...fundIndices(fund).map((index) => FIXINGS + index)];
  const reads: Reads = { cell: (name) => series.includes(name), documents: [FUNDS + fund.id] };
  const log = await book.reference.changesSince(known.reference, reference.version);
  const versions = new Map(known.contracts);
  const ofHoldings = await mapConcurrently(
    [...holdings],
    async ([id, holding]): Promise<Change[]> => {
      const contract = versions.get(id) ?? 0;
      if ('gap' in holding || contract === 0) {
        const cause = message('cause.holding-imported-or-voided', { id });
        return contract === versionOf(holding) ? [] : [{ effective: -NEVER, cause }];
      }
      const since = { contract, reference: known.reference };
      return changesSince(book, since, holding.snapshot, holding.inputs.contract, reference);
    },
  );
  const isReruled = [...holdings.keys()].some((id) => publishing.reruled.has(id));
  const ofRules: Change[] = isReruled
    ? [{ effective: -NEVER, cause: message('cause.new-rules') }]
    : [];
  const all = [...referenceChanges(log, reads, reference.market), ...ofHoldings.flat(), ...ofRules];
  const distinct = new Map(all.map((change) => [messageKey(change.cause), change]));
  return [...distinct.values()].map((change) => ({
    ...change,
    effective: change.confirmsFrom ?? change.effective,
  }));
}

/** The run's date, each business day since the last run, and any that the fund's file asks for. */
function datesAsked(
  { plan, reference }: Publishing,
  fund: Fund,
  known: FundState | undefined,
): string[] {
  if (plan.mode !== 'run') {
    return [];
  }
  const calendar = reference.market.calendar('RU');
  const through = parseDay(plan.through);
  const days = [through, ...(fund.valuationDates ?? []).filter((day) => day <= through)];
  const first = Math.min(
    fund.valuedFrom ?? NEVER,
    known?.through ? parseDay(known.through) + 1 : NEVER,
  );
  for (
    let day = calendar.following(Math.min(first, through));
    day < through;
    day = calendar.addBusinessDays(day, 1)
  ) {
    days.push(day);
  }
  return days.map(formatDay);
}

async function stagePack(
  publishing: Publishing,
  fund: Fund,
  date: Day,
  holdings: Holdings,
  causes: Causes,
): Promise<void> {
  const { outbox, reference } = publishing;
  const { language } = reference.settings;
  const folder = folderOf(fund) + formatDay(date);
  const valuation = valueFund({
    fund,
    date,
    market: reference.market,
    holdingOf: holdingsOn(holdings, date),
  });
  const previous = await outbox.current<NavPack>(folder);
  if (valuation.fairValueUndetermined) {
    publishing.warnings.add(
      about(fund.id, message('report.fair-value-undetermined', { date: valuation.date })),
    );
  }
  if (outbox.needsRevision(folder, previous !== undefined && sameValuation(previous, valuation))) {
    await outbox.stageRevision(
      folder,
      navPack(valuation, { language, previous, causes: causes.through(date) }),
    );
  }
}

function discountCurve({ reference }: Publishing, fund: Fund, date: string): FundState['curve'] {
  const points = CHART_TERMS_DAYS.flatMap((days) => {
    const { rate } = riskFreeRate(reference.market, fund, parseDay(date), days);
    return rate === null ? [] : { days, rate };
  });
  return points.length === 0 ? undefined : { fund: fund.title ?? fund.id, date, points };
}

async function valueDates(
  publishing: Publishing,
  fund: Fund,
  known: FundState | undefined,
): Promise<FundState> {
  const { book, plan, reference, outbox, warnings } = publishing;
  refuseHeld(publishing, heldContracts(fund));
  const holdings: Holdings = new Map(
    await mapConcurrently(
      heldContracts(fund),
      async (id) => [id, await readHolding(publishing, id)] as const,
    ),
  );
  const changes = known ? await fundChanges(publishing, fund, known, holdings) : [];
  const firstTouched = changes.reduce((first, change) => Math.min(first, change.effective), NEVER);
  const folder = folderOf(fund);
  const issued = Object.keys(outbox.revisions).flatMap((name) =>
    name.startsWith(folder) ? name.slice(folder.length) : [],
  );
  const wanted = new Set([
    ...datesAsked(publishing, fund, known).filter((date) => !(folder + date in outbox.revisions)),
    ...issued.filter((date) => parseDay(date) >= firstTouched || folder + date in outbox.reviews),
    ...(known?.pending ?? []),
  ]);
  // The newest go first: if time runs out, it is the old ones that can wait.
  const pending = [...wanted].sort();
  const causes = new Causes(changes);
  for (
    let date = pending.pop();
    date;
    date = publishing.isShortOfTime() ? undefined : pending.pop()
  ) {
    await stagePack(publishing, fund, parseDay(date), holdings, causes);
    book.observer.progress?.('valuing', wanted.size - pending.length, wanted.size);
  }
  if (pending.length > 0) {
    warnings.add(about(fund.id, message('report.valuations-left', { count: pending.length })));
  }
  const through = plan.mode === 'run' ? plan.bookedThrough : (known?.through ?? null);
  return {
    id: fund.id,
    through,
    pending,
    reference: reference.version,
    contracts: [...holdings].map(([id, holding]) => [id, versionOf(holding)]),
    curve: through === null ? undefined : discountCurve(publishing, fund, through),
  };
}

/** Values each fund on its new dates, and again on those that a correction may have touched. */
export async function stageNavPacks(publishing: Publishing): Promise<FundState[]> {
  const states = new Map(publishing.state.funds.map((state) => [state.id, state]));
  for (const fund of publishing.reference.funds) {
    try {
      states.set(fund.id, await valueDates(publishing, fund, states.get(fund.id)));
    } catch (error) {
      publishing.failed.push({ id: fund.id, reason: ownFault(error) });
    }
  }
  return [...states.values()];
}
