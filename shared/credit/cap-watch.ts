import { addMonths, type Day, formatDay, startOfQuarter } from '../basics/day.js';
import { MissingInputError } from '../basics/errors.js';
import { formatMoney } from '../basics/money.js';
import { type Message, message, messageKey } from '../messages/message.js';
import { type Company, companyName } from './company.js';
import { historiesOf } from './debt-book.js';
import { isWithin, type Limit } from './limits.js';
import { ceilingOn } from './loan-cap.js';
import { loansOn, quarterEnds } from './loans.js';
import { policyGaps } from './policy-figures.js';
import type { Group } from './statement-terms.js';
import { lastYearOn, statementYears } from './statements.js';
import { type PolicyInputs, standingOf } from './year-standing.js';

/** As far as the book is forecast. */
const HORIZON_MONTHS = 24;

export interface Headroom {
  readonly company: string;
  readonly name: string;
  readonly year: number;
  readonly group: Group;
  /** In group C, the credit plan. */
  readonly loanCap: string | null;
  /** Those that the cap counts. */
  readonly loans: string;
  readonly headroom: string | null;
  readonly limits: Pick<Limit, 'name' | 'value' | 'target' | 'maximum'>[];
}

export interface CapWatch {
  readonly warnings: Message[];
  readonly headroom?: Headroom;
}

/** The year whose statements govern `day`, unless the file had too few figures for a policy until then. */
function policyYearOn(company: Company, day: Day): number | undefined {
  const last = lastYearOn(company, day) ?? 0;
  const years = statementYears(company).filter((year) => year <= last);
  return years.some((year) => policyGaps(company, year).length === 0) ? last : undefined;
}

function excessOn(inputs: PolicyInputs, end: Day): Message | undefined {
  const { company, book } = inputs;
  // Statements that are not out yet cannot set the cap for a forecast.
  const year = policyYearOn(company, Math.min(end, book.asOf));
  const loans = loansOn(company, book, end).counted;
  if (year === undefined || loans === 0n) {
    return undefined;
  }
  const ceiling = ceilingOn(inputs, standingOf(inputs, year), end);
  if (!ceiling || isWithin(loans, ceiling.amount)) {
    return undefined;
  }
  return message('loan-cap.exceeded', {
    company: company.id,
    date: formatDay(end),
    scheduled: end > book.asOf,
    loans: formatMoney(loans),
    excess: formatMoney(loans - ceiling.amount.rounded()),
    ceiling: ceiling.amount.asMoney(),
    source: ceiling.source,
  });
}

function firstExcess(inputs: PolicyInputs, ends: readonly Day[]): Message | undefined {
  for (const end of ends) {
    const excess = excessOn(inputs, end);
    if (excess) {
      return excess;
    }
  }
  return undefined;
}

function headroomOf(inputs: PolicyInputs, year: number): Headroom {
  const { company, book } = inputs;
  const standing = standingOf(inputs, year);
  const cap = ceilingOn(inputs, standing, book.asOf)?.amount.rounded();
  const loans = loansOn(company, book, book.asOf).counted;
  return {
    company: company.id,
    name: companyName(company),
    year,
    group: standing.test.group,
    loanCap: cap === undefined ? null : formatMoney(cap),
    loans: formatMoney(loans),
    headroom: cap === undefined ? null : formatMoney(cap - loans),
    limits: standing.test.limits.map(({ name, value, target, maximum }) => ({
      name,
      value,
      target,
      maximum,
    })),
  };
}

/** Tests the last quarter end, and finds the first coming one at which the scheduled debt is over. */
export function capWatch(inputs: PolicyInputs): CapWatch {
  const { company, book } = inputs;
  const year = policyYearOn(company, book.asOf);
  if (year === undefined) {
    return { warnings: [] };
  }
  const hasContracts = historiesOf(company, book).length > 0;
  const warnings = new Map<string, Message>();
  const warn = (warning: Message | undefined): void => {
    if (warning) {
      warnings.set(messageKey(warning), warning);
    }
  };
  const attempt = <T>(work: () => T): T | undefined => {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof MissingInputError)) {
        throw error;
      }
      // A company with no debt to watch is not warned that its cap cannot be set.
      if (hasContracts || company.quarters !== undefined) {
        warn(message('loan-cap.not-tested', { cause: error.reason }));
      }
      return undefined;
    }
  };
  const lastEnd = startOfQuarter(book.asOf + 1) - 1;
  const coming = hasContracts
    ? quarterEnds(book.asOf + 1, addMonths(book.asOf, HORIZON_MONTHS) - 1)
    : [];
  warn(attempt(() => excessOn(inputs, lastEnd)));
  warn(attempt(() => firstExcess(inputs, coming)));
  const headroom = attempt(() => headroomOf(inputs, year));
  return {
    warnings: [...warnings.values()],
    ...(headroom && { headroom }),
  };
}
