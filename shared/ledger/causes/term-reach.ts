import { EARLY_BUSINESS_DAYS } from '../../accrual/loan/early-repayments.js';
import { couponEnds } from '../../accrual/schedule/periods.js';
import type { Calendar } from '../../basics/calendar.js';
import { type Day, NEVER } from '../../basics/day.js';
import type { Contract, Loan } from '../../contracts/contract.js';
import { termAt } from '../../contracts/contract.js';
import { type ContractEvent, type EventType, firstDayOf } from '../../contracts/event.js';
import { statedMaturity } from '../../contracts/maturity.js';
import { firstDateOf } from '../../contracts/schedule-dates.js';
import { resolveDay } from '../../contracts/schedule-terms.js';
import { allTerms } from '../../contracts/timeline.js';
import { firstDayCeased } from '../../interest/index-reader.js';
import { rateRules } from '../../interest/registry.js';
import { type Steps, stepOn } from '../../interest/steps.js';

/** A contract's terms before and after a correction. */
export interface TermsChange {
  readonly versions: readonly [Contract, Contract];
  /** Those of both versions. */
  readonly events: readonly ContractEvent[];
  readonly calendar: Calendar;
}

/** `term` is a rule's own path, and `row` the place in its list that has changed, if it is one. */
type Reach = (change: TermsChange, term: string, row: number | undefined) => Day;

/** One of a term's dated rows. `says` is equal for rows that mean the same. */
interface Row {
  readonly day: Day;
  readonly says?: string;
}

function earliest(days: readonly (Day | undefined)[]): Day {
  return days.reduce<Day>((first, day) => Math.min(first, day ?? NEVER), NEVER);
}

function loanOf(contract: Contract): Loan | undefined {
  return contract.kind === 'loan' ? contract : undefined;
}

function firstEvent({ events }: TermsChange, types: readonly EventType[], from: Day = -NEVER): Day {
  return earliest(
    events.map((event) =>
      types.includes(event.type) && event.date >= from ? firstDayOf(event) : NEVER,
    ),
  );
}

/** A due date may move back off a day off, and a payment may be made ahead of it. */
function approachTo(change: TermsChange, due: Day): Day {
  if (due >= NEVER) {
    return NEVER;
  }
  const { calendar } = change;
  const moved = calendar.preceding(due);
  const ahead = calendar.addBusinessDays(moved, -EARLY_BUSINESS_DAYS - 1);
  return Math.min(moved, firstEvent(change, ['payment'], ahead));
}

/** An inserted row shifts the later ones, so a row counts only once the lists differ at all. */
function dayOfRow(lists: readonly (readonly Row[])[], row: number | undefined, differ: Day): Day {
  return row === undefined
    ? differ
    : Math.max(differ, earliest(lists.map((list) => list[row]?.day)));
}

function changedRow(
  { versions }: TermsChange,
  row: number | undefined,
  rowsOf: (contract: Contract) => readonly Row[],
): Day {
  const lists = versions.map(rowsOf);
  // Rows of one day count in their order.
  const [before = [], after = []] = lists.map((list) => list.toSorted((a, b) => a.day - b.day));
  const differ = (a: Row, b: Row | undefined): boolean => a.day !== b?.day || a.says !== b.says;
  const first = earliest([
    before.find((own, at) => differ(own, after[at]))?.day,
    after.find((own, at) => differ(own, before[at]))?.day,
  ]);
  return dayOfRow(lists, row, first);
}

function isSteps(value: unknown): value is Steps | undefined {
  return typeof value !== 'object' || Array.isArray(value);
}

/** One number that becomes steps has changed only from the first step that differs from it. */
const ofSteps: Reach = ({ versions, events }, term, row) => {
  const [before, after] = versions.map((contract) => termAt(contract, term));
  if (!isSteps(before) || !isSteps(after)) {
    return -NEVER;
  }
  const lists = [before, after].map((steps) =>
    typeof steps === 'object' ? steps.map(({ from }) => ({ day: from })) : [],
  );
  const drawn = [...events, ...versions.flatMap((one) => loanOf(one)?.opening?.tranches ?? [])];
  // A fee that falls due on signing may bear a penalty at the loan's rate before the start.
  const agreed = versions.flatMap(({ signed, start }) => [signed, start]);
  const begun = earliest([...agreed, ...drawn.map(({ date }) => date)]);
  const differing = [begun, ...lists.flat().map(({ day }) => Math.max(day, begun))].filter(
    (day) => stepOn(before, day).rate !== stepOn(after, day).rate,
  );
  return dayOfRow(lists, row, earliest(differing));
};

function instalmentRows({ repayments = [], start }: Contract): Row[] {
  return Array.isArray(repayments)
    ? repayments.map(({ date, quarter, amount }) => ({
        day: date ?? quarter ?? -NEVER,
        says: `${amount} ${date}`,
      }))
    : [{ day: firstDateOf(repayments, start), says: Object.entries(repayments).sort().join() }];
}

const ofInstalments: Reach = (change, _, row) =>
  approachTo(change, changedRow(change, row, instalmentRows));

/** An amendment may have brought it forward. */
function firstMaturity(change: TermsChange): Day {
  return approachTo(change, earliest(change.versions.flatMap(allTerms).map(statedMaturity)));
}

