import type * as z from 'zod';
import { type Day, formatDay, NEVER, startOfQuarter } from '../basics/day.js';
import { greatest, sumOf } from '../basics/fixed-point.js';
import { formatMoney } from '../basics/money.js';
import { issueText } from '../basics/schema-issue.js';
import type { TermFault } from '../interest/index-terms.js';
import { rateRules } from '../interest/registry.js';
import { type Code, message } from '../messages/message.js';
import { damagedCodes } from '../parties/damaged-codes.js';
import { type Amendment, amend, amendedTerms } from './amendment.js';
import type { Bond } from './bond.js';
import { contradictions } from './contradictions.js';
import { limitSteps } from './limit.js';
import type { LoanTerms } from './loan.js';
import { statedMaturity } from './maturity.js';
import { openingFaults } from './opening-checks.js';
import { MAXIMUM_TERM_DAYS, MAXIMUM_TERM_YEARS, resolveDay, seriesOf } from './schedule-terms.js';

type AmendedLoan = LoanTerms & { readonly amendments?: readonly Amendment[] | undefined };

/** Checks that span several fields of one contract. Each yields a field's path and its fault. */
type Faults = Generator<TermFault>;

function* dateFaults(contract: LoanTerms | Bond): Faults {
  const { start, signed, repayments } = contract;
  const maturity = statedMaturity(contract);
  const mayCountDay = maturity === start && contract.kind === 'loan';
  if (maturity <= start && !(mayCountDay && contract.interest.countDrawdownDay)) {
    yield [
      'maturity',
      message('terms.maturity-not-after-start', {
        maturity: formatDay(maturity),
        start: formatDay(start),
        ...(mayCountDay && { mayCountDay }),
      }),
    ];
  }
  if (maturity !== NEVER && maturity - start > MAXIMUM_TERM_DAYS) {
    yield ['maturity', message('terms.too-long', { years: MAXIMUM_TERM_YEARS })];
  }
  if (signed !== undefined && signed > maturity) {
    yield [
      'signed',
      message('terms.signed-after-maturity', {
        signed: formatDay(signed),
        maturity: formatDay(maturity),
      }),
    ];
  }
  const extended = contract.kind === 'loan' && contract.extension !== undefined;
  const rows = Array.isArray(repayments) ? repayments : [];
  for (const [at, { date, quarter }] of rows.entries()) {
    const last = date ?? quarter ?? start;
    const first = date ?? startOfQuarter(last);
    if (last < start || (first > maturity && !extended)) {
      const stated = { date: formatDay(last) };
      yield [
        `repayments.${at}`,
        maturity === NEVER
          ? message('terms.before-start', stated)
          : message('instalment.outside-term', {
              ...stated,
              start: formatDay(start),
              maturity: formatDay(maturity),
            }),
      ];
    }
  }
  const from = seriesOf(repayments)?.from ?? start;
  if (from < start) {
    yield ['repayments.from', message('terms.before-start', { date: formatDay(from) })];
  }
}

function* limitFaults(loan: LoanTerms): Faults {
  const { limit, start } = loan;
  if (loan.fees?.commitment && !limit) {
    yield ['fees.commitment', message('terms.commitment-fee-without-limit')];
  }
  const highest = limitSteps(loan).reduce((most, { amount }) => greatest(most, amount), 0n);
  if (limit?.minimumDrawdown !== undefined && limit.minimumDrawdown > highest) {
    yield [
      'limit.minimumDrawdown',
      message('terms.minimum-above-limit', { limit: formatMoney(highest) }),
    ];
  }
  if (limit?.availableUntil !== undefined) {
    const until = resolveDay(start, limit.availableUntil);
    if (until < start || (until > statedMaturity(loan) && !loan.extension)) {
      yield [
        'limit.availableUntil',
        message('terms.availability-outside-term', { date: formatDay(until) }),
      ];
    }
  }
}

function* termFaults(loan: LoanTerms, from: Day): Faults {
  yield* dateFaults(loan);
  yield* limitFaults(loan);
  const { schedule } = loan.interest;
  if ('from' in schedule && schedule.from !== undefined && schedule.from < loan.start) {
    yield [
      'interest.schedule.from',
      message('terms.before-start', { date: formatDay(schedule.from) }),
    ];
  }
  yield* contradictions(loan, from);
}

/** What an earlier maturity cuts off is simply never reached, unless the amendment itself states it. */
const OUTLIVING: readonly string[] = [
  'instalment.outside-term',
  'terms.availability-outside-term',
  'terms.minimum-above-limit',
] satisfies Code[];

