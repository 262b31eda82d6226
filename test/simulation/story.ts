import { type Day, formatDay, parseDay } from '../../shared/basics/day.js';
import { formatMoney } from '../../shared/basics/money.js';
import type { PlainCase, PlainFixing } from '../contracts/generated/plain.js';
import { type GeneratedCase, sampleBook } from '../support/generated-contracts.js';
import { Account } from './bank/account.js';
import { curveRow, fixingKey } from './market-rows.js';
import { type Change, type Model, type Row, type Rows, SHARED } from './model.js';
import { crowdBeside, withLongHistory } from './outsized.js';
import { isPublished } from './publishers.js';
import type { Random } from './random.js';

/** Generating contracts costs more than simulating them, so neighbouring seeds share a pool. */
const SEEDS_PER_POOL = 250;
const POOL_SIZE = 50;

/** Longer than any generated contract looks back from its start. */
const FIXINGS_LEAD_DAYS = 75;

/** One seed in so many has a long history, and another a crowded partition. Both are slow. */
const SEEDS_PER_OUTSIZED = 200;

/** One seed in so many has publishers to download from. */
const SEEDS_PER_ONLINE = 3;

/** One seed in so many has bank statements. Their two loans stand beside one generated contract. */
const SEEDS_PER_BANKED = 5;

export const isBanked = (seed: number) => seed % SEEDS_PER_BANKED === 0;

let pool: { number: number; cases: GeneratedCase[] } | undefined;

/** A few contracts that start at about the same time. */
async function castOf(seed: number, random: Random) {
  const number = Math.floor(seed / SEEDS_PER_POOL);
  if (pool?.number !== number) {
    const byStart = (a, b) => parseDay(a.contract.start) - parseDay(b.contract.start);
    pool = { number, cases: (await sampleBook(POOL_SIZE, number)).sort(byStart) };
  }
  const size = random.whole(2, 3);
  const first = random.whole(0, POOL_SIZE - size);
  return pool.cases.slice(first, first + size);
}

/** Each series that the contracts name, from its last fixing before a day. */
function seriesFrom(cast: readonly GeneratedCase[], from: string) {
  const terms = JSON.stringify(cast.map(({ contract }) => contract));
  const named = cast[0].fixings.filter(({ index }) => terms.includes(`"${index}"`));
  return [...Map.groupBy(named, ({ index, tenor }) => `${index} ${tenor}`).values()].map((series) =>
    series.slice(series.findLastIndex(({ date }) => date <= from)),
  );
}

export function merged(changes: readonly Change[]): Change {
  const all: Record<string, Rows> = {};
  for (const [subject, rows] of changes.flatMap((change) => Object.entries(change))) {
    if (Object.keys(rows).length > 0) {
      all[subject] = { ...all[subject], ...rows };
    }
  }
  return all;
}

/** The contracts, events and fixings of one seed, as they come to be known day by day. */
export class Story {
  readonly cast: readonly GeneratedCase[];
  /** Contracts that are only there to fill a page. */
  readonly crowd: readonly PlainCase[];
  readonly firstDay: Day;
  readonly series: readonly PlainFixing[][];
  readonly hasFund: boolean;
  readonly isOnline: boolean;
  readonly account: Account | undefined;
  /** The user leaves the published series to the downloads. */
  private readonly trustsDownloads: boolean;

  static async of(seed: number, random: Random) {
    return new Story(seed, random, await castOf(seed, random));
  }

  private constructor(
    seed: number,
    readonly random: Random,
    [lead, ...others]: readonly GeneratedCase[],
  ) {
    const start = parseDay(lead.contract.start);
    const place = seed % SEEDS_PER_OUTSIZED;
    this.cast = [place === 1 ? withLongHistory(lead) : lead, ...(isBanked(seed) ? [] : others)];
    this.crowd = place === 2 ? crowdBeside(lead.contract) : [];
    this.firstDay = start + random.whole(0, 70);
    this.series = seriesFrom(this.cast, formatDay(start - FIXINGS_LEAD_DAYS));
    this.hasFund = random.chance(0.12);
    this.isOnline = seed % SEEDS_PER_ONLINE === 1;
    this.trustsDownloads = this.isOnline && random.chance(0.6);
    this.account = isBanked(seed) ? Account.drawn(random, this.firstDay) : undefined;
  }

  /** The first fixing of each series. Without it a contract cannot be accrued. */
  openingFixings(): Change {
    return { [SHARED]: Object.fromEntries(this.series.map(([row]) => [fixingKey(row), row])) };
  }

  /** All that the book has not been told of the days through this one. */
  news(model: Model, through: Day): Change {
    const last = formatDay(through);
    const unheard = (subject: string, rows: [string, Row][]) => ({
      [subject]: Object.fromEntries(
        rows.filter(([key, { date = last }]) => date <= last && !model.version(subject)[key]),
      ),
    });
    const contracts = [...this.cast, ...this.crowd]
      .filter(({ contract }) => !model.version(contract.id).terms?.void)
      .map(({ contract, events }) =>
        unheard(contract.id, [
          ['terms', contract],
          ...events.map((event, at) => [`event e${at}`, { ...event, id: `e${at}` }]),
        ]),
      );
    const fixings = this.series.flat().map((row) => [fixingKey(row), row]);
    const typed = [...fixings, ...this.confirmations(last)].filter(
      ([, row]) => !this.trustsDownloads || !isPublished(row),
    );
    return merged([...contracts, unheard(SHARED, [...typed, ...this.fundRows()])]);
  }

  /** A percentage or an amount, with two decimals. */
  figure(minHundredths: number, maxHundredths: number) {
    return formatMoney(BigInt(this.random.whole(minHundredths, maxHundredths)));
  }

  /** A series with no row for the day leaves the days since its last one provisional. */
  private confirmations(date: string) {
    return this.series
      .flatMap((series) => series.findLast((row) => row.date <= date) ?? [])
      .filter(() => this.random.chance(0.6))
      .map((row) => [fixingKey({ ...row, date }), { ...row, date }]);
  }

  private fundRows() {
    const holdings = this.cast.map(({ contract }) => contract.id);
    const curve = curveRow(formatDay(this.firstDay), '950');
    const rows = { fund: { kind: 'fund', id: 'fund', holdings }, [`curve ${curve.date}`]: curve };
    return this.hasFund ? Object.entries(rows) : [];
  }
}