/** Equal shares of the principal are counted over the whole term. */
function ofMaturity(change: TermsChange): Day {
  const shares = change.versions
    .flatMap(allTerms)
    .map(({ repayments = [], start }) =>
      Array.isArray(repayments) || repayments.amount !== undefined
        ? NEVER
        : firstDateOf(repayments, start),
    );
  return Math.min(firstMaturity(change), approachTo(change, earliest(shares)));
}

/** Undefined for a schedule that recurs. */
function listedEnds(contract: Contract): Day[] | undefined {
  if (contract.kind === 'bond') {
    return couponEnds(contract);
  }
  const { schedule } = contract.interest;
  return 'ends' in schedule ? schedule.ends : undefined;
}

const ofPeriodEnds: Reach = (change, _, row) => {
  const [before, after] = change.versions;
  if (!listedEnds(before) || !listedEnds(after)) {
    return -NEVER;
  }
  const end = changedRow(change, row, (one) => (listedEnds(one) ?? []).map((day) => ({ day })));
  // A bond's last coupon may be its maturity.
  const movesMaturity = before.kind === 'bond' && statedMaturity(before) !== statedMaturity(after);
  return Math.min(approachTo(change, end), movesMaturity ? ofMaturity(change) : NEVER);
};

function ofAvailability(change: TermsChange): Day {
  const ends = change.versions.map((contract) => {
    const stated = loanOf(contract)?.limit?.availableUntil;
    return stated === undefined ? NEVER : resolveDay(contract.start, stated);
  });
  return Math.min(approachTo(change, earliest(ends)), firstMaturity(change));
}

function ofFallback({ versions }: TermsChange): Day {
  return earliest(
    versions.flatMap(({ interest }) => {
      const { index, fallbackFrom } = rateRules(interest.rate).indexTerms ?? {};
      return [fallbackFrom, index === undefined ? NEVER : firstDayCeased(index)];
    }),
  );
}

function feeRows(contract: Contract): Row[] {
  return (loanOf(contract)?.prepayment?.fees ?? []).map(({ fromDay, ...fee }) => ({
    day: contract.start + fromDay,
    says: Object.entries(fee).sort().join(),
  }));
}

function testRows(contract: Contract): Row[] {
  return (loanOf(contract)?.sweep?.tests ?? []).map((test) => ({
    day: test.date,
    says: Object.entries(test).sort().join(),
  }));
}

/** A payment of more principal than is due is a prepayment too. */
const PREPAYING: readonly EventType[] = ['prepayment', 'payment'];

const SCHEDULING: readonly string[] = ['repayments', 'maturity', 'extension'];

/** Whether a prepayment's fee depends on when the principal would have been due. */
function looksAhead(terms: Contract): boolean {
  const { fees = [], freeWithinDays } = loanOf(terms)?.prepayment ?? {};
  return freeWithinDays !== undefined || fees.some((step) => step.percentPerYear !== undefined);
}

/** The first rule that holds a field decides. */
const REACHES: readonly (readonly [term: string, Reach])[] = [
  ['interest.rate.rate', ofSteps],
  ['interest.rate.spread', ofSteps],
  ['interest.rate.indexFloor', ofSteps],
  ['interest.rate.multiplier', ofSteps],
  ['interest.rate.floor', ofSteps],
  ['interest.rate.cap', ofSteps],
  ['fees.servicing.rate', ofSteps],
  ['fees.commitment.rate', ofSteps],
  ['interest.rate.fallback', ofFallback],
  ['interest.rate.fallbackFrom', ofFallback],
  ['repayments', ofInstalments],
  ['interest.schedule.ends', ofPeriodEnds],
  ['coupons.ends', ofPeriodEnds],
  ['coupons', ofPeriodEnds],
  ['maturity', ofMaturity],
  ['extension', firstMaturity],
  ['limit.availableUntil', ofAvailability],
  ['prepayment.fees', (own, _, row) => firstEvent(own, PREPAYING, changedRow(own, row, feeRows))],
  ['prepayment', (own) => firstEvent(own, PREPAYING)],
  ['sweep.tests', (own, _, row) => firstEvent(own, ['sweep'], changedRow(own, row, testRows))],
  ['sweep', (own) => firstEvent(own, ['sweep'])],
  ['penalties.covenant.rate', (own) => firstEvent(own, ['covenant-breach', 'turnover'])],
  ['penalties.fine', (own) => firstEvent(own, ['fine'])],
];

/**
 * The first day whose booked figures a changed field can touch. A day too late would hide a cause,
 * so a field with no rule here reaches back to the beginning.
 */
export function firstDayTouched(field: string, change: TermsChange): Day {
  const found = REACHES.find(([term]) => `${field}.`.startsWith(`${term}.`));
  if (!found) {
    return -NEVER;
  }
  const [term, reach] = found;
  const row = /^\.(\d+)/.exec(field.slice(term.length))?.[1];
  const day = reach(change, term, row === undefined ? undefined : Number(row));
  return SCHEDULING.includes(term) && change.versions.flatMap(allTerms).some(looksAhead)
    ? Math.min(day, firstEvent(change, PREPAYING))
    : day;
}