/** Paths are within the amendment. */
function* amendedFaults(before: LoanTerms, after: LoanTerms, amendment: Amendment): Faults {
  const { from } = amendment;
  const named = amendedTerms(amendment);
  const [earlier, later] = [before.interest.rate, after.interest.rate];
  if (named.length === 0) {
    yield ['from', message('amendment.changes-nothing')];
  }
  if (from < Math.min(before.signed ?? NEVER, before.start)) {
    yield ['from', message('terms.before-start', { date: formatDay(from) })];
  }
  if (named.includes('maturity') && statedMaturity(after) < from) {
    const dates = { maturity: formatDay(statedMaturity(after)), from: formatDay(from) };
    yield ['maturity', message('amendment.maturity-before-from', dates)];
  }
  if (rateRules(earlier).layout !== rateRules(later).layout) {
    const types = { before: earlier.type, after: later.type };
    yield ['interest.rate.type', message('amendment.rate-types', types)];
  }
  yield* within('interest.rate', rateRules(later).termFaults());
  for (const role of ['lender', 'borrower'] as const) {
    const party = named.includes(role) ? after[role] : undefined;
    yield* within(role, party ? damagedCodes(party) : []);
  }
  for (const [path, fault] of termFaults(after, from)) {
    if (!OUTLIVING.includes(fault.code) || named.some((term) => path.startsWith(term))) {
      yield [path, fault];
    }
  }
}

function* within(parent: string, faults: Iterable<TermFault>): Faults {
  for (const [path, fault] of faults) {
    yield [`${parent}.${path}`, fault];
  }
}

/** Later terms rest on earlier ones, so only the first version that has faults is reported. */
function loanFaults(loan: AmendedLoan): TermFault[] {
  const { amendments = [], opening } = loan;
  const byDate = [...amendments.entries()].sort(([, a], [, b]) => a.from - b.from);
  let faults = [...termFaults(loan, loan.start)];
  let [terms, atOpening]: [LoanTerms, LoanTerms] = [loan, loan];
  for (const [place, [at, amendment]] of byDate.entries()) {
    if (faults.length > 0) {
      return faults;
    }
    const { from } = amendment;
    const merged = amend(terms, amendment);
    const own =
      merged.faults.length > 0
        ? [...merged.faults]
        : [...amendedFaults(terms, merged.terms, amendment)];
    if (byDate[place - 1]?.[1].from === from) {
      own.unshift(['from', message('amendment.same-date', { date: formatDay(from) })]);
    }
    faults = [...within(`amendments.${at}`, own)];
    terms = merged.terms;
    atOpening = opening && from <= opening.date && faults.length === 0 ? terms : atOpening;
  }
  return opening ? [...faults, ...openingFaults(atOpening, opening)] : faults;
}

function* bondFaults(bond: Bond): Faults {
  yield* dateFaults(bond);
  if ('ends' in bond.coupons && bond.coupons.ends.some((end) => end <= bond.start)) {
    yield ['coupons.ends', message('terms.coupon-before-start', { start: formatDay(bond.start) })];
  }
  const repaid = Array.isArray(bond.repayments) ? sumOf(bond.repayments, (row) => row.amount) : 0n;
  if (repaid > bond.nominal) {
    const figures = { total: formatMoney(repaid), nominal: formatMoney(bond.nominal) };
    yield ['repayments', message('instalment.sum-above-nominal', figures)];
  }
  if (bond.penalties?.covenant) {
    yield ['penalties.covenant', message('terms.loans-only')];
  }
  if (seriesOf(bond.repayments)?.annuity) {
    yield ['repayments.annuity', message('terms.loans-only')];
  }
  yield* contradictions(bond, bond.start);
}

function report(findFaults: () => Iterable<TermFault>, context: z.RefinementCtx): void {
  // A field that failed to decode still holds its text, so nothing can be compared with it.
  if (context.issues.length > 0) {
    return;
  }
  for (const [path, fault] of findFaults()) {
    const steps = path.split('.').map((step) => (/^\d+$/.test(step) ? Number(step) : step));
    context.addIssue({ code: 'custom', path: steps, message: issueText(fault) });
  }
}

export function checkLoan(loan: AmendedLoan, context: z.RefinementCtx): void {
  report(() => loanFaults(loan), context);
}

export function checkBond(bond: Bond, context: z.RefinementCtx): void {
  report(() => bondFaults(bond), context);
}
