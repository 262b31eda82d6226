import type { Due, History } from '../../accrual/history.js';
import { type Day, formatDay } from '../../basics/day.js';
import { sumOf } from '../../basics/fixed-point.js';
import type { Money } from '../../basics/money.js';
import type { ContractEvent } from '../../contracts/event.js';
import { type Message, message } from '../../messages/message.js';
import type { BilledAmount } from './bill.js';
import { type Comparison, dateAndKind, differs, isEstimate } from './comparison.js';
import { amountOf } from './pairing.js';

/** A `billed` event, and what it takes the place of. */
export interface Acceptance {
  readonly event: ContractEvent;
  readonly bills: readonly BilledAmount[];
  /** The contract's other `billed` events for the same dues. */
  readonly replaces: readonly ContractEvent[];
}

const OBJECTIONS = {
  accrual: 'accept.accrual',
  nearest: 'accept.nearest',
  surplus: 'accept.surplus',
} as const;

/** Why a bill that differs cannot stand in for Kopeck's figure, if it cannot. */
function objectionTo(
  { against, dues }: Comparison,
  isRepeated: boolean,
  known: Day,
): Message | undefined {
  if (against !== 'due') {
    return message(OBJECTIONS[against]);
  }
  if (dues.some((due) => due.kind === 'principal')) {
    return message('accept.principal');
  }
  if (dues.some((due) => due.reason === 'capitalised')) {
    return message('accept.capitalised');
  }
  if (isEstimate(dues, known)) {
    return message('accept.estimate');
  }
  return isRepeated ? message('accept.row-repeated') : undefined;
}

/** A repeated row would be added to its twin, or taken for another tranche's, unless theirs are equal. */
function repeats(comparison: Comparison, all: readonly Comparison[]): boolean {
  return comparison.bills.some((bill) =>
    all.some(
      (other) =>
        other.against === 'due' &&
        (other === comparison || amountOf(other.dues) !== amountOf(comparison.dues)) &&
        other.bills.some((twin) => twin !== bill && twin.amount === bill.amount),
    ),
  );
}

/** The tranche that a bill is for, if that is beyond doubt and the date has others too. */
function trancheOf({ dues }: Comparison, all: readonly Due[]): string | undefined {
  const [due] = dues;
  const isLike = (other: Due): boolean =>
    other !== due && (other.tranche === due?.tranche || other.amount === due?.amount);
  return dues.length === 1 && all.length > 1 && !all.some(isLike) ? due?.tranche : undefined;
}

/** Its id is the due's own, so a new figure for a due replaces the old one. */
function billedEvent(contract: string, due: Due, amount: Money, tranche?: string): ContractEvent {
  const { date, kind } = due;
  const id = ['billed', formatDay(date), kind, tranche].filter(Boolean).join(':');
  return { contract, date, type: 'billed', kind, amount, ...(tranche && { tranche }), id };
}

function ofOneDate(
  { contract, dues }: History,
  events: readonly ContractEvent[],
  comparisons: readonly Comparison[],
): Acceptance[] {
  const due = comparisons[0]?.dues[0];
  if (!due) {
    return [];
  }
  const all = dues.filter((other) => dateAndKind(other) === dateAndKind(due));
  const stored = events.filter(
    ({ type, date, kind }) => type === 'billed' && date === due.date && kind === due.kind,
  );
  const accepting = (own: readonly Comparison[], amount: Money, tranche?: string): Acceptance => {
    const event = billedEvent(contract.id, due, amount, tranche);
    const replaces = stored.filter(
      (other) => other.id !== event.id && (tranche === undefined || other.tranche === tranche),
    );
    return { event, bills: own.flatMap(({ bills }) => bills), replaces };
  };
  const isByTranche =
    comparisons.every((one) => trancheOf(one, all) !== undefined) &&
    stored.every(({ tranche }) => tranche !== undefined);
  if (isByTranche) {
    return comparisons.map((one) => accepting([one], amountOf(one.bills), trancheOf(one, all)));
  }
  const difference = sumOf(comparisons, (one) => amountOf(one.bills) - amountOf(one.dues));
  return [accepting(comparisons, amountOf(all) + difference)];
}

/** Decides on each of a contract's bills that differ. Figures are `known` through a day. */
export function decideOn(
  history: History,
  events: readonly ContractEvent[],
  comparisons: readonly Comparison[],
  known: Day,
): { acceptances: Acceptance[]; objections: Map<Comparison, Message> } {
  const objections = new Map<Comparison, Message>();
  const byDate = Map.groupBy(
    new Set(comparisons),
    ({ bills: [bill] }) => bill && dateAndKind(bill),
  );
  const acceptances = [...byDate.values()].flatMap((all) => {
    const differing = all.filter(differs);
    for (const one of differing) {
      const objection = objectionTo(one, repeats(one, all), known);
      if (objection) {
        objections.set(one, objection);
      }
    }
    const accepted = differing.filter((one) => !objections.has(one));
    return ofOneDate(history, events, accepted);
  });
  return { acceptances, objections };
}
