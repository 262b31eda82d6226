import { type Day, formatDay } from '../../basics/day.js';
import type { DueKind } from '../../contracts/common-terms.js';
import type { Contract } from '../../contracts/contract.js';
import { limitSteps } from '../../contracts/limit.js';
import { LATE_PENALTIES } from '../../contracts/penalty-terms.js';
import type { Lag } from '../../interest/lag.js';
import { rateRules } from '../../interest/registry.js';
import type { MisreadTerm } from '../../messages/catalogue/misread-terms.js';
import { type Message, message } from '../../messages/message.js';
import { type BillCause, timingOf } from './cause.js';
import { basisCause, MISSED_FLOOR, otherDayCounts } from './slips.js';
import { termAt, withTerm } from './term-paths.js';

/** Undefined where the terms leave no room for the mistake. */
type Change = (terms: Contract) => Contract | undefined;

/** A mistake about one version of a contract's terms. */
export interface TermMisreading {
  readonly cause: BillCause;
  readonly change: Change;
  /** The bills that it can move, where that is not all of them. */
  readonly kinds?: readonly DueKind[] | undefined;
}

const RATE = 'interest.rate';
const KEY_RATE_SHARE = { weight: 1, basis: 300 };

/** One term given another value, where `holds` allows its own. */
function set(path: string, value: unknown, holds: (own: unknown) => boolean): Change {
  return (terms) => {
    const own = termAt(terms, path);
    return own !== value && holds(own) ? withTerm(terms, path, value) : undefined;
  };
}

function absent(path: string): Change {
  return set(path, undefined, (own) => own !== false);
}

function swapped(path: string, own: unknown, other: unknown): Change {
  return set(path, other, (found) => found === own);
}

function takenFor(path: string, other: string): Change {
  return (terms) => {
    const without = termAt(terms, other) === undefined ? absent(path)(terms) : undefined;
    return without && withTerm(without, other, termAt(terms, path));
  };
}

/** The same mistake in the rule for principal and in that for interest and fees. */
function ofPenalties(changeAt: (rule: string) => Change): Change {
  return (terms) =>
    LATE_PENALTIES.reduce<Contract | undefined>(
      (changed, name) => changeAt(`penalties.${name}`)(changed ?? terms) ?? changed,
      undefined,
    );
}

function perDayShare(rule: string): Change {
  return (terms) =>
    termAt(terms, `${rule}.index`) !== undefined && termAt(terms, `${rule}.perDay`) === undefined
      ? withTerm(withTerm(terms, `${rule}.times`, undefined), `${rule}.perDay`, KEY_RATE_SHARE)
      : undefined;
}

function resetTo(reset: string): Change {
  return set(`${RATE}.reset`, reset, (own) => own !== undefined);
}

function ofLoans(change: Change): Change {
  return (terms) => (terms.kind === 'loan' ? change(terms) : undefined);
}

const feeOnLimit: Change = (terms) =>
  termAt(terms, 'limit') ? swapped('fees.servicing.on', 'balance', 'limit')(terms) : undefined;

const flatPrepaymentFee: Change = (terms) => {
  const steps = terms.kind === 'loan' ? (terms.prepayment?.fees ?? []) : [];
  const flat = steps.map(({ fromDay, percent, percentPerYear }) => ({
    fromDay,
    percent: percent ?? percentPerYear,
  }));
  return steps.some(({ percentPerYear }) => percentPerYear !== undefined)
    ? withTerm(terms, 'prepayment.fees', flat)
    : undefined;
};

const paidAtFullRate: Change = (terms) => {
  const without = absent('prepayment.rerateAt')(terms);
  return without && withTerm(without, 'prepayment.withInterest', 'on-amount');
};

const MOVED_MATURITY = 'interest.accrueToMovedMaturity';

function listed(
  type: BillCause['type'],
  kinds: readonly DueKind[] | undefined,
  changes: Partial<Record<MisreadTerm, Change>>,
): TermMisreading[] {
  return Object.entries(changes).map(([mistake, change]) => ({
    cause: { type, description: message(mistake as MisreadTerm) },
    change,
    kinds,
  }));
}

