import { type Day, NEVER } from '../basics/day.js';
import type { Money } from '../basics/money.js';
import type { DueKind } from '../contracts/common-terms.js';
import { asAmendedBy } from '../contracts/timeline.js';
import type { Due, History, ReplayInputs } from './history.js';
import { heldCreditOn, outstandingOn, unpaidOn } from './position.js';
import { replay } from './replay.js';

export interface CashFlow {
  readonly date: Day;
  readonly kind: DueKind;
  readonly amount: Money;
  readonly provisional: boolean;
}

/** A contract at the close of a day, and the cash that it is still expected to pay. */
export interface Outlook {
  readonly asOf: Day;
  /** Overdue principal included. */
  readonly principal: Money;
  /** Earned and unpaid, billed or not. */
  readonly accruedInterest: Money;
  readonly credit: Money;
  /** The parts of the credit that only dues of one kind may use. */
  readonly heldCredit: Readonly<Partial<Record<DueKind, Money>>>;
  readonly holding: History['holding'];
  /** What is unpaid of each due whose date has come, under that date. */
  readonly arrears: readonly CashFlow[];
  /** After `asOf`, one for each date and kind, before any credit is set off. */
  readonly flows: readonly CashFlow[];
  readonly provisional: boolean;
}

function byDateAndKind(flows: readonly CashFlow[]): CashFlow[] {
  const merged = new Map<string, CashFlow>();
  for (const flow of flows) {
    const key = `${flow.date} ${flow.kind}`;
    const earlier = merged.get(key);
    merged.set(key, {
      ...flow,
      amount: flow.amount + (earlier?.amount ?? 0n),
      provisional: flow.provisional || (earlier?.provisional ?? false),
    });
  }
  return [...merged.values()].filter((flow) => flow.amount !== 0n);
}

function unpaidFlows(dues: readonly Due[], day: Day): CashFlow[] {
  return byDateAndKind(
    dues.map((due) => ({
      date: due.date,
      kind: due.kind,
      amount: unpaidOn(due, day),
      provisional: due.provisional,
    })),
  );
}

/** What a history has falling due after a day, one flow for each date and kind. */
export function duesAfter(history: History, day: Day): CashFlow[] {
  return unpaidFlows(
    history.dues.filter((due) => due.date > day),
    day,
  );
}

/**
 * Uses only the events, amendments and fixings dated by `asOf`, with the last fixing held flat. Arrears are
 * taken as paid the next day, and a loan that extends itself ends with its current term.
 */
export function outlook(inputs: ReplayInputs, asOf: Day): Outlook {
  const contract = asAmendedBy(inputs.contract, asOf);
  const history = replay({ ...inputs, contract }, { asOf, through: NEVER, runOff: true });
  return {
    asOf,
    principal: outstandingOn(history, 'principal', asOf),
    accruedInterest: outstandingOn(history, 'interest', asOf),
    credit: outstandingOn(history, 'credit', asOf),
    heldCredit: Object.fromEntries(heldCreditOn(history, asOf)),
    holding: history.holding,
    arrears: unpaidFlows(
      history.dues.filter((due) => due.date <= asOf),
      asOf,
    ),
    flows: duesAfter(history, asOf),
    provisional: history.provisional,
  };
}
