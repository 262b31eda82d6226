import { isNear } from '../../accrual/settlement/near-bill.js';
import type { Day } from '../../basics/day.js';
import { sumOf } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';
import type { ContractEvent } from '../../contracts/event.js';
import type { Flow } from './bank-line.js';
import { flowOfEvent, SLIP_DAYS } from './bank-line.js';
import { mayBe } from './receipts.js';
import type { Question } from './verdict.js';

/** More would take too long to try in every combination. */
const MOST_COMBINED = 12;

/** Money that differs from a typed event in amount, too, is taken for other money beyond this. */
const LOOKALIKE_DAYS = 7;

/** A line's money, or a part of it, that is put to one contract. */
export interface LineShare extends Question {
  readonly flow: Flow;
}

function amountOf({ amount = 0n }: { readonly amount?: Money | undefined }): Money {
  return amount;
}

/** The fewest of some items that add up to an amount. */
export function combination<T extends { readonly amount?: Money | undefined }>(
  items: readonly T[],
  wanted: Money,
  sizeOf: (item: T) => Money = amountOf,
): T[] | undefined {
  if (items.length > MOST_COMBINED) {
    return sumOf(items, sizeOf) === wanted ? [...items] : undefined;
  }
  let subsets: T[][] = [[]];
  for (const item of items) {
    subsets = subsets.flatMap((subset) => [subset, [...subset, item]]);
  }
  return subsets
    .sort((a, b) => a.length - b.length)
    .find((subset) => subset.length > 0 && sumOf(subset, sizeOf) === wanted);
}

/** A contract's typed events that move money through the bank, and the lines that confirm them. */
export class TypedEvents {
  readonly confirmedBy = new Map<ContractEvent, string[]>();
  private readonly byDate: Map<Day, ContractEvent[]>;
  /** The lines that a person has linked to an event which they do not yet add up to. */
  private readonly partial = new Map<ContractEvent, LineShare[]>();
  /** By line: the events that it adds up to, with lines of other days. */
  private readonly addsUpTo = new Map<string, ContractEvent[]>();

  /** `net` holds the cash of the events that move less than their amount. */
  constructor(
    events: readonly ContractEvent[],
    private readonly net: ReadonlyMap<ContractEvent, Money> = new Map(),
  ) {
    this.byDate = Map.groupBy(events.filter(flowOfEvent), ({ date }) => date);
  }

  readonly cashOf = (event: ContractEvent): Money => this.net.get(event) ?? amountOf(event);

  /** The events of a day that no line has confirmed, and that this money may be. */
  unconfirmedOn(day: Day, { flow, reading }: Pick<LineShare, 'flow' | 'reading'>): ContractEvent[] {
    return (this.byDate.get(day) ?? []).filter(
      (event) =>
        flowOfEvent(event) === flow && !this.confirmedBy.has(event) && mayBe(reading, event),
    );
  }

  confirm(events: readonly ContractEvent[], shares: readonly LineShare[]): void {
    for (const event of events) {
      this.confirmedBy.set(event, [
        ...(this.confirmedBy.get(event) ?? []),
        ...shares.map(({ line }) => line.id),
      ]);
    }
  }

  /** Links each share of one day and flow that is an event, whole or in parts. Returns the others. */
  link<S extends LineShare>(shares: readonly S[]): S[] {
    let left = [...shares];
    const open = (share: S): ContractEvent[] => this.unconfirmedOn(share.line.date, share);
    const take = (
      events: readonly ContractEvent[] | undefined,
      taken: readonly S[] | undefined,
    ): void => {
      if (events && taken && events.length > 0) {
        this.confirm(events, taken);
        left = left.filter((share) => !taken.includes(share));
      }
    };
    for (const share of shares) {
      const equal = open(share).filter((event) => this.cashOf(event) === share.amount);
      const ofItsKind = equal.filter(({ kind }) => kind && share.reading.subjects.includes(kind));
      take([...ofItsKind, ...equal].slice(0, 1), [share]);
    }
    for (const share of left) {
      take(combination(open(share), share.amount, this.cashOf), [share]);
    }
    for (const event of new Set(left.flatMap(open))) {
      take(
        [event],
        combination(
          left.filter((share) => mayBe(share.reading, event)),
          this.cashOf(event),
        ),
      );
    }
    const rest = [...new Set(left.flatMap(open))];
    if (
      sumOf(rest, this.cashOf) === sumOf(left, amountOf) &&
      left.every((share) => open(share).length > 0)
    ) {
      take(rest, left);
    }
    return left;
  }

