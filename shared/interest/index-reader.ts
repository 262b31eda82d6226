import { type Day, formatDay, NEVER } from '../basics/day.js';
import { MissingInputError } from '../basics/errors.js';
import { divideRounded } from '../basics/fixed-point.js';
import { ONE_PERCENT, type Rate } from '../basics/rate.js';
import type { FixingSeries } from '../market/fixing-series.js';
import { awaitsFixing, holesBehind, overHoles } from '../market/holes.js';
import {
  ceasedAfter,
  isKnownIndex,
  KEY_RATE,
  publishedTenors,
  seriesLabel,
  type Tenor,
  tenorLength,
  tenorOrDefault,
} from '../market/indices.js';
import type { Fixing, HoleSpan } from '../market/records.js';
import { type Message, message } from '../messages/message.js';
import { fallbackIndices, type IndexTerms } from './index-terms.js';
import type { PricingContext } from './pricing-context.js';

export interface IndexValue {
  readonly fixing: Fixing;
  readonly provisional: boolean;
  /** The last lookup date that gives the same answer. */
  readonly until: Day;
  readonly between?: readonly [Fixing, Fixing];
  readonly fallbackSpread?: Rate;
}

export type IndexReader = (lookupDay: Day) => IndexValue;

const HUNDREDTH: Rate = ONE_PERCENT / 100n;

/** The first date for which a fixing may yet be published that the series does not hold. */
function firstProvisionalDay(
  context: PricingContext,
  index: string,
  tenor: Tenor,
  series: FixingSeries,
): Day {
  const calendar = isKnownIndex(index) ? context.market.calendar('RU') : context.calendar;
  const unfixed = context.market.unfixedDays(index, tenor);
  let day = Math.min(series.lastDate, context.asOf) + 1;
  while (
    (calendar.isOfficial(day) && !calendar.isBusinessDay(day)) ||
    (day <= context.asOf && unfixed.has(day))
  ) {
    day += 1;
  }
  return day;
}

function holesOfAll(values: readonly IndexValue[]): HoleSpan[] {
  return values.flatMap(({ fixing }) => fixing.holes ?? []);
}

/** A forecast in which the index moves once, on the day after `asOf`, and then stays flat. */
function shifting(read: IndexReader, asOf: Day, shift: Rate): IndexReader {
  return (lookupDay) => {
    const value = read(lookupDay);
    if (lookupDay <= asOf) {
      return { ...value, until: Math.min(value.until, asOf) };
    }
    const fixing = { ...value.fixing, date: asOf + 1, rate: value.fixing.rate + shift };
    return { ...value, fixing };
  };
}

export function seriesReader(
  context: PricingContext,
  index: string,
  tenor: Tenor | undefined,
): IndexReader {
  const { market, asOf, keyRateShift } = context;
  const ownTenor = tenorOrDefault(index, tenor);
  const series = market.series(index, ownTenor);
  const provisionalFrom = series ? firstProvisionalDay(context, index, ownTenor, series) : NEVER;
  const holesOn = holesBehind(market, index, ownTenor);
  const read: IndexReader = (lookupDay) => {
    const knownDay = Math.min(lookupDay, asOf);
    const level = series?.levelOn(knownDay);
    if (!level) {
      const label = seriesLabel(index, ownTenor);
      throw new MissingInputError(
        message('fixing.missing', { series: label, date: formatDay(lookupDay) }),
      );
    }
    const holes = holesOn(knownDay, level.fixing.date);
    const fixing = holes.span ? overHoles(level.fixing, [holes.span]) : level.fixing;
    const isAhead = lookupDay >= provisionalFrom;
    const sameUntil = Math.min(level.until, holes.until);
    const steadyUntil = sameUntil < asOf ? sameUntil : NEVER;
    const until = isAhead ? steadyUntil : Math.min(steadyUntil, provisionalFrom - 1);
    return { fixing, provisional: isAhead || awaitsFixing(market, fixing), until };
  };
  return index === KEY_RATE && keyRateShift !== 0n ? shifting(read, asOf, keyRateShift) : read;
}

