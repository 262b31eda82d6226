import { type Day, NEVER } from '../basics/day.js';
import { HUNDRED_PERCENT } from '../basics/rate.js';
import { fallbackIndices, SAME_TENOR, type TermFault } from '../interest/index-terms.js';
import { rateRules } from '../interest/registry.js';
import { type Steps, stepOn } from '../interest/steps.js';
import type { Contradiction } from '../messages/catalogue/contradictions.js';
import { message } from '../messages/message.js';
import type { Bond } from './bond.js';
import type { LoanTerms } from './loan.js';
import { statedMaturity } from './maturity.js';
import { LATE_PENALTIES } from './penalty-terms.js';
import { firstDateOf, isBilledAtMaturity, seriesDates, statedEnds } from './schedule-dates.js';
import { seriesOf } from './schedule-terms.js';

/** Two fields, why they cannot stand together, and whether these terms have them so. */
type Rule = readonly [field: string, other: string, why: Contradiction, isBroken: unknown];

const SCHEDULE = 'interest.schedule';
const RATE_TYPE = 'interest.rate.type';
const ANNUITY = 'repayments.annuity';
const CAPITALISE = 'interest.capitalise';
const ARRANGEMENT = 'fees.arrangement';

function isEverAbove(low: Steps | undefined, high: Steps | undefined, from: Day): boolean {
  const days = [low, high].flatMap((steps) => (Array.isArray(steps) ? steps : []));
  return [from, ...days.map((step) => Math.max(from, step.from))].some((day) => {
    const [floor, cap] = [stepOn(low, day).rate, stepOn(high, day).rate];
    return floor !== undefined && cap !== undefined && floor > cap;
  });
}

function commonRules(terms: LoanTerms | Bond, from: Day): Rule[] {
  const { penalties, interest, repayments } = terms;
  const { indexTerms, layout } = rateRules(interest.rate);
  const series = seriesOf(repayments);
  const keepsTenor =
    indexTerms && fallbackIndices(indexTerms).some((one) => one.tenor === SAME_TENOR);
  return [
    [
      'interest.rate.floor',
      'interest.rate.cap',
      'floor-above-cap',
      isEverAbove(indexTerms?.floor, indexTerms?.cap, from),
    ],
    ['interest.rate.fallback', RATE_TYPE, 'same-tenor', keepsTenor && layout !== 'by-tenor'],
    ['repayments.amount', ANNUITY, 'annuity-amount', series?.annuity && series.amount],
    ['repayments.everyDays', ANNUITY, 'annuity-months', series?.annuity && 'everyDays' in series],
    [
      'penalties.interestAndFees.insteadOfInterest',
      'penalties.principal',
      'principal-only',
      penalties?.interestAndFees?.insteadOfInterest,
    ],
    ...LATE_PENALTIES.map((name): Rule => {
      const rule = penalties?.[name];
      const hasBoth = rule && 'index' in rule && rule.times !== undefined && rule.perDay;
      return [`penalties.${name}.times`, `penalties.${name}.perDay`, 'one-of-two', hasBoth];
    }),
  ];
}

function scheduleRules({ interest: { schedule } }: LoanTerms): Rule[] {
  const { due, from, pay } = { due: undefined, from: undefined, ...schedule };
  const atMaturity = isBilledAtMaturity(schedule);
  const hasPayDay = typeof due === 'object' && 'businessDayOfNextMonth' in due;
  return [
    [`${SCHEDULE}.due`, `${SCHEDULE}.every`, 'one-period', atMaturity && due],
    [`${SCHEDULE}.from`, `${SCHEDULE}.every`, 'one-period', atMaturity && from],
    [`${SCHEDULE}.due`, `${SCHEDULE}.everyDays`, 'own-ends', 'everyDays' in schedule && due],
    [
      `${SCHEDULE}.due`,
      `${SCHEDULE}.from`,
      'own-ends',
      'every' in schedule && !atMaturity && from && due,
    ],
    [`${SCHEDULE}.pay`, `${SCHEDULE}.due`, 'two-pay-days', pay && hasPayDay],
  ];
}

/** Whether interest periods end on an annuity's dates and on no others, once it has begun. */
function keepsToAnnuity(loan: LoanTerms, from: Day): boolean {
  const series = seriesOf(loan.repayments);
  const maturity = statedMaturity(loan);
  if (!series?.annuity || maturity === NEVER) {
    return true;
  }
  const first = Math.max(from, firstDateOf(series, loan.start));
  const later = (dates: readonly Day[]): string => dates.filter((date) => date >= first).join();
  return (
    later(seriesDates(series, loan.start, maturity)) ===
    later(statedEnds(loan.interest.schedule, loan.start, maturity))
  );
}

