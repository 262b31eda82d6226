import { type Day, formatDay } from '../basics/day.js';
import { formatRate, type Rate } from '../basics/rate.js';
import { seriesLabel } from '../market/indices.js';
import type { ReadFor } from '../messages/catalogue/rate-terms.js';
import { type Message, message } from '../messages/message.js';
import type { IndexTerms, Spread } from './index-terms.js';
import type { Lag } from './lag.js';
import type { Pricing } from './segments.js';

/** A term that an amount rests on, under its field in the contract file or the event's type. */
export interface AppliedTerm {
  readonly field: string;
  readonly value: Message;
}

/** A segment or a re-rating. */
export interface PricedDays {
  readonly tranche: string | undefined;
  readonly from: Day;
  readonly to: Day;
  readonly pricing: Pricing;
}

/** No term at all, if there is no value. */
export function applied(field: string, value: Message | undefined | false): AppliedTerm[] {
  return value ? [{ field, value }] : [];
}

export function appliedPercent(rate: Rate): Message {
  return message('applied.percent', { rate: formatRate(rate) });
}

function stepValue(steps: Spread, rate: Rate, through: Day): Message | undefined {
  if (typeof steps === 'bigint') {
    return appliedPercent(rate);
  }
  if ('premiumOf' in steps) {
    return message('applied.premium', { rate: formatRate(rate), company: steps.premiumOf });
  }
  const begun = steps.filter((step) => step.rate === rate && step.from <= through);
  const from = Math.max(...begun.map((step) => step.from));
  return begun.length > 0
    ? message('applied.step', { rate: formatRate(rate), from: formatDay(from) })
    : undefined;
}

/** The steps that gave the rows their figure, each with the date that it began. */
export function appliedSteps(
  field: string,
  steps: Spread | undefined,
  rows: readonly PricedDays[],
  figure: 'rate' | 'spread' | 'floor' | 'rateFloor' | 'cap',
): AppliedTerm[] {
  return rows.flatMap(({ pricing, to }) => {
    const rate = pricing[figure];
    return steps === undefined || rate === undefined
      ? []
      : applied(field, stepValue(steps, rate, to));
  });
}

function lagValue(lag: Lag): Message {
  return 'days' in lag
    ? message('applied.lag', { days: lag.days, business: false })
    : message('applied.lag', { days: lag.businessDays, business: true });
}

function appliedFallback({ pricing: { fixing, fallbackSpread } }: PricedDays): AppliedTerm[] {
  if (!fixing || fallbackSpread === undefined) {
    return [];
  }
  const series = seriesLabel(fixing.index, fixing.tenor);
  const value = message('applied.fallback', { series, spread: formatRate(fallbackSpread) });
  return applied('interest.rate.fallback', value);
}

function appliedMultiplier({ multiplier }: IndexTerms, { pricing, to }: PricedDays): AppliedTerm[] {
  if (pricing.multiplier === undefined) {
    return [];
  }
  const steps = typeof multiplier === 'object' ? multiplier : [];
  const begun = steps.filter(({ rate, from }) => rate === pricing.multiplier && from <= to);
  const from =
    begun.length > 0 ? formatDay(Math.max(...begun.map((step) => step.from))) : undefined;
  const times = formatRate(pricing.multiplier, 0);
  return applied('interest.rate.multiplier', message('applied.multiplier', { times, from }));
}

/** The index, and all that the terms do to its fixing. Nothing, if no row read a fixing. */
export function appliedIndex(
  terms: IndexTerms,
  readFor: ReadFor,
  rows: readonly PricedDays[],
): AppliedTerm[] {
  if (!rows.some((row) => row.pricing.fixing)) {
    return [];
  }
  const series = seriesLabel(terms.index ?? '', terms.tenor ?? '');
  return [
    ...applied('interest.rate.index', message('applied.index', { series, readFor })),
    ...applied('interest.rate.lag', terms.lag && lagValue(terms.lag)),
    ...rows.flatMap(appliedFallback),
    ...appliedSteps('interest.rate.indexFloor', terms.indexFloor, rows, 'floor'),
    ...rows.flatMap((row) => appliedMultiplier(terms, row)),
    ...appliedSteps('interest.rate.spread', terms.spread, rows, 'spread'),
    ...appliedSteps('interest.rate.floor', terms.floor, rows, 'rateFloor'),
    ...appliedSteps('interest.rate.cap', terms.cap, rows, 'cap'),
  ];
}
