import type { Calendar } from '../../basics/calendar.js';
import { type Day, formatDay } from '../../basics/day.js';
import { formatMoney, type Money } from '../../basics/money.js';
import type { Loan } from '../../contracts/contract.js';
import type { ContractEvent } from '../../contracts/event.js';
import { limitOn } from '../../contracts/limit.js';
import type { Principal } from '../../interest/principal.js';
import { rateRules } from '../../interest/registry.js';
import { type Message, message } from '../../messages/message.js';
import { firmMaturity } from '../schedule/term.js';
import type { LoanState } from './loan-state.js';

/** Each rule yields what an event does wrong, with the figures. */
type Faults = Generator<Message>;

const SWEEP_PAID_WITHIN_BUSINESS_DAYS = 10;
const TRANCHES_NAMED = 10;

export function* drawdownFaults(
  event: ContractEvent,
  { loan, term, principal }: LoanState,
  calendar: Calendar,
): Faults {
  const { date, amount = 0n, tranche } = event;
  const minimum = loan.limit?.minimumDrawdown;
  if (date < loan.start) {
    yield message('drawdown.before-start', { start: formatDay(loan.start) });
  }
  if (date > term.availableUntil) {
    yield message('drawdown.after-availability', { date: formatDay(term.availableUntil) });
  }
  if (minimum !== undefined && amount < minimum) {
    yield message('drawdown.under-minimum', { minimum: formatMoney(minimum) });
  }
  const namesake = tranche === undefined ? undefined : principal.named(tranche);
  if (namesake && namesake.maturity !== date) {
    yield message('drawdown.tranche-outstanding', {
      tranche: namesake.name,
      drawnOn: formatDay(namesake.drawnOn),
    });
  }
  const days = loan.limit?.trancheDays;
  if (days !== undefined && event.maturity !== undefined) {
    const latest = Math.max(date + days, calendar.move(date + days, loan.dayOff));
    if (event.maturity > latest) {
      yield message('drawdown.tranche-too-long', { days, latest: formatDay(latest) });
    }
  }
  const end = { finalEnd: term.finalEnd, maturity: firmMaturity(term) };
  yield* rateRules(loan.interest.rate).trancheRules?.faults(event, end) ?? [];
}

export function limitUsed(loan: Loan, principal: Principal): Money {
  return loan.limit?.revolving ? principal.balance - principal.capitalised : principal.drawn;
}

/** Tested at the close of the day, so that a tranche can be rolled over. The day's waived amounts do not count. */
export function* limitFaults({ loan, principal }: LoanState, day: Day, waived: Money): Faults {
  const limit = limitOn(loan, day);
  const used = limitUsed(loan, principal) - waived;
  if (loan.limit && used > limit) {
    yield message('drawdown.over-limit', {
      revolving: loan.limit.revolving,
      used: formatMoney(used),
      limit: formatMoney(limit),
      excess: formatMoney(used - limit),
    });
  }
}

export function* repaymentFaults(event: ContractEvent, principal: Principal): Faults {
  const { amount = 0n, tranche: name } = event;
  const tranche = name === undefined ? undefined : principal.named(name);
  if (name !== undefined && !tranche) {
    yield unknownTranche(name, principal);
    return;
  }
  const owed = (tranche ?? principal).notYetDue;
  if (amount > owed) {
    yield message('repayment.above-debt', {
      owed: formatMoney(owed),
      ...(tranche && { tranche: name }),
    });
  }
}

export function* prepaymentFaults(event: ContractEvent, loan: Loan, calendar: Calendar): Faults {
  const { bannedThroughDay, noticeBusinessDays } = loan.prepayment ?? {};
  const dayNumber = event.date - loan.start;
  if (bannedThroughDay !== undefined && dayNumber <= bannedThroughDay) {
    const through = formatDay(loan.start + bannedThroughDay);
    yield message('prepayment.banned', { throughDay: bannedThroughDay, through, day: dayNumber });
  }
  if (event.noticed !== undefined && noticeBusinessDays !== undefined) {
    const earliest = calendar.addBusinessDays(event.noticed, noticeBusinessDays);
    if (event.date < earliest) {
      yield message('prepayment.short-notice', {
        businessDays: noticeBusinessDays,
        noticed: formatDay(event.noticed),
        earliest: formatDay(earliest),
      });
    }
  }
}

export function* sweepFaults(event: ContractEvent, calendar: Calendar): Faults {
  if (event.noticed !== undefined) {
    const latest = calendar.addBusinessDays(event.noticed, SWEEP_PAID_WITHIN_BUSINESS_DAYS);
    if (event.date > latest) {
      yield message('sweep.paid-late', {
        businessDays: SWEEP_PAID_WITHIN_BUSINESS_DAYS,
        latest: formatDay(latest),
      });
    }
  }
}

export function* rateChangeFaults(event: ContractEvent, principal: Principal): Faults {
  const name = event.tranche ?? '';
  const tranche = principal.named(name);
  if (!tranche) {
    yield unknownTranche(name, principal);
  } else if (tranche.fixedRates.length === 0) {
    yield message('rate-change.tranche-floats', { tranche: name });
  } else if (tranche.fixedRates.at(-1)?.from === event.date) {
    yield message('rate-change.same-day', { tranche: name });
  }
}

function unknownTranche(name: string, principal: Principal): Message {
  const outstanding = principal.outstanding.slice(0, TRANCHES_NAMED).map((tranche) => tranche.name);
  return message('tranche.not-outstanding', { tranche: name, outstanding });
}