function repaymentRules(loan: LoanTerms, from: Day): Rule[] {
  const { maturity, interest, prepayment, start } = loan;
  const { capitalise } = interest;
  const series = seriesOf(loan.repayments);
  const isOnDemand = maturity === 'on-demand';
  const lastCapitalised = typeof capitalise === 'object' ? capitalise.until : NEVER;
  const overlaps =
    capitalise && series?.annuity && lastCapitalised >= Math.max(from, firstDateOf(series, start));
  const isShared = series !== undefined && series.amount === undefined;
  const isBilledAlone = prepayment?.withInterest === 'on-amount';
  return [
    ['extension', 'maturity', 'needs-maturity', isOnDemand && loan.extension],
    ['repayments', 'maturity', 'needs-maturity', isOnDemand && isShared],
    [SCHEDULE, ANNUITY, 'annuity-dates', !keepsToAnnuity(loan, from)],
    [CAPITALISE, ANNUITY, 'annuity-pays-interest', overlaps],
    [
      CAPITALISE,
      `${SCHEDULE}.every`,
      'one-period',
      capitalise && isBilledAtMaturity(interest.schedule),
    ],
    [
      'prepayment.withInterest',
      'prepayment.rerateAt',
      'one-of-two',
      isBilledAlone && prepayment.rerateAt !== undefined,
    ],
    [
      'excessPayment',
      'settlement',
      'no-payments',
      loan.excessPayment === 'prepay' && loan.settlement === 'assumed',
    ],
    ['product', 'side', 'deposit-is-lent', loan.product === 'deposit' && loan.side !== 'lender'],
  ];
}

/** Terms that need one rate on the whole balance, or at least a rate that is never set afresh. */
function layoutRules({ interest, repayments, prepayment, penalties }: LoanTerms): Rule[] {
  const { layout } = rateRules(interest.rate);
  const [byTranche, byTenor] = [layout !== 'one-rate', layout === 'by-tenor'];
  return [
    [ANNUITY, RATE_TYPE, 'needs-one-rate', byTranche && seriesOf(repayments)?.annuity],
    [CAPITALISE, RATE_TYPE, 'needs-one-rate', byTranche && interest.capitalise],
    [
      'prepayment.rerateAt',
      RATE_TYPE,
      'needs-one-rate',
      byTranche && prepayment?.rerateAt !== undefined,
    ],
    [
      'prepayment.withInterest',
      RATE_TYPE,
      'rerated',
      byTenor && prepayment?.withInterest === 'on-amount',
    ],
    [
      'penalties.principal.insteadOfInterest',
      RATE_TYPE,
      'rerated',
      byTenor && penalties?.principal?.insteadOfInterest,
    ],
  ];
}

function feeRules({ fees, limit, prepayment }: LoanTerms): Rule[] {
  const { amount, percent, of, minimum, withinBusinessDays } = fees?.arrangement ?? {};
  const isFlat = amount !== undefined;
  return [
    [
      `${ARRANGEMENT}.percent`,
      `${ARRANGEMENT}.amount`,
      'one-of-two',
      isFlat && percent !== undefined,
    ],
    [
      `${ARRANGEMENT}.amount`,
      `${ARRANGEMENT}.percent`,
      'neither',
      fees?.arrangement && !isFlat && percent === undefined,
    ],
    [
      `${ARRANGEMENT}.of`,
      `${ARRANGEMENT}.amount`,
      'percent-only',
      percent === undefined && isFlat && of,
    ],
    [
      `${ARRANGEMENT}.minimum`,
      `${ARRANGEMENT}.amount`,
      'percent-only',
      percent === undefined && isFlat && minimum,
    ],
    [
      `${ARRANGEMENT}.withinBusinessDays`,
      `${ARRANGEMENT}.of`,
      'due-with-drawdown',
      of === 'drawdown' && withinBusinessDays,
    ],
    [
      `${ARRANGEMENT}.percent`,
      'limit',
      'needs-limit',
      percent !== undefined && of !== 'drawdown' && !limit,
    ],
    ['fees.servicing.on', 'limit', 'needs-limit', fees?.servicing?.on === 'limit' && !limit],
    ...(prepayment?.fees ?? []).map((step, at): Rule => {
      const path = `prepayment.fees.${at}`;
      const isUnclear = (step.percent === undefined) === (step.percentPerYear === undefined);
      const why = step.percent === undefined ? 'neither' : 'one-of-two';
      return [`${path}.percent`, `${path}.percentPerYear`, why, isUnclear];
    }),
  ];
}

/** The pairs of terms that cannot both hold, on the days from `from`. Each fault names both. */
export function* contradictions(terms: LoanTerms | Bond, from: Day): Generator<TermFault> {
  const rules = commonRules(terms, from);
  if (terms.kind === 'loan') {
    rules.push(
      ...scheduleRules(terms),
      ...repaymentRules(terms, from),
      ...layoutRules(terms),
      ...feeRules(terms),
    );
  }
  for (const [field, other, why, isBroken] of rules) {
    if (isBroken) {
      yield [field, message('terms.contradict', { field, other, why })];
    }
  }
  if ((terms.penalties?.covenant?.turnover?.share ?? 0n) > HUNDRED_PERCENT) {
    yield ['penalties.covenant.turnover.share', message('turnover.share-above-all')];
  }
}
