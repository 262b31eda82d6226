import type { Calendar } from '../basics/calendar.js';
import type { Day } from '../basics/day.js';
import type { Money } from '../basics/money.js';
import type { Rate } from '../basics/rate.js';
import type { DueKind } from '../contracts/common-terms.js';
import type { Contract } from '../contracts/contract.js';
import type { ContractEvent } from '../contracts/event.js';
import type { PricingContext } from '../interest/pricing-context.js';
import type { Message } from '../messages/message.js';
import { worded } from '../messages/word.js';
import type { Breach, Due, Movement, ReplayInputs, Workings } from './history.js';

export interface ReplayOptions {
  /** Events and fixings dated later are ignored. */
  readonly asOf: Day;
  /** How far to forecast beyond `asOf`, with the last fixing flat and each new due paid on time. */
  readonly through?: Day;
  /** The forecast includes the events dated after `asOf`, as plans. */
  readonly withPlans?: boolean;
  /** Forecasts that arrears are paid the day after `asOf`, and that no term is extended. */
  readonly runOff?: boolean;
  /** Forecasts that the key rate moves by this much on the day after `asOf`. */
  readonly keyRateShift?: Rate;
}

/** What a forecast takes as paid of a coming bill, with no event to pay it. */
export interface AssumedPayment {
  readonly date: Day;
  readonly kind: DueKind;
  readonly paidOn: Day;
  readonly amount: Money;
}

/** A coming bill that is not taken as paid before the plans of a day have had their turn. */
export interface LateBill extends Pick<AssumedPayment, 'date' | 'kind'> {
  readonly until: Day;
}

/** One replay's fixed inputs, and the facts that its parts add to as the days pass. */
export interface Context
  extends ReplayInputs,
    Required<Omit<ReplayOptions, 'withPlans'>>,
    PricingContext {
  /** The terms in force on the day that the replay has reached. No rule reads `contract` instead. */
  terms: Contract;
  calendar: Calendar;
  /** That of the terms or the book, or zero. */
  tolerance: Money;
  readonly bookTolerance: Money;
  readonly lateBills: readonly LateBill[];
  readonly assumed: AssumedPayment[];
  readonly dues: Due[];
  readonly capitalised: Due[];
  readonly emptyBills: Workings[];
  readonly movements: Movement[];
  readonly breaches: Breach[];
}

/** Puts new terms in force from a day on. */
export function adopt(context: Context, terms: Contract, from: Day): void {
  context.terms = terms;
  context.calendar = context.market.calendar(terms.calendar);
  context.tolerance = terms.tolerance ?? context.bookTolerance;
  context.days.change(from, terms.interest.dayCount);
}

/** Records the rules that an event breaks, unless its row waives them. */
export function refuse(context: Context, event: ContractEvent, faults: Iterable<Message>): void {
  if (!event.waived) {
    for (const fault of faults) {
      context.breaches.push({ event, ...worded(fault) });
    }
  }
}
