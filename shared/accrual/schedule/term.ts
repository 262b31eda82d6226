import { addMonths, type Day, formatDay, NEVER } from '../../basics/day.js';
import type { Loan } from '../../contracts/contract.js';
import type { ContractEvent } from '../../contracts/event.js';
import { DEMAND_DAYS, statedMaturity } from '../../contracts/maturity.js';
import { resolveDay } from '../../contracts/schedule-terms.js';
import { termsOn, type Version, versionsOf } from '../../contracts/timeline.js';
import { message } from '../../messages/message.js';
import { type Context, refuse } from '../context.js';
import { ofType } from '../event-queue.js';
import type { History } from '../history.js';

const NO_EXTENSION_NOTICE_BUSINESS_DAYS = 10;

/** A loan's life, with its extensions as far as the replay looks. */
export interface Term {
  /** The last day of each term. */
  readonly ends: readonly Day[];
  /** The last of them, or NEVER while the loan goes on extending itself. */
  readonly finalEnd: Day;
  /** The final end, moved to a business day. */
  readonly maturity: Day;
  readonly availableUntil: Day;
  /** What set the final end. For a loan on demand, a forecast assumes a demand. */
  readonly ground: 'terms' | 'demand' | 'assumed-demand';
}

/** The maturity that an amount may rest on. An assumed one moves from day to day. */
export function firmMaturity({ maturity, ground }: Term): Day {
  return ground === 'assumed-demand' ? NEVER : maturity;
}

function termEndsThrough(loan: Loan, day: Day): Day[] {
  const first = statedMaturity(loan);
  const ends = [first];
  while (loan.extension && (ends.at(-1) ?? NEVER) < day) {
    ends.push(addMonths(first, 12 * ends.length));
  }
  return ends;
}

/** The end of the term that holds `day`, were every extension made. NEVER for a loan on demand. */
export function termEndOnOrAfter(loan: Loan, day: Day): Day {
  return termEndsThrough(loan, day).at(-1) ?? NEVER;
}

/** The first term's end that a notice of no extension is in time for. */
function noticedEnd(context: Context, version: Version<Loan>, since: Day): Day | undefined {
  const notices = ofType(context.events, 'no-extension');
  for (const notice of notices.filter(({ date }) => date >= since && date <= version.until)) {
    const end = termEndOnOrAfter(version.terms, notice.date);
    const latest = context.calendar.addBusinessDays(end, -NO_EXTENSION_NOTICE_BUSINESS_DAYS);
    if (notice.date <= latest || notice.waived) {
      return end;
    }
    const dates = { termEnd: formatDay(end), latest: formatDay(latest) };
    const businessDays = NO_EXTENSION_NOTICE_BUSINESS_DAYS;
    refuse(context, notice, [message('extension.late-notice', { businessDays, ...dates })]);
  }
  return undefined;
}

function namesMaturity({ amendment }: Version): boolean {
  return amendment?.maturity !== undefined;
}

/** When a contract was to end, as that was known on a day. A loan on demand is taken as called that day. */
export function endKnownOn(
  { contract, events }: Pick<History, 'contract' | 'events'>,
  day: Day,
): Day {
  if (contract.kind === 'bond') {
    return statedMaturity(contract);
  }
  const versions = versionsOf(contract).filter(({ from }) => from <= day);
  // A maturity that is agreed after a demand cancels it.
  const agreed = versions.findLast(namesMaturity)?.from ?? -NEVER;
  const demands = ofType(events, 'demand').filter(({ date }) => date >= agreed && date <= day);
  // A loan that has stopped extending itself ends with the term that was running then.
  const extending = versions.findLast(({ from, terms }) => from >= agreed && terms.extension);
  const end = Math.min(
    extending
      ? termEndOnOrAfter(extending.terms, Math.min(day, extending.until + 1))
      : statedMaturity(termsOn(contract, day)),
    ...demands.map(({ date, until = date + DEMAND_DAYS }) => until),
  );
  return end === NEVER ? day + DEMAND_DAYS : end;
}

