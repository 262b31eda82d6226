import type { Day } from '../../basics/day.js';
import { isMapping } from '../../basics/schema-faults.js';
import { NONE } from '../../contracts/amendment.js';
import { LATE_PENALTIES } from '../../contracts/penalty-terms.js';
import { readIndex } from '../../market/indices.js';
import { type Message, message } from '../../messages/message.js';
import { type Fields, fieldOf, mappingOf, nested, setField, without } from './fields.js';
import { LISTED, OF_DUE_COLUMN, wholePeriods } from './periods.js';
import type { Terms } from './term-column.js';

/** The value of a field before a row takes effect. A register's row has nothing before it. */
export type InForce = (field: string) => unknown;

const RATE = 'interest.rate';
const SCHEDULE = 'interest.schedule';

/** A late penalty has exactly one of these. */
export const PENALTY_RULES = ['timesRate', 'percentPerDay', 'rate', 'index'] as const;

export function isSameIndex(written: unknown, known: unknown): boolean {
  const index = readIndex(String(written));
  return 'value' in index && index.value === known;
}

/** A figure makes a rate fixed, and an index makes a fixed one float. Otherwise it only changes. */
function wholeRate(own: Fields, inForce: InForce): Fields {
  const { rate, index } = without(own);
  const before = inForce(`${RATE}.type`);
  if (rate !== undefined && before !== 'fixed') {
    return { type: 'fixed', ...without(own) };
  }
  if (index !== undefined && (before === undefined || before === 'fixed')) {
    return { type: 'floating', ...without(own) };
  }
  const isOtherIndex = index !== undefined && !isSameIndex(index, inForce(`${RATE}.index`));
  const lag = isMapping(own.lag) && { lag: without(own.lag) };
  return { ...(isOtherIndex && { tenor: NONE }), ...own, ...lag };
}

/** A new rule keeps the days of grace and the cap, and those alone keep the rule. */
function wholePenalty(own: Fields, before: unknown): Fields {
  const hasRule = PENALTY_RULES.some((key) => key in own);
  const kept = without(
    mappingOf(before),
    ...(hasRule ? [...PENALTY_RULES, 'tenor', 'times', 'perDay'] : []),
  );
  return without({ ...kept, ...own });
}

function completePenalties(document: Fields, inForce: InForce): void {
  const penalties = mappingOf(document.penalties);
  const whole = LATE_PENALTIES.filter((name) => isMapping(penalties[name])).map((name) => {
    const rule = wholePenalty(mappingOf(penalties[name]), inForce(`penalties.${name}`));
    return { name, rule, hasRule: PENALTY_RULES.some((key) => key in rule) };
  });
  for (const { name, rule, hasRule } of whole) {
    // Days of grace are for whichever penalties there are.
    const isIdle =
      !hasRule && (whole.some((other) => other.hasRule) || Object.keys(rule).length === 0);
    penalties[name] = isIdle ? undefined : rule;
  }
}

/** Leaves out each `none` that has nothing to remove, and the mappings that held only such. */
function pruned(fields: Fields, inForce: InForce, parent = ''): Fields {
  const entries = Object.entries(fields).flatMap(([key, value]) => {
    const field = `${parent}${key}`;
    const inner = isMapping(value) ? pruned(value, inForce, `${field}.`) : value;
    const isIdle = isMapping(inner)
      ? Object.keys(inner).length === 0
      : inner === undefined || (inner === NONE && inForce(field) === undefined);
    return isIdle ? [] : [[key, inner]];
  });
  return Object.fromEntries(entries);
}

/** What a row states, as a contract or an amendment would write it. */
export function wholeTerms(terms: Terms, start: Day, inForce: InForce = () => undefined): Fields {
  const { [LISTED]: _, [OF_DUE_COLUMN]: isDueFilled, ...fields } = terms;
  const document = nested(fields);
  // A pay day in that column takes the place of the day that it held before.
  const isReplaced =
    isDueFilled && fieldOf(document, `${SCHEDULE}.pay`) && !(`${SCHEDULE}.due` in terms);
  const before = isReplaced ? without(mappingOf(inForce(SCHEDULE)), 'due') : inForce(SCHEDULE);
  const rate = fieldOf(document, RATE);
  if (isMapping(rate)) {
    setField(document, RATE, wholeRate(rate, inForce));
  }
  const { schedule, repayments } = wholePeriods(
    { schedule: fieldOf(document, SCHEDULE), repayments: document.repayments },
    { schedule: before, repayments: inForce('repayments') },
    start,
  );
  setField(document, SCHEDULE, schedule);
  completePenalties(document, inForce);
  return pruned({ ...document, repayments }, inForce);
}

export interface FieldFault {
  readonly field: string;
  readonly fault: Message;
}

/** What a row has left unsaid of its instalments, in the terms that `wholeTerms` has made of it. */
export function seriesFault({ repayments }: Fields): FieldFault | undefined {
  if (!isMapping(repayments) || repayments.everyDays !== undefined) {
    return undefined;
  }
  if (repayments.every === undefined || repayments.every === 'maturity') {
    return { field: 'repayments.every', fault: message('register.instalments-need-period') };
  }
  return repayments.from === undefined
    ? { field: 'repayments.from', fault: message('register.instalments-need-date') }
    : undefined;
}

/** The earlier pay day may have stood in the same column as the new day, or in one of its own. */
export function payDayFault(terms: Terms, inForce: InForce): FieldFault | undefined {
  const [due, pay] = [`${SCHEDULE}.due`, `${SCHEDULE}.pay`];
  const isNewDay = OF_DUE_COLUMN in terms || due in terms;
  return isNewDay && !(pay in terms) && mappingOf(inForce(SCHEDULE)).pay !== undefined
    ? { field: due, fault: message('sheet.pay-day-in-force') }
    : undefined;
}