/** Each optional term left out, or taken for its neighbour. A new one is a line here, and its words. */
const OF_OPTIONAL_TERMS: readonly TermMisreading[] = [
  ...listed('multiplier', undefined, { 'bill.no-multiplier': absent(`${RATE}.multiplier`) }),
  ...listed('rate-bounds', undefined, {
    'bill.no-rate-floor': absent(`${RATE}.floor`),
    'bill.rate-floor-on-index': takenFor(`${RATE}.floor`, `${RATE}.indexFloor`),
    'bill.index-floor-on-rate': takenFor(`${RATE}.indexFloor`, `${RATE}.floor`),
    'bill.no-cap': absent(`${RATE}.cap`),
  }),
  ...listed('reset', undefined, {
    'bill.reset-daily': resetTo('daily'),
    'bill.reset-at-period-start': resetTo('period-start'),
    'bill.reset-at-month-start': resetTo('month-start'),
  }),
  ...listed('capitalisation', undefined, {
    'bill.no-capitalisation': absent('interest.capitalise'),
  }),
  ...listed('moved-maturity', ['interest', 'servicing-fee'], {
    'bill.to-moved-maturity': swapped(MOVED_MATURITY, false, true),
    'bill.to-stated-maturity': ofLoans(set(MOVED_MATURITY, false, () => true)),
  }),
  ...listed('fee-terms', ['servicing-fee', 'arrangement-fee', 'prepayment-fee'], {
    'bill.servicing-on-limit': feeOnLimit,
    'bill.servicing-on-balance': swapped('fees.servicing.on', 'limit', 'balance'),
    'bill.no-fee-minimum': absent('fees.arrangement.minimum'),
    'bill.flat-prepayment-fee': flatPrepaymentFee,
    'bill.no-free-days': absent('prepayment.freeWithinDays'),
  }),
  ...listed('penalty-terms', ['penalty'], {
    'bill.no-grace-days': ofPenalties((rule) => absent(`${rule}.graceDays`)),
    'bill.no-penalty-cap': ofPenalties((rule) => absent(`${rule}.capPercent`)),
    'bill.no-penalty-multiple': ofPenalties((rule) => absent(`${rule}.times`)),
    'bill.yearly-penalty': ofPenalties((rule) => absent(`${rule}.perDay`)),
    'bill.penalty-per-day': ofPenalties(perDayShare),
  }),
  ...listed('penalty-terms', ['interest'], {
    'bill.interest-beside-penalty': absent('penalties.principal.insteadOfInterest'),
  }),
  ...listed('prepayment-terms', ['interest', 'principal'], {
    'bill.not-rerated': absent('prepayment.rerateAt'),
    'bill.paid-at-full-rate': paidAtFullRate,
    'bill.interest-not-with-prepayment': swapped('prepayment.withInterest', 'on-amount', undefined),
    'bill.prepaid-to-nearest': set('prepayment.applyTo', 'nearest', (own) => own !== undefined),
  }),
];

function one(type: BillCause['type'], description: Message, change: Change): TermMisreading {
  return { cause: { type, description }, change };
}

function lagged(lag: Lag = { days: 0 }, step: number): Lag {
  return 'days' in lag ? { days: lag.days + step } : { businessDays: lag.businessDays + step };
}

function shiftedFixings(step: number): TermMisreading {
  const description = message('bill.fixings-shifted', { timing: timingOf(step) });
  return one('rate-change-day', description, (terms) => {
    const { indexTerms } = rateRules(terms.interest.rate);
    return indexTerms && withTerm(terms, `${RATE}.lag`, lagged(indexTerms.lag, step));
  });
}

/** The limit of the day before a step, kept on. */
function missedLimitStep(from: Day): TermMisreading {
  const description = message('bill.limit-step-missed', { date: formatDay(from) });
  const change: Change = (terms) => {
    const steps = terms.kind === 'loan' ? limitSteps(terms) : [];
    const at = steps.findIndex((step) => step.from === from);
    return at > 0 ? withTerm(terms, 'limit.amount', steps.toSpliced(at, 1)) : undefined;
  };
  return { ...one('limit', description, change), kinds: ['commitment-fee', 'servicing-fee'] };
}

/** The likeliest first, for a bill of some days under these versions of the terms. */
export function termMisreadings(
  inForce: readonly Contract[],
  { from, to }: Readonly<Record<'from' | 'to', Day>>,
): TermMisreading[] {
  const counts = [...new Set(inForce.map(({ interest }) => interest.dayCount))];
  const steps = inForce.flatMap((terms) =>
    (terms.kind === 'loan' ? limitSteps(terms) : []).filter(
      (step, at, all) => step.from <= to && (all[at + 1]?.from ?? to + 1) > from,
    ),
  );
  const drawdownDay = 'interest.countDrawdownDay';
  return [
    one(
      'rounding',
      message('bill.rounded-cumulatively'),
      swapped('interest.rounding', 'per-period', 'cumulative'),
    ),
    one('day-more', message('bill.drawdown-day-charged'), swapped(drawdownDay, false, true)),
    one('day-less', message('bill.drawdown-day-free'), swapped(drawdownDay, true, false)),
    ...otherDayCounts(counts).map((used) => ({
      cause: basisCause(used, counts),
      change: set('interest.dayCount', used, () => true),
    })),
    { cause: MISSED_FLOOR, change: absent(`${RATE}.indexFloor`) },
    ...[1, -1].map(shiftedFixings),
    ...OF_OPTIONAL_TERMS,
    ...Array.from(new Set(steps.map((step) => step.from)), missedLimitStep),
  ];
}
