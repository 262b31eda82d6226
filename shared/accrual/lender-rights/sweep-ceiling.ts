import { addMonths, type Day, formatDay } from '../../basics/day.js';
import { divideRounded, greatest, sumOf } from '../../basics/fixed-point.js';
import { formatMoney, type Money } from '../../basics/money.js';
import { formatRate, ONE_PERCENT } from '../../basics/rate.js';
import type { Contract, Loan } from '../../contracts/contract.js';
import { type ContractEvent, eventName } from '../../contracts/event.js';
import type { HalfYearTest } from '../../contracts/loan.js';
import { termsOn } from '../../contracts/timeline.js';
import { type Message, message } from '../../messages/message.js';
import { worded } from '../../messages/word.js';
import { isSameParty } from '../../parties/identity.js';
import { ofType } from '../event-queue.js';
import type { Breach } from '../history.js';

/** A year's figures are signed months after it ends, so a test stays in use for this long. */
const TEST_STANDS_MONTHS = 12;

export interface SweepFindings {
  readonly breaches: Breach[];
  readonly warnings: Message[];
}

/** Whether two contracts have one borrower and one lender, and so share a sweep's ceiling on a day. */
export function sharesSweeps(one: Contract, other: Contract, day: Day): boolean {
  const [a, b] = [termsOn(one, day), termsOn(other, day)];
  return (
    a.id !== b.id &&
    a.side === b.side &&
    a.currency === b.currency &&
    isSameParty(a.lender, b.lender) &&
    isSameParty(a.borrower, b.borrower)
  );
}

/** (EBITDA − planned EBITDA) × (1 − income tax / EBITDA), never below zero. */
function sweepCeiling({ ebitda, plannedEbitda, incomeTax }: HalfYearTest): Money {
  const factorsArePositive = ebitda > plannedEbitda && ebitda > incomeTax;
  return factorsArePositive
    ? divideRounded((ebitda - plannedEbitda) * (ebitda - incomeTax), ebitda)
    : 0n;
}

function testBehind(loan: Loan, sweep: ContractEvent): HalfYearTest | undefined {
  return termsOn(loan, sweep.date)
    .sweep?.tests.filter(
      ({ date }) => date <= sweep.date && sweep.date <= addMonths(date, TEST_STANDS_MONTHS),
    )
    .sort((a, b) => a.date - b.date)
    .at(-1);
}

function faultOf(loan: Loan, test: HalfYearTest, swept: Money, amount: Money): Message | undefined {
  const threshold = loan.sweep?.threshold ?? 0n;
  const { netDebt, ebitda } = test;
  if (netDebt * ONE_PERCENT <= threshold * ebitda) {
    return message('sweep.no-ground', {
      test: formatDay(test.date),
      netDebt: formatMoney(netDebt),
      threshold: formatRate(threshold, 1),
      ebitda: formatMoney(ebitda),
    });
  }
  const ceiling = sweepCeiling(test);
  const elsewhere = swept + (test.otherSweeps ?? 0n);
  const room = greatest(0n, ceiling - elsewhere);
  return amount > room
    ? message('sweep.above-ceiling', {
        room: formatMoney(room),
        test: formatDay(test.date),
        ceiling: formatMoney(ceiling),
        elsewhere: formatMoney(elsewhere),
      })
    : undefined;
}

/**
 * Checks each of a loan's sweeps against what was swept by its own day. `related` are the sweeps on
 * the borrower's other loans from that lender.
 */
export function checkSweeps(
  loan: Loan,
  events: readonly ContractEvent[],
  related: readonly ContractEvent[],
): SweepFindings {
  const findings: SweepFindings = { breaches: [], warnings: [] };
  const own = ofType(events, 'sweep');
  for (const event of own.filter((sweep) => !sweep.waived)) {
    const test = testBehind(loan, event);
    if (!test) {
      findings.warnings.push(message('sweep.unchecked', { event: eventName(event) }));
      continue;
    }
    const others = [...own, ...related].filter(
      (other) => other !== event && other.date <= event.date,
    );
    const swept = sumOf(others, (other) =>
      testBehind(loan, other) === test ? (other.amount ?? 0n) : 0n,
    );
    const fault = faultOf(termsOn(loan, event.date), test, swept, event.amount ?? 0n);
    if (fault) {
      findings.breaches.push({ event, ...worded(fault) });
    }
  }
  return findings;
}
