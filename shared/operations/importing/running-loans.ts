import type { History, ReplayInputs } from '../../accrual/history.js';
import { arrearsOn, outstandingOn } from '../../accrual/position.js';
import { replay } from '../../accrual/replay.js';
import { type Day, formatDay, NEVER } from '../../basics/day.js';
import { MissingInputError, type Problem, problemAt } from '../../basics/errors.js';
import { parseRate } from '../../basics/rate.js';
import type { Contract, Loan } from '../../contracts/contract.js';
import { statedMaturity } from '../../contracts/maturity.js';
import { termsOn, versionsOf, withEveryVersion } from '../../contracts/timeline.js';
import { openSnapshot } from '../../ledger/snapshot.js';
import { type Message, message } from '../../messages/message.js';
import type { Reference } from '../core/reference.js';
import { excessInstalments } from './excess-instalments.js';
import type { Revision } from './revise-contract.js';

/** A statement may be a month late, and a new line may wait a quarter for its first drawdown. */
const UNPAID_DAYS = 45;
const UNDRAWN_DAYS = 92;
/** A first payment that is later than this is more likely the first that somebody has entered. */
const LATE_DAYS = 92;

/** The events that show that somebody is entering what happened to the dues. */
const OF_PAYING: readonly string[] = ['payment', 'write-off'];

const STAND_IN_RATE = { type: 'fixed', rate: parseRate('10') } as const;

/** Without fixings the amounts are unknown, and any rate gives the same dates. */
function replayedAnyhow(loan: Loan, inputs: ReplayInputs, asOf: Day): History | undefined {
  const atStandIn = (): Contract =>
    withEveryVersion(
      loan,
      (terms) => ({ ...terms, interest: { ...terms.interest, rate: STAND_IN_RATE } }) as Contract,
    );
  for (const contractOf of [() => loan, atStandIn]) {
    try {
      return replay({ ...inputs, contract: contractOf() }, { asOf });
    } catch (error) {
      if (!(error instanceof MissingInputError)) {
        throw error;
      }
    }
  }
  return undefined;
}

function hasPaying(events: readonly { readonly type: string }[] = []): boolean {
  return events.some(({ type }) => OF_PAYING.includes(type));
}

function firstPaidOn({ events }: ReplayInputs): Day {
  return events.reduce(
    (first, { type, date }) => (OF_PAYING.includes(type) ? Math.min(first, date) : first),
    NEVER,
  );
}

/** A loan that began long ago, and has neither its history nor an opening position. */
function missingHistory(loan: Loan, inputs: ReplayInputs, today: Day): Message[] {
  const { id, start, opening } = loan;
  const types = new Set<string>(inputs.events.map(({ type }) => type));
  if (opening) {
    return [];
  }
  if (!types.has('drawdown')) {
    return today - start > UNDRAWN_DAYS
      ? [message('import.never-drawn', { id, start: formatDay(start) })]
      : [];
  }
  const isRecorded = versionsOf(loan).some(({ terms }) => terms.settlement === 'recorded');
  const paid = firstPaidOn(inputs);
  const asOf = Math.min(today - UNPAID_DAYS, paid - LATE_DAYS);
  const history = isRecorded && start < asOf ? replayedAnyhow(loan, inputs, asOf) : undefined;
  const since = history && arrearsOn(history, asOf)[0]?.date;
  const first = paid !== NEVER && { firstPaid: formatDay(paid) };
  return since === undefined
    ? []
    : [message('import.never-paid', { id, since: formatDay(since), ...first })];
}

/** Interest that had not fallen due by an opening position is billed only if the position has it. */
function missingAccrual(loan: Loan, inputs: ReplayInputs): Message[] {
  const { id, start, opening } = loan;
  if (!opening || opening.accruedInterest !== undefined || opening.date <= start) {
    return [];
  }
  const { date, arrears = [], principal, tranches } = opening;
  // Opened a day earlier, the loan shows whether that day's interest is billed at once.
  const earlier = withEveryVersion(
    loan,
    (terms) => ({ ...terms, opening: { date: date - 1, principal, tranches } }) as Contract,
  ) as Loan;
  const history = replayedAnyhow(earlier, { ...inputs, events: [] }, date);
  const isOwed = arrears.some((due) => due.kind === 'interest' && due.date > date);
  const isBilled =
    history?.capitalised.some(({ workings }) => workings?.to === date) ||
    history?.dues.some(
      (due) => due.kind === 'interest' && due.workings?.to === date && (due.date <= date || isOwed),
    );
  return history && !isBilled && outstandingOn(history, 'interest', date) > 0n
    ? [message('import.opening-without-interest', { id, date: formatDay(date) })]
    : [];
}

/** Under assumed settlement the principal is repaid on its date, and a later extension finds none. */
function lateExtensions(loan: Loan, { market }: ReplayInputs): Message[] {
  const versions = versionsOf(loan);
  return versions.flatMap(({ from, terms }, at) => {
    const before = versions[at - 1]?.terms;
    const maturity = before && !before.extension ? statedMaturity(before) : NEVER;
    if (!before || maturity === NEVER || statedMaturity(terms) <= maturity) {
      return [];
    }
    const repaidOn = market.calendar(before.calendar).move(maturity, before.dayOff);
    const dates = { from: formatDay(from), maturity: formatDay(repaidOn) };
    return repaidOn < from && termsOn(loan, repaidOn).settlement === 'assumed'
      ? message('import.extends-repaid-loan', { id: loan.id, ...dates })
      : [];
  });
}

/** What is likely to be wrong with a loan that was running before it came into the book. */
export function runningLoanWarnings(
  { incoming, head, content }: Revision,
  reference: Reference,
  today: Day,
): Problem[] {
  const hasTerms = incoming.contract !== undefined || incoming.termRows.length > 0;
  const isDrawn = incoming.rows.some(({ value }) => value.type === 'drawdown');
  const isFirstPaid =
    hasPaying(incoming.rows.map(({ value }) => value)) &&
    !hasPaying(head?.snapshot.events.map(({ event }) => event));
  if (
    !content ||
    content.voided ||
    content.terms.kind !== 'loan' ||
    !(hasTerms || isDrawn || isFirstPaid)
  ) {
    return [];
  }
  const inputs = reference.inputsFor(openSnapshot(content));
  const loan = inputs.contract as Loan;
  // A payment alone is no occasion to say again that nothing is drawn.
  const isLent = inputs.events.some(({ type }) => type === 'drawdown');
  const warnings = [
    ...(hasTerms || isDrawn || isLent ? missingHistory(loan, inputs, today) : []),
    ...(incoming.contract ? missingAccrual(loan, inputs) : []),
    ...(hasTerms ? [...lateExtensions(loan, inputs), ...excessInstalments(loan)] : []),
  ];
  return warnings.map((warning) => problemAt({}, warning));
}
