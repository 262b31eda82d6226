import type { History, ReplayInputs } from '../../accrual/history.js';
import { arrearsOn } from '../../accrual/position.js';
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
import type { Revision } from './revise-contract.js';

/** A statement may be a month late, and a new line may wait a quarter for its first drawdown. */
const UNPAID_DAYS = 45;
const UNDRAWN_DAYS = 92;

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
  const asOf = today - UNPAID_DAYS;
  const isSilent = isRecorded && start < asOf && !OF_PAYING.some((type) => types.has(type));
  const history = isSilent ? replayedAnyhow(loan, inputs, asOf) : undefined;
  const since = history && arrearsOn(history, asOf)[0]?.date;
  return since === undefined ? [] : [message('import.never-paid', { id, since: formatDay(since) })];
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
  { incoming, content }: Revision,
  reference: Reference,
  today: Day,
): Problem[] {
  const hasTerms = incoming.contract !== undefined || incoming.termRows.length > 0;
  const isDrawn = incoming.rows.some(({ value }) => value.type === 'drawdown');
  if (!content || content.voided || content.terms.kind !== 'loan' || !(hasTerms || isDrawn)) {
    return [];
  }
  const inputs = reference.inputsFor(openSnapshot(content));
  const loan = inputs.contract as Loan;
  const warnings = [
    ...missingHistory(loan, inputs, today),
    ...(hasTerms ? lateExtensions(loan, inputs) : []),
  ];
  return warnings.map((warning) => problemAt({}, warning));
}
