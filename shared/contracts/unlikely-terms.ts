import { type Day, formatDay, NEVER } from '../basics/day.js';
import { type Message, message } from '../messages/message.js';
import { type Contract, type Loan, termAt } from './contract.js';
import type { ContractEvent } from './event.js';
import { limitRise } from './limit.js';
import { statedMaturity } from './maturity.js';
import { termsOn, type Version, versionsOf } from './timeline.js';

/** The terms that may be steps. Before its first step, each is simply absent. */
const STEPPED = [
  'limit.amount',
  'interest.rate.multiplier',
  'interest.rate.indexFloor',
  'interest.rate.floor',
  'interest.rate.cap',
];

/** A maturity moves off days off by less than this. */
const MOVE_DAYS = 15;

/** NEVER for a term that is absent, and before any date for one that is a single figure. */
function firstStepOf(terms: Loan, path: string): Day {
  const value = termAt(terms, path) as bigint | { from: Day }[] | undefined;
  return typeof value === 'bigint'
    ? -NEVER
    : Math.min(NEVER, ...(value ?? []).map(({ from }) => from));
}

function* lateSteps(before: Loan, { terms, from }: Version<Loan>): Generator<Message> {
  for (const field of STEPPED) {
    const first = firstStepOf(terms, field);
    if (first > from && first < NEVER && firstStepOf(before, field) < first) {
      yield message('amendment.steps-begin-later', { field, first: formatDay(first) });
    }
  }
}

/** A schedule that is restated whole repeats its past rows, and that is no slip. */
function* pastInstalments(before: Loan, { terms, from }: Version<Loan>): Generator<Message> {
  const daysOf = ({ repayments }: Loan): Day[] =>
    Array.isArray(repayments)
      ? repayments.map(({ date, quarter }) => date ?? quarter ?? NEVER)
      : [];
  const known = daysOf(before);
  const lost = daysOf(terms).find((day) => day < from && !known.includes(day));
  if (lost !== undefined) {
    yield message('amendment.instalment-before-from', { date: formatDay(lost) });
  }
}

function* amendmentDoubts(before: Loan, version: Version<Loan>): Generator<Message> {
  const { terms, from } = version;
  yield* lateSteps(before, version);
  yield* pastInstalments(before, version);
  const { percent, of } = terms.fees?.arrangement ?? {};
  const isNewPercent = percent !== undefined && percent !== before.fees?.arrangement?.percent;
  if (
    isNewPercent &&
    of !== 'drawdown' &&
    from > terms.start &&
    limitRise(before, terms, from) === 0n
  ) {
    yield message('amendment.fee-has-no-rise');
  }
  const maturity = statedMaturity(terms);
  if (
    !terms.extension &&
    !before.extension &&
    before.settlement === 'assumed' &&
    from > maturity + MOVE_DAYS
  ) {
    yield message('amendment.after-maturity', { maturity: formatDay(maturity) });
  }
}

/** What is valid, and yet unlikely to do what was meant. */
export function unlikelyTerms(contract: Contract, events: readonly ContractEvent[]): Message[] {
  if (contract.kind !== 'loan') {
    return [];
  }
  const ofAmendments = versionsOf(contract).flatMap((version, at, versions) => {
    const before = versions[at - 1]?.terms;
    return [...(before ? amendmentDoubts(before, version) : [])].map((doubt) =>
      message('amendment.doubt', {
        from: formatDay(version.from),
        number: version.amendment?.number,
        doubt,
      }),
    );
  });
  const ofDemands = events
    .filter(
      ({ type, date }) =>
        type === 'demand' && termsOn(contract, date).prepayment?.rerateAt !== undefined,
    )
    .map(({ date }) => message('demand.not-a-withdrawal', { date: formatDay(date) }));
  return [...ofAmendments, ...ofDemands];
}
