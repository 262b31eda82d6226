import { type Day, NEVER } from '../basics/day.js';
import { assert } from '../basics/errors.js';
import { openingDate } from '../contracts/contract.js';
import { type ContractEvent, firstDayOf } from '../contracts/event.js';
import { statedMaturity } from '../contracts/maturity.js';
import { allTerms, termsOn } from '../contracts/timeline.js';
import { DayCounter } from '../interest/day-counter.js';
import { worded } from '../messages/word.js';
import { BondReplay } from './bond/bond-replay.js';
import type { Context, LateBill, ReplayOptions } from './context.js';
import { misfitOf } from './event-fit.js';
import { EventQueue, inReplayOrder } from './event-queue.js';
import type { Breach, History, ReplayInputs } from './history.js';
import { EARLY_CALENDAR_DAYS } from './loan/early-repayments.js';
import { LoanReplay } from './loan/loan-replay.js';
import { billsMeantBy } from './settlement/late-plans.js';
import type { ClosingState, Stepper } from './stepper.js';

/** Goes up whenever the same inputs could give another result. Postings record it. */
export const ENGINE_VERSION = 3;

function openContext(
  inputs: ReplayInputs,
  options: ReplayOptions,
  lateBills: readonly LateBill[],
): Context {
  const { contract, market, premiumOn } = inputs;
  const { asOf, through = asOf, runOff = false, keyRateShift = 0n } = options;
  assert(through >= asOf && (through < NEVER || runOff), 'a replay ends, and not before asOf');
  const events: ContractEvent[] = [];
  const breaches: Breach[] = [];
  const lastEventDay = options.withPlans ? through : asOf;
  for (const event of inReplayOrder(
    inputs.events.filter((one) => firstDayOf(one) <= lastEventDay),
  )) {
    const misfit = misfitOf(event, contract);
    if (misfit === undefined) {
      events.push(event);
    } else {
      breaches.push({ event, ...worded(misfit) });
    }
  }
  const terms = termsOn(contract, openingDate(contract) ?? -NEVER);
  const bookTolerance = inputs.tolerance ?? 0n;
  return {
    contract,
    terms,
    events,
    market,
    premiumOn,
    tolerance: terms.tolerance ?? bookTolerance,
    bookTolerance,
    calendar: market.calendar(terms.calendar),
    days: new DayCounter(terms.interest.dayCount),
    asOf,
    through,
    runOff,
    keyRateShift,
    lateBills,
    assumed: [],
    segments: [],
    reratings: [],
    dues: [],
    capitalised: [],
    emptyBills: [],
    movements: [],
    breaches,
  };
}

/** Visits only the days on which something changes, and `last` itself. */
function stepThrough(stepper: Stepper, queue: EventQueue, after: Day, last: Day): void {
  for (let day = after; day < last;) {
    day = Math.min(stepper.nextDay, queue.nextDay, last);
    if (day < NEVER) {
      stepper.step(day, queue.take(day));
    }
  }
}

function run(context: Context): ClosingState {
  const { contract, asOf, through } = context;
  const opened = openingDate(contract) ?? -NEVER;
  if (asOf < opened) {
    return { maturity: statedMaturity(context.terms), tranches: [], finished: false };
  }
  const stepper =
    contract.kind === 'loan'
      ? new LoanReplay(context, contract)
      : new BondReplay(context, contract);
  const queue = new EventQueue(context.events.filter((event) => event.date > opened));
  stepThrough(stepper, queue, opened, asOf);
  const state = stepper.closingState(asOf);
  // A run-off pays the arrears on the first day of the forecast.
  const first = context.runOff ? Math.min(asOf + 1, through) : asOf;
  stepThrough(stepper, queue, asOf, first);
  stepThrough(stepper, queue, first, through);
  return state;
}

function isProvisional(context: Context, finished: boolean): boolean {
  const { asOf } = context;
  return (
    context.segments.some(({ from, pricing }) => pricing.provisional && from <= asOf) ||
    context.reratings.some(({ to, pricing }) => pricing.provisional && to <= asOf) ||
    context.dues.some(({ date, provisional }) => provisional && date <= asOf) ||
    (!finished && !context.calendar.isOfficial(asOf))
  );
}

/** Tries the forecast, plan by plan, to find the bills that are planned to be paid late or forgiven. */
function lateBillsOf(inputs: ReplayInputs, options: ReplayOptions): LateBill[] {
  const { asOf, through = asOf, withPlans } = options;
  if (!withPlans || allTerms(inputs.contract).every((terms) => terms.settlement === 'assumed')) {
    return [];
  }
  const plans = inputs.events.filter(
    ({ type, date }) =>
      date > asOf && date <= through && (type === 'payment' || type === 'write-off'),
  );
  const late: LateBill[] = [];
  let trial: Context | undefined;
  for (const plan of inReplayOrder(plans)) {
    if (!trial) {
      trial = openContext(inputs, { ...options, through: through + EARLY_CALENDAR_DAYS }, late);
      run(trial);
    }
    for (const { date, kind } of billsMeantBy(plan, trial)) {
      late.push({ date, kind, until: plan.date });
      trial = undefined;
    }
  }
  return late;
}

/** A contract's whole history: a pure function of its terms, its events and the market. */
export function replay(inputs: ReplayInputs, options: ReplayOptions): History {
  const context = openContext(inputs, options, lateBillsOf(inputs, options));
  const state = run(context);
  const { contract, asOf, through, segments, reratings, movements, breaches } = context;
  return {
    ...state,
    contract,
    asOf,
    through,
    events: context.events,
    possiblePayments: inputs.possiblePayments ?? [],
    segments,
    reratings,
    dues: context.dues.sort((a, b) => a.date - b.date),
    capitalised: context.capitalised,
    emptyBills: context.emptyBills,
    movements,
    provisional: isProvisional(context, state.finished),
    breaches,
  };
}
