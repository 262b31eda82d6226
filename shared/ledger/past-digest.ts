// A run skips the days whose digest stands. So it must cover all that a notice or an act shows, and
// not only amounts: a floor that never binds changes no entry, but is printed in each row.

import type {
  Due,
  History,
  Movement,
  Pricing,
  Rerating,
  Segment,
  TrancheHistory,
} from '../accrual/history.js';
import { type Day, NEVER } from '../basics/day.js';
import { shortDigest } from '../basics/digest.js';
import { Fingerprint } from '../basics/fingerprint.js';
import { compareText } from '../basics/lists.js';
import { type Contract, isDeposit } from '../contracts/contract.js';
import { assignmentsOf, versionsIn } from '../contracts/timeline.js';
import type { Fixing } from '../market/records.js';

/** Without its date, which moves when a fixing arrives as it was expected. */
function addFixing(print: Fingerprint, fixing: Fixing | undefined): void {
  print.word(fixing?.index).word(fixing?.tenor).figure(fixing?.rate);
}

function addPricing(print: Fingerprint, pricing: Pricing): void {
  const { rate, fixing, between, fallbackSpread, floor, spread, cap, times } = pricing;
  print.figure(rate).count(pricing.provisional).count(between?.length);
  print.figure(fallbackSpread).figure(floor).figure(spread).figure(cap).figure(times);
  print.figure(pricing.multiplier).figure(pricing.rateFloor);
  addFixing(print, fixing);
  for (const neighbour of between ?? []) {
    addFixing(print, neighbour);
  }
}

function addSegment(print: Fingerprint, segment: Segment, through: Day): void {
  const { kind, tranche, from, to, weight, basis, balance, carry, perDay, quantity } = segment;
  print
    .word(kind)
    .word(tranche)
    .count(from)
    .count(Math.min(to, through))
    .count(weight)
    .count(basis);
  print.figure(balance).figure(carry).figure(perDay).figure(quantity);
  addPricing(print, segment.pricing);
}

function addRerating(print: Fingerprint, rerating: Rerating): void {
  const { tranche, reason, from, to, balance, previousRate, interest, amount } = rerating;
  print.word('rerating').word(tranche).word(reason).count(from).count(to);
  print.figure(balance).figure(previousRate).figure(interest).figure(amount);
  addPricing(print, rerating.pricing);
}

function addMovement(print: Fingerprint, movement: Movement): void {
  const { date, type, kind, amount, dueDate, account, heldFor } = movement;
  print.word('movement').word(type).word(kind).count(date).figure(amount).count(dueDate);
  print.word(account).word(heldFor);
}

function addDue(print: Fingerprint, due: Due): void {
  const { date, kind, reason, tranche, amount, workings, percentOf, overdue } = due;
  print.word('bill').word(kind).word(reason).word(tranche).count(date).figure(amount);
  print.count(workings?.from).count(workings?.to).figure(workings?.broughtForward);
  print.figure(percentOf?.base).figure(percentOf?.percent);
  print.count(overdue?.date).word(overdue?.kind).count(due.provisional);
  print.figure(due.computed).figure(due.forgiven).figure(percentOf?.minimum);
  print.figure(workings?.takenOut).figure(due.annuity?.payment).count(due.annuity?.setOn);
}

function addTranche(print: Fingerprint, tranche: TrancheHistory, through: Day): void {
  const { name, drawnOn, amount, broughtForward, repayments } = tranche;
  print.word('tranche').word(name).count(drawnOn).figure(amount).count(broughtForward);
  for (const paid of repayments.filter(({ date }) => date <= through)) {
    print.word('repayment').count(paid.date).figure(paid.amount);
  }
}

/** The terms that decide how documents are laid out, and how they count days. */
function addLayout(print: Fingerprint, contract: Contract): void {
  const { dayCount, rate } = contract.interest;
  const countsFirstDay = contract.kind === 'loan' && contract.interest.countDrawdownDay;
  print.word(contract.kind).word(dayCount).word(rate.type).count(countsFirstDay);
  print.count(isDeposit(contract));
}

/** What happened on each day through `through`, other than accrual. */
function addEvents(print: Fingerprint, history: History, through: Day): void {
  for (const { from, terms } of versionsIn(history.contract, -NEVER, through).slice(1)) {
    addLayout(print.word('amendment').count(from), terms);
  }
  for (const { from, party } of assignmentsOf(history.contract).filter(
    (one) => one.from <= through,
  )) {
    print.word('assignment').count(from).word(party.name);
  }
  for (const rerating of history.reratings.filter(({ to }) => to <= through)) {
    addRerating(print, rerating);
  }
  for (const movement of history.movements.filter(({ date }) => date <= through)) {
    addMovement(print, movement);
  }
  for (const due of history.dues.filter(({ date }) => date <= through)) {
    addDue(print, due);
  }
  for (const { line, amount, dueDate } of history.possiblePayments.filter(
    ({ dueDate }) => dueDate <= through,
  )) {
    print.word('possible payment').word(line).figure(amount).count(dueDate);
  }
  for (const tranche of history.tranches.filter(({ drawnOn }) => drawnOn <= through)) {
    addTranche(print, tranche, through);
  }
}

/**
 * Digests of a history through each of some days; a voided contract has no history. They cover every
 * fact and not just sums, so two corrections that cancel in total still change them.
 */
export function digestsThrough(history: History | undefined, days: readonly Day[]): string[] {
  if (!history) {
    return days.map(() => shortDigest(''));
  }
  const segments = history.segments.toSorted(
    (a, b) =>
      a.from - b.from ||
      compareText(a.kind, b.kind) ||
      compareText(a.tranche ?? '', b.tranche ?? ''),
  );
  // All that ends by the earliest day is the same for each, and is most of the work.
  const earliest = Math.min(...days);
  const firstOpen = segments.findIndex((segment) => segment.to > earliest);
  const common = segments.splice(0, firstOpen < 0 ? segments.length : firstOpen);
  const beginning = Fingerprint.begin();
  addLayout(beginning, history.contract);
  for (const segment of common) {
    addSegment(beginning, segment, earliest);
  }
  return days.map((through) =>
    beginning.endedBy((print) => {
      for (const segment of segments.filter(({ from }) => from <= through)) {
        addSegment(print, segment, through);
      }
      addEvents(print, history, through);
    }),
  );
}