/** Follows a loan's term through its amendments and demands. */
export class Lifetime {
  term: Term;
  private version: Version<Loan>;
  /** Set once it is settled that no more extensions will come. */
  private lastEnd: Day | undefined;
  private demand: { readonly date: Day; readonly until: Day } | undefined;

  /** It begins with all that was agreed and demanded through `opened`, the date of an opening position. */
  constructor(
    private readonly context: Context,
    contract: Loan,
    opened: Day,
  ) {
    const versions = versionsOf(contract).filter(({ from }) => from <= opened);
    this.version = versions[0] as Version<Loan>;
    this.lastEnd = this.version.terms.extension && noticedEnd(context, this.version, -NEVER);
    this.term = this.termFrom(-NEVER);
    for (const version of versions) {
      if (version.amendment) {
        this.amend(version);
      }
      for (const demand of ofType(context.events, 'demand')) {
        if (demand.date >= version.from && demand.date <= Math.min(version.until, opened)) {
          this.call(demand);
        }
      }
    }
  }

  /** Returns whether the amendment gives the loan another end. */
  amend(version: Version<Loan>): boolean {
    const [before, { terms, from }] = [this.version.terms, version];
    const isNewMaturity = statedMaturity(before) !== statedMaturity(terms);
    const isMoved =
      isNewMaturity ||
      (namesMaturity(version) && this.demand !== undefined) ||
      (terms.extension !== undefined && before.extension === undefined);
    this.version = version;
    if (isMoved) {
      this.lastEnd = undefined;
      this.demand = undefined;
    } else if (before.extension && !terms.extension) {
      this.lastEnd ??= termEndOnOrAfter(before, from);
    }
    this.lastEnd ??= terms.extension && noticedEnd(this.context, version, from);
    if (isMoved || this.term.maturity >= from) {
      this.term = this.termFrom(from);
    }
    return isMoved;
  }

  /** Of several demands, the one that must be met first stands. One after maturity changes nothing. */
  call({ date, until = date + DEMAND_DAYS }: ContractEvent): void {
    if (this.term.maturity >= date) {
      const earlier = this.demand ?? { date, until };
      this.demand = { date: earlier.date, until: Math.min(earlier.until, until) };
      this.term = this.termFrom(date);
    }
  }

  private endByTerms(): Day {
    const { runOff, asOf } = this.context;
    const { terms } = this.version;
    if (this.lastEnd !== undefined || !terms.extension) {
      return this.lastEnd ?? statedMaturity(terms);
    }
    return runOff ? termEndOnOrAfter(terms, Math.max(asOf + 1, this.version.from)) : NEVER;
  }

  private finalEnd(): Pick<Term, 'finalEnd' | 'ground'> {
    const { demand, context, version } = this;
    const own = this.endByTerms();
    if (demand && demand.until < own) {
      return { finalEnd: demand.until, ground: 'demand' };
    }
    if (version.terms.maturity !== 'on-demand') {
      return { finalEnd: own, ground: 'terms' };
    }
    // A plan shows that the loan is expected to run until then at least.
    const lastEvent = context.events.at(-1)?.date ?? -NEVER;
    const today = Math.max(context.asOf, lastEvent, version.from, version.terms.start);
    return { finalEnd: today + DEMAND_DAYS, ground: 'assumed-demand' };
  }

  /** A day off never moves the maturity back before the day on which it was set. */
  private termFrom(earliest: Day): Term {
    const { calendar, through } = this.context;
    const { terms } = this.version;
    const { finalEnd, ground } = this.finalEnd();
    const isOpen = finalEnd === NEVER;
    const maturity = isOpen ? NEVER : Math.max(earliest, calendar.move(finalEnd, terms.dayOff));
    const lastDay = Math.min(finalEnd, maturity);
    const stated = terms.limit?.availableUntil;
    const available = stated === undefined ? NEVER : resolveDay(terms.start, stated);
    const ends = termEndsThrough(terms, isOpen ? through : finalEnd);
    return {
      ends: [...ends.slice(0, -1), isOpen ? (ends.at(-1) ?? NEVER) : lastDay],
      finalEnd,
      maturity,
      availableUntil: Math.min(available, lastDay, this.demand?.date ?? NEVER),
      ground,
    };
  }
}
