import { addMonths, type Day, formatDay, NEVER } from '../../basics/day.js';
import type { Loan } from '../../contracts/contract.js';
import { statedMaturity } from '../../contracts/maturity.js';
import { resolveDay } from '../../contracts/schedule-terms.js';
import { message } from '../../messages/message.js';
import { type Context, refuse } from '../context.js';
import { ofType } from '../event-queue.js';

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
}

function termEndsThrough(loan: Loan, day: Day): Day[] {
  const first = statedMaturity(loan);
  const ends = [first];
  while (loan.extension && (ends.at(-1) ?? NEVER) < day) {
    ends.push(addMonths(first, 12 * ends.length));
  }
  return ends;
}

/** The end of the term that holds `day`, were every extension made. */
export function termEndOnOrAfter(loan: Loan, day: Day): Day {
  return termEndsThrough(loan, day).at(-1) ?? NEVER;
}

function findFinalEnd(context: Context, loan: Loan): Day {
  if (!loan.extension) {
    return statedMaturity(loan);
  }
  for (const notice of ofType(context.events, 'no-extension')) {
    const end = termEndOnOrAfter(loan, notice.date);
    const latest = context.calendar.addBusinessDays(end, -NO_EXTENSION_NOTICE_BUSINESS_DAYS);
    if (notice.date <= latest || notice.waived) {
      return end;
    }
    refuse(context, notice, [
      message('extension.late-notice', {
        businessDays: NO_EXTENSION_NOTICE_BUSINESS_DAYS,
        termEnd: formatDay(end),
        latest: formatDay(latest),
      }),
    ]);
  }
  return context.runOff ? termEndOnOrAfter(loan, context.asOf + 1) : NEVER;
}

export function termOf(context: Context, loan: Loan): Term {
  const finalEnd = findFinalEnd(context, loan);
  const open = finalEnd === NEVER;
  const maturity = open ? NEVER : context.calendar.move(finalEnd, loan.dayOff);
  const stated = loan.limit?.availableUntil;
  const availableUntil = stated === undefined ? NEVER : resolveDay(loan.start, stated);
  return {
    ends: termEndsThrough(loan, open ? context.through : finalEnd).map((end) =>
      Math.min(end, maturity),
    ),
    finalEnd,
    maturity,
    availableUntil: Math.min(availableUntil, finalEnd, maturity),
  };
}