  /** Links money to the events of a day that a person has named. False if they cannot hold it. */
  linkTo(day: Day, share: LineShare): boolean {
    const open = (this.byDate.get(day) ?? []).filter(
      (event) => flowOfEvent(event) === share.flow && !this.confirmedBy.has(event),
    );
    const rests = open.map((event) => ({ event, amount: this.restOf(event) }));
    // A trade's cash includes the accrued coupon, and so is never its amount.
    const whole =
      combination(rests, share.amount) ??
      rests.filter(({ event }) => event.quantity !== undefined).slice(0, 1);
    for (const { event } of whole) {
      this.confirm([event], [...(this.partial.get(event) ?? []), share]);
      this.partial.delete(event);
    }
    const holder = whole[0] ? undefined : rests.find(({ amount }) => amount > share.amount);
    if (holder) {
      this.partial.getOrInsert(holder.event, []).push(share);
    }
    return whole.length > 0 || holder !== undefined;
  }

  /** What no line stands for of an event. */
  restOf(event: ContractEvent): Money {
    return this.cashOf(event) - sumOf(this.partial.get(event) ?? [], amountOf);
  }

  /** The event that a person has linked this money to, while the rest of it is not found. */
  partlyLinkedTo(share: LineShare): ContractEvent | undefined {
    return this.partial.entries().find(([, shares]) => shares.includes(share))?.[0];
  }

  /** Notes the events that some of these unlinked lines add up to, within a week of them. */
  findParts(shares: readonly LineShare[]): void {
    const byDate = Map.groupBy(shares, ({ line }) => line.date);
    for (const event of [...this.byDate.values()].flat()) {
      const around = daysAround(event.date, LOOKALIKE_DAYS)
        .flatMap((day) => byDate.get(day) ?? [])
        .filter((share) => this.unconfirmedOn(event.date, share).includes(event));
      for (const { line } of combination(around, this.restOf(event)) ?? []) {
        this.addsUpTo.getOrInsert(line.id, []).push(event);
      }
    }
  }

  /** Unconfirmed events that may be the same money: any of its own day, or its amount on a near one. */
  twinsOf(share: LineShare, dayTotal: Money): ContractEvent[] {
    const wholes = this.addsUpTo.get(share.line.id) ?? [];
    const equal = this.fitting(
      share,
      SLIP_DAYS,
      (amount) => amount === share.amount || amount === dayTotal,
    );
    const ofItsDay = this.fitting(share, 0, () => true);
    return [
      ...new Set([
        ...ofItsDay,
        ...equal,
        ...wholes.filter((event) => !this.confirmedBy.has(event)),
      ]),
    ];
  }

  /** Unconfirmed events that are a little off in both date and amount. */
  lookalikesOf(share: LineShare): ContractEvent[] {
    return this.fitting(share, LOOKALIKE_DAYS, (amount) => isNear(share.amount, { amount }));
  }

  /** Unconfirmed payments of the days after a line's, which may be meant for the same bill. */
  paymentsAfter(share: LineShare): ContractEvent[] {
    return this.fitting(share, SLIP_DAYS, () => true).filter(
      ({ type, date }) => type === 'payment' && date > share.line.date,
    );
  }

  /** The unconfirmed events around a line whose amount fits, or whose day's total does. Nearest first. */
  private fitting(
    share: LineShare,
    days: number,
    fits: (amount: Money) => boolean,
  ): ContractEvent[] {
    // A loan «на оплату товаров» confirms nothing by itself, but a person must see its twin.
    const reading = {
      ...share.reading,
      isTrade: share.reading.isTrade && !share.reading.isAdvance,
    };
    return daysAround(share.line.date, days).flatMap((day) => {
      const open = this.unconfirmedOn(day, { ...share, reading });
      const isWhole = fits(sumOf(open, (event) => this.restOf(event)));
      return open.filter((event) => isWhole || fits(this.restOf(event)));
    });
  }
}

/** The day itself, the day before, the day after, and so on outwards. */
function daysAround(day: Day, days: number): Day[] {
  return [day, ...Array.from({ length: days }, (_, at) => [day - at - 1, day + at + 1]).flat()];
}
