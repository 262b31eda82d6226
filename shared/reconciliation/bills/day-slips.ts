import type { History } from '../../accrual/history.js';
import { type Day, formatDay } from '../../basics/day.js';
import { fineOf } from '../../interest/multiples.js';
import { message } from '../../messages/message.js';
import { type BillCause, timingOf } from './cause.js';
import { type ChargedDay, chargesOf, isYearly, type RoundingGroup } from './charged-days.js';

/** A usual mistake, as a change to one tranche's charged days. */
export interface Slip {
  readonly cause: BillCause;
  readonly apply: (group: RoundingGroup) => readonly ChargedDay[];
  /** It changes each day where it stands, so beside another slip it is made last. */
  readonly keepsDays?: boolean;
  /** It is the same mistake on one of so many dates that it is no guess worth pairing. */
  readonly isOneOfMany?: boolean;
}

export function slipped(groups: readonly RoundingGroup[], { apply }: Slip): RoundingGroup[] {
  return groups.map((group) => ({ ...group, charges: apply(group) }));
}

type DayFactor = 'rate' | 'balance';

const FEW_CHANGES = 4;

/** A day more or less at either end. `partsOn` gives what a day beyond them is worth. */
export function* edgeSlips(
  groups: readonly RoundingGroup[],
  partsOn: (day: Day, group: RoundingGroup) => bigint,
): Generator<Slip> {
  for (const { step, place } of [
    { step: 1, place: -1 },
    { step: -1, place: 0 },
  ]) {
    const edges = new Set(groups.flatMap(({ charges }) => charges.at(place)?.day ?? []));
    const isOneOfMany = edges.size > FEW_CHANGES;
    for (const day of edges) {
      const beside = day + step;
      const more = (group: RoundingGroup): readonly ChargedDay[] => {
        const { charges } = group;
        const edge = charges.at(place);
        if (edge?.day !== day) {
          return charges;
        }
        const parts = isYearly(edge) ? partsOn(beside, group) : edge.parts;
        return charges.toSpliced(step > 0 ? charges.length : 0, 0, { ...edge, day: beside, parts });
      };
      const added = message('bill.day-more', { date: formatDay(beside) });
      yield { cause: { type: 'day-more', description: added }, apply: more, isOneOfMany };
      yield {
        cause: {
          type: 'day-less',
          description: message('bill.day-less', { date: formatDay(day) }),
        },
        apply: ({ charges }) =>
          charges.at(place)?.day === day ? charges.toSpliced(place, 1) : charges,
        isOneOfMany,
      };
    }
  }
}

/** The figure changes a day late (1) or early (-1): on one date, or else at every change. */
function shifted(figure: DayFactor, step: number, only?: Day): Slip['apply'] {
  return ({ charges }) =>
    charges.map((charge, at) => {
      const other = charges[at - step];
      const isMoved = other && (only === undefined || Math.max(charge.day, other.day) === only);
      return isMoved ? { ...charge, [figure]: other[figure] } : charge;
    });
}

function changesOf(
  groups: readonly RoundingGroup[],
  figureOf: (charge: ChargedDay) => bigint,
): Map<Day, 'rise' | 'fall'> {
  const changes = new Map<Day, 'rise' | 'fall'>();
  for (const { charges } of groups) {
    for (const [at, charge] of charges.entries()) {
      const [before, now] = [figureOf(charges[at - 1] ?? charge), figureOf(charge)];
      if (before !== now) {
        changes.set(charge.day, now > before ? 'rise' : 'fall');
      }
    }
  }
  return changes;
}

/** A change of the rate or the balance, a day off. */
export function* shiftSlips(groups: readonly RoundingGroup[]): Generator<Slip> {
  const rates = changesOf(groups, ({ rate }) => fineOf(rate));
  const balances = changesOf(groups, ({ balance }) => balance);
  for (const step of [1, -1]) {
    const type = 'rate-change-day';
    const timing = timingOf(step);
    for (const day of rates.keys()) {
      const description = message('bill.rate-change-shifted', { date: formatDay(day), timing });
      const isOneOfMany = rates.size > FEW_CHANGES;
      yield { cause: { type, description }, apply: shifted('rate', step, day), isOneOfMany };
    }
    if (rates.size > 1) {
      const description = message('bill.rate-changes-shifted', { timing });
      yield { cause: { type, description }, apply: shifted('rate', step) };
    }
    for (const [day, change] of balances) {
      const values = { date: formatDay(day), change, timing };
      yield {
        cause: {
          type: (change === 'fall') === step > 0 ? 'day-more' : 'day-less',
          description: message('bill.balance-change-shifted', values),
        },
        apply: shifted('balance', step, day),
        isOneOfMany: balances.size > FEW_CHANGES,
      };
    }
  }
}

/** Periods that run from one pay day to the next. The first such bill only has days added. */
export function* payDaySlips(history: History, groups: readonly RoundingGroup[]): Generator<Slip> {
  const due = groups[0]?.due;
  if (due?.reason !== 'period' || !due.workings) {
    return;
  }
  const { kind, date, workings } = due;
  const previous = history.dues.findLast(
    (other) => other.kind === kind && other.reason === 'period' && other.fixedOn < workings.from,
  );
  const later = history.segments
    .filter((segment) => segment.kind === kind && segment.to > workings.to && segment.from <= date)
    .flatMap(chargesOf)
    .filter(({ day }) => day > workings.to && day <= date);
  for (const first of new Set([
    Math.max(workings.from, (previous?.date ?? 0) + 1),
    workings.from,
  ])) {
    if (first > workings.from || later.length > 0) {
      const days = { from: formatDay(first), to: formatDay(date) };
      yield {
        cause: { type: 'pay-day', description: message('bill.counted-to-pay-day', days) },
        apply: ({ charges, tranche }) => [
          ...charges.filter(({ day }) => day >= first),
          ...later.filter(({ segment }) => segment.tranche === tranche),
        ],
      };
    }
  }
}