/** Linear by months between the neighbouring tenors, to two places. */
export function interpolatingReader(
  context: PricingContext,
  index: string,
  tenor: Tenor,
): IndexReader {
  const monthsOf = (other: Tenor): number => tenorLength(other).count;
  const monthly = (publishedTenors(index) ?? context.market.tenors(index))
    .filter((other) => tenorLength(other).unit === 'month')
    .sort((a, b) => monthsOf(a) - monthsOf(b));
  const shorter = monthly.findLast((other) => monthsOf(other) <= monthsOf(tenor));
  const longer = monthly.find((other) => monthsOf(other) >= monthsOf(tenor));
  if (tenorLength(tenor).unit !== 'month' || shorter === undefined || longer === undefined) {
    return seriesReader(context, index, tenor);
  }
  const readShorter = seriesReader(context, index, shorter);
  if (shorter === longer) {
    return readShorter;
  }
  const readLonger = seriesReader(context, index, longer);
  const gone = BigInt(monthsOf(tenor) - monthsOf(shorter));
  const left = BigInt(monthsOf(longer) - monthsOf(tenor));
  return (lookupDay) => {
    const low = readShorter(lookupDay);
    const high = readLonger(lookupDay);
    const weighted = low.fixing.rate * left + high.fixing.rate * gone;
    const rate = divideRounded(weighted, (gone + left) * HUNDREDTH) * HUNDREDTH;
    const date = Math.max(low.fixing.date, high.fixing.date);
    return {
      fixing: overHoles({ index, tenor, date, rate }, holesOfAll([low, high])),
      between: [low.fixing, high.fixing],
      provisional: low.provisional || high.provisional,
      until: Math.min(low.until, high.until),
    };
  };
}

export function failingReader(reasonOn: (date: string) => Message): IndexReader {
  return (lookupDay) => {
    throw new MissingInputError(reasonOn(formatDay(lookupDay)));
  };
}

export function firstDayCeased(index: string): Day {
  return (ceasedAfter(index) ?? NEVER - 1) + 1;
}

function ceasedReader(index: string): IndexReader {
  const last = formatDay(firstDayCeased(index) - 1);
  return failingReader((date) => message('index.ceased', { index, last, date }));
}

/** Reads `before`, and `after` from `switchDay`. A switch dated after `asOf` is not forecast. */
function switching(
  context: PricingContext,
  before: IndexReader,
  switchDay: Day,
  after: () => IndexReader,
): IndexReader {
  if (switchDay > context.asOf) {
    return before;
  }
  const readAfter = after();
  return (lookupDay) => {
    if (lookupDay >= switchDay) {
      return readAfter(lookupDay);
    }
    const value = before(lookupDay);
    return value.until < switchDay ? value : { ...value, until: switchDay - 1 };
  };
}

function highestFallbackReader(context: PricingContext, terms: IndexTerms): IndexReader {
  const candidates = fallbackIndices(terms).map(({ index, tenor, addSpread = 0n }) => {
    const published = seriesReader(context, index, tenor);
    const read = switching(context, published, firstDayCeased(index), () => ceasedReader(index));
    return { read, addSpread };
  });
  return (lookupDay) => {
    const values = candidates.map(({ read, addSpread }) => ({
      ...read(lookupDay),
      fallbackSpread: addSpread,
    }));
    const highest = values.reduce((a, b) =>
      b.fixing.rate + b.fallbackSpread > a.fixing.rate + a.fallbackSpread ? b : a,
    );
    return {
      ...highest,
      // A missing fixing of any of them might have been the highest.
      fixing: overHoles(highest.fixing, holesOfAll(values)),
      provisional: values.some((value) => value.provisional),
      until: Math.min(...values.map((value) => value.until)),
    };
  };
}

/** Reads what is `published` of the terms' index, and its fallback once the index has ceased. */
export function withFallback(
  context: PricingContext,
  terms: IndexTerms & { readonly index: string },
  published: IndexReader,
): IndexReader {
  const { index } = terms;
  const switchDay = Math.min(terms.fallbackFrom ?? NEVER, firstDayCeased(index));
  return switching(context, published, switchDay, () => {
    if (terms.fallback === 'last-published') {
      // Only a ceased index has a known last fixing, which may still be missing from the market.
      const awaited = switchDay === firstDayCeased(index);
      return () => {
        const last = published(switchDay - 1);
        const provisional = awaited ? last.provisional : awaitsFixing(context.market, last.fixing);
        return { ...last, provisional, fallbackSpread: 0n, until: NEVER };
      };
    }
    return terms.fallback ? highestFallbackReader(context, terms) : ceasedReader(index);
  });
}
